package io.atll.sql.parse;

import io.atll.sql.catalog.Names;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.generated.Grammar;
import io.atll.sql.parse.generated.GrammarConstants;
import io.atll.sql.parse.generated.ParseException;
import io.atll.sql.parse.generated.Token;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.calcite.sql.SqlNode;

/** The way into the generated parser. Every failure is a {@link SqlError} with a position. */
public final class Parser {
  /** The words that are names only when quoted, in upper case and in alphabetical order. */
  public static final List<String> RESERVED_WORDS = Keywords.RESERVED;

  private static final int SHOWN_LENGTH = 40;
  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_]\\w*");

  private interface Production<T> {
    T parse(Grammar grammar) throws ParseException;
  }

  private Parser() {}

  /** Parses one statement, which may end with a semicolon. */
  public static ParsedSql parse(String sql) {
    return run(
        sql,
        grammar -> {
          Statement statement = grammar.WholeStatement();
          return new ParsedSql(statement, ((GrammarSupport) grammar).parameterCount());
        });
  }

  /** Parses the text of a default or a check. */
  public static SqlNode expression(String sql) {
    return run(sql, Grammar::WholeExpression);
  }

  /** Parses the text of a view. */
  public static SqlNode query(String sql) {
    return run(sql, Grammar::WholeQuery);
  }

  /** Parses a name of one or two parts, as {@code nextval} takes it. */
  public static ObjectName name(String sql) {
    return run(sql, Grammar::WholeName);
  }

  /** A name as SQL, in quotes only if it would not read as that name without them. */
  public static String quoteIfNeeded(String name) {
    boolean plain =
        PLAIN_NAME.matcher(name).matches()
            && Keywords.isName(Keywords.kindOf(name, 0, name.length()));
    return plain ? name : Names.quote(name);
  }

  private static <T> T run(String sql, Production<T> production) {
    Grammar grammar = new Grammar(new Tokens(sql));
    ((GrammarSupport) grammar).setSource(sql);
    try {
      return production.parse(grammar);
    } catch (ParseException e) {
      Token previous = grammar.getToken(0);
      Token unexpected = grammar.getToken(1);
      Unsupported feature =
          Unsupported.shownBy(Objects.requireNonNullElse(previous.image, ""), unexpected.image);
      SqlError error =
          feature != null
              ? feature.error()
              : new SqlError(SqlState.SYNTAX_ERROR, describe(previous, unexpected));
      throw error.at(GrammarSupport.positionOf(unexpected));
    } catch (StackOverflowError e) {
      // Only on a thread whose stack is too small for the stated limit.
      throw Limits.tooDeep();
    }
  }

  private static String describe(Token previous, Token unexpected) {
    String image = unexpected.image;
    if (unexpected.kind == GrammarConstants.EOF) {
      return previous.image == null
          ? "The statement is empty"
          : "Syntax error: the statement ends too soon";
    } else if (previous.kind == GrammarConstants.SEMICOLON) {
      return "Only one statement can be given here";
    } else if (Keywords.isReserved(unexpected.kind)) {
      return "Syntax error at the reserved word " + image.toUpperCase(Locale.ROOT);
    }
    if (unexpected.kind == GrammarConstants.COLON) {
      return "Syntax error at ':'; a parameter is written as ?";
    }
    String shown = image.length() > SHOWN_LENGTH ? image.substring(0, SHOWN_LENGTH) + "..." : image;
    return "Syntax error at " + (shown.startsWith("'") ? shown : "'" + shown + "'");
  }
}
