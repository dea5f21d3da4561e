package io.atll.sql.parse;

import static io.atll.sql.parse.generated.GrammarConstants.ALL;
import static io.atll.sql.parse.generated.GrammarConstants.AS;
import static io.atll.sql.parse.generated.GrammarConstants.BETWEEN;
import static io.atll.sql.parse.generated.GrammarConstants.BOTH;
import static io.atll.sql.parse.generated.GrammarConstants.COMMA;
import static io.atll.sql.parse.generated.GrammarConstants.EXCEPT;
import static io.atll.sql.parse.generated.GrammarConstants.FETCH;
import static io.atll.sql.parse.generated.GrammarConstants.FROM;
import static io.atll.sql.parse.generated.GrammarConstants.GLOB;
import static io.atll.sql.parse.generated.GrammarConstants.GROUPS;
import static io.atll.sql.parse.generated.GrammarConstants.HOOK;
import static io.atll.sql.parse.generated.GrammarConstants.IDENTIFIER;
import static io.atll.sql.parse.generated.GrammarConstants.ILIKE;
import static io.atll.sql.parse.generated.GrammarConstants.IN;
import static io.atll.sql.parse.generated.GrammarConstants.INTERVAL;
import static io.atll.sql.parse.generated.GrammarConstants.LEADING;
import static io.atll.sql.parse.generated.GrammarConstants.LIKE;
import static io.atll.sql.parse.generated.GrammarConstants.LOCAL;
import static io.atll.sql.parse.generated.GrammarConstants.LPAREN;
import static io.atll.sql.parse.generated.GrammarConstants.MINUS;
import static io.atll.sql.parse.generated.GrammarConstants.NOT;
import static io.atll.sql.parse.generated.GrammarConstants.NUMBER;
import static io.atll.sql.parse.generated.GrammarConstants.OFFSET;
import static io.atll.sql.parse.generated.GrammarConstants.OUTER;
import static io.atll.sql.parse.generated.GrammarConstants.PARTITION;
import static io.atll.sql.parse.generated.GrammarConstants.PLUS;
import static io.atll.sql.parse.generated.GrammarConstants.QUALIFY;
import static io.atll.sql.parse.generated.GrammarConstants.QUOTED_IDENTIFIER;
import static io.atll.sql.parse.generated.GrammarConstants.RANGE;
import static io.atll.sql.parse.generated.GrammarConstants.REGEXP;
import static io.atll.sql.parse.generated.GrammarConstants.RETURNING;
import static io.atll.sql.parse.generated.GrammarConstants.ROWS;
import static io.atll.sql.parse.generated.GrammarConstants.RPAREN;
import static io.atll.sql.parse.generated.GrammarConstants.SELECT;
import static io.atll.sql.parse.generated.GrammarConstants.SIMILAR;
import static io.atll.sql.parse.generated.GrammarConstants.STRING;
import static io.atll.sql.parse.generated.GrammarConstants.TABLE;
import static io.atll.sql.parse.generated.GrammarConstants.TIME;
import static io.atll.sql.parse.generated.GrammarConstants.TRAILING;
import static io.atll.sql.parse.generated.GrammarConstants.UNION;
import static io.atll.sql.parse.generated.GrammarConstants.VALUES;
import static io.atll.sql.parse.generated.GrammarConstants.WINDOW;
import static io.atll.sql.parse.generated.GrammarConstants.WITH;
import static io.atll.sql.parse.generated.GrammarConstants.WITHOUT;

import io.atll.sql.catalog.Names;
import io.atll.sql.error.Position;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Tokens.Located;
import io.atll.sql.parse.generated.Token;
import io.atll.sql.type.DataType;
import io.atll.sql.type.DateUnit;
import io.atll.sql.type.TypeNames;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSetOperator;
import org.apache.calcite.sql.parser.Span;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * What the generated parser's actions call: the values of the token just taken, and the {@code at}
 * tests that look ahead to tell a word's use as a keyword from its use as a name.
 */
public abstract class GrammarSupport {
  private static final Set<String> TYPE_WORDS =
      Set.of("precision", "varying", "large", "object", "char", "character");
  private static final Set<String> LITERAL_TYPES =
      Set.of("date", "time", "timestamp", "timestamptz", "datetime", "uuid", "decimal", "json");

  private String sql = "";
  private int parameterCount;
  private int depth;

  /** The token just taken when {@code ahead} is 0, and those to come from 1. */
  protected abstract Token token(int ahead);

  final void setSource(String text) {
    sql = text;
  }

  final int parameterCount() {
    return parameterCount;
  }

  protected final int kind(int ahead) {
    return token(ahead).kind;
  }

  protected final SqlParserPos getPos() {
    return new SqlParserPos(token(0).beginLine, token(0).beginColumn);
  }

  protected final Span span() {
    return Span.of(getPos());
  }

  protected final Position position() {
    return positionOf(token(0));
  }

  static Position positionOf(Token token) {
    return new Position(token.beginLine, token.beginColumn);
  }

  /** Marks a step into a production that can contain itself. */
  protected final void enter() {
    if (++depth > Limits.NESTING) {
      throw Limits.tooDeep().at(positionOf(token(1)));
    }
  }

  protected final void leave() {
    depth--;
  }

  /** Refuses a feature if the next token is of one of the kinds that start it. */
  protected final void refuse(Unsupported feature, int... kinds) {
    for (int kind : kinds) {
      if (kind(1) == kind) {
        throw feature.error().at(positionOf(token(1)));
      }
    }
  }

  /** The source of the tokens that were taken after the given one. */
  protected final String textAfter(Token before) {
    return sql.substring(((Located) before.next).start, ((Located) token(0)).end);
  }

  protected final Fragment fragment(SqlNode node, Token before) {
    if (parameterCount > 0) {
      throw new SqlError(SqlState.SYNTAX_ERROR, "A definition cannot hold a parameter")
          .at(positionOf(before.next));
    }
    return new Fragment(node, textAfter(before), positionOf(before.next));
  }

  protected final String identifier() {
    String image = token(0).image;
    String name = kind(0) == QUOTED_IDENTIFIER ? Literals.unquote(image, 0, image.length()) : image;
    if (name.isEmpty()) {
      throw error(SqlState.SYNTAX_ERROR, "A name cannot be empty");
    } else if (name.length() > Limits.NAME_LENGTH) {
      throw error(
          SqlState.LIMIT_EXCEEDED, "The name is longer than " + Limits.NAME_LENGTH + " characters");
    }
    return name;
  }

  protected final Constant constant() {
    return new Constant(literal(), getPos());
  }

  protected final String string() {
    return (String) literal();
  }

  protected final Long integer(boolean negative) {
    if ((negative ? Literals.negate(literal()) : literal()) instanceof Long value) {
      return value;
    }
    throw error(SqlState.SYNTAX_ERROR, "Expected a whole number that fits a BIGINT");
  }

  protected final SqlNode parameter() {
    if (parameterCount == Limits.PARAMETERS) {
      throw error(
          SqlState.TOO_MANY_PARAMETERS,
          "The statement has more than " + Limits.PARAMETERS + " parameters");
    }
    return new SqlDynamicParam(parameterCount++, getPos());
  }

  /** A type by its name, which in JDBC's CONVERT may start with {@code SQL_}. */
  protected final DataType type(Token first, String name, List<Long> arguments) {
    try {
      return TypeNames.resolve(
          name.regionMatches(true, 0, "sql_", 0, 4) ? name.substring(4) : name,
          arguments.stream().map(n -> (int) Math.max(-1, Math.min(n, Integer.MAX_VALUE))).toList());
    } catch (SqlError e) {
      throw e.at(positionOf(first));
    }
  }

  protected final DataType escapedType() {
    return switch (word(0)) {
      case "d" -> DataType.DATE;
      case "t" -> DataType.TIME;
      case "ts" -> DataType.TIMESTAMP;
      default -> throw error(SqlState.SYNTAX_ERROR, "Expected one of the escapes d, t, ts and fn");
    };
  }

  protected final DdlStatement rename(ObjectName name, boolean ifExists, ObjectName newName) {
    String schema = newName.schema();
    if (schema != null && (name.schema() == null || !Names.match(name.schema(), schema))) {
      throw new SqlError(SqlState.UNSUPPORTED, "A rename cannot change the schema")
          .at(newName.position());
    }
    Alteration rename = new Alteration.RenameTable(new Name(newName.name(), newName.position()));
    return new DdlStatement.AlterTable(name, ifExists, List.of(rename));
  }

  protected final Control set(Name name, @Nullable String value) {
    return switch (name.text().toLowerCase(Locale.ROOT)) {
      case "search_path" -> setSchema(value);
      case "timezone" -> setTimeZone(value);
      default -> new Control.SetOption(name, value);
    };
  }

  protected final Control setSchema(@Nullable String schema) {
    return new Control.SetSchema(new Name(schema == null ? "public" : schema, position()));
  }

  protected final Control setTimeZone(@Nullable String zone) {
    return new Control.SetTimeZone("local".equalsIgnoreCase(zone) ? null : zone);
  }

  protected final boolean atQuery(int ahead) {
    return switch (kind(ahead)) {
      case SELECT, WITH, VALUES, TABLE -> true;
      default -> false;
    };
  }

  /** A word that starts a clause is an alias only after AS. */
  protected final boolean atAlias() {
    return switch (kind(1)) {
      case AS -> true;
      case FETCH, OFFSET, OUTER, QUALIFY, RETURNING, WINDOW -> false;
      default -> Keywords.isName(kind(1));
    };
  }

  /** After AS a reserved word is a label, unless it shows that the label is missing. */
  protected final boolean atReservedLabel() {
    return Keywords.isReserved(kind(1))
        && (kind(1) != FROM || !(Keywords.isName(kind(2)) || kind(2) == LPAREN));
  }

  protected final boolean atAgain(SqlOperator operator) {
    return kind(1) == (operator.getKind() == SqlKind.UNION ? UNION : EXCEPT)
        && (kind(2) == ALL) == ((SqlSetOperator) operator).isAll();
  }

  protected final boolean atMembership() {
    return switch (kind(kind(1) == NOT ? 2 : 1)) {
      case IN, BETWEEN, LIKE, ILIKE, SIMILAR, REGEXP, GLOB -> true;
      default -> false;
    };
  }

  protected final boolean atWindowName() {
    return switch (kind(1)) {
      case PARTITION, ROWS, RANGE, GROUPS -> false;
      default -> Keywords.isName(kind(1));
    };
  }

  protected final boolean atTrimSide() {
    return (kind(1) == BOTH || kind(1) == LEADING || kind(1) == TRAILING)
        && kind(2) != RPAREN
        && kind(2) != COMMA;
  }

  protected final boolean atInterval() {
    if (kind(1) != INTERVAL) {
      return false;
    }
    return switch (kind(2)) {
      case STRING, NUMBER, HOOK, LPAREN -> true;
      case PLUS, MINUS -> kind(3) == STRING || (kind(3) == NUMBER && atUnit(4));
      default -> Keywords.isName(kind(2)) && atUnit(3);
    };
  }

  /** Only a unit's full name counts, so that an abbreviation stays free to be an alias. */
  protected final boolean atUnit(int ahead) {
    DateUnit unit = kind(ahead) == IDENTIFIER ? DateUnit.find(token(ahead).image) : null;
    return unit != null && word(ahead).startsWith(unit.name().toLowerCase(Locale.ROOT));
  }

  protected final boolean atTypedLiteral() {
    return (kind(1) == IDENTIFIER || kind(1) == TIME)
        && (kind(2) == STRING
            || ((kind(2) == WITH || kind(2) == WITHOUT) && (kind(3) == TIME || kind(3) == LOCAL)))
        && LITERAL_TYPES.contains(word(1));
  }

  protected final boolean atWord(String word) {
    return kind(1) == IDENTIFIER && word(1).equals(word);
  }

  /** Whether the word just taken names a function whose arguments are keys and values. */
  protected final boolean atPairs() {
    return word(0).equals("json_object") || word(0).equals("json_objectagg");
  }

  protected final boolean atTypeWord() {
    return kind(1) == IDENTIFIER && TYPE_WORDS.contains(word(1));
  }

  protected final boolean atSerialType() {
    return TypeNames.isSerial(token(1).image);
  }

  private String word(int ahead) {
    return token(ahead).image.toLowerCase(Locale.ROOT);
  }

  private Object literal() {
    Located token = (Located) token(0);
    try {
      return Literals.value(token.kind, sql, token.start, token.end);
    } catch (SqlError e) {
      throw e.at(position());
    }
  }

  private SqlError error(SqlState state, String reason) {
    return new SqlError(state, reason).at(position());
  }
}
