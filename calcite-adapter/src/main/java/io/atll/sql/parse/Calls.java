package io.atll.sql.parse;

import static io.atll.sql.parse.generated.GrammarConstants.AMPERSAND;
import static io.atll.sql.parse.generated.GrammarConstants.ARROW;
import static io.atll.sql.parse.generated.GrammarConstants.BAR;
import static io.atll.sql.parse.generated.GrammarConstants.CARET;
import static io.atll.sql.parse.generated.GrammarConstants.CONCAT;
import static io.atll.sql.parse.generated.GrammarConstants.LONG_ARROW;
import static io.atll.sql.parse.generated.GrammarConstants.MINUS;
import static io.atll.sql.parse.generated.GrammarConstants.NOT_TILDE;
import static io.atll.sql.parse.generated.GrammarConstants.NOT_TILDE_STAR;
import static io.atll.sql.parse.generated.GrammarConstants.PERCENT;
import static io.atll.sql.parse.generated.GrammarConstants.PLUS;
import static io.atll.sql.parse.generated.GrammarConstants.SHIFT_LEFT;
import static io.atll.sql.parse.generated.GrammarConstants.SHIFT_RIGHT;
import static io.atll.sql.parse.generated.GrammarConstants.SLASH;
import static io.atll.sql.parse.generated.GrammarConstants.STAR;
import static io.atll.sql.parse.generated.GrammarConstants.TILDE;
import static io.atll.sql.parse.generated.GrammarConstants.TILDE_STAR;

import io.atll.sql.catalog.Names;
import io.atll.sql.type.DataType;
import io.atll.sql.type.DateUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * Builds the nodes of expressions. Each call is a plain {@link SqlBasicCall}, of one of Calcite's
 * standard operators or of a function by name. CASE has its operands in one list, as in a RexCall.
 */
public final class Calls {
  /** Functions whose first argument is a unit of time, which may be written as a bare word. */
  private static final Set<String> TAKE_A_UNIT =
      Set.of("timestampadd", "timestampdiff", "dateadd", "datediff", "date_trunc");

  /** {@code CASE x WHEN ...}: the operands of a CASE, with {@code x} before them. */
  public static final SqlOperator SIMPLE_CASE =
      new SqlSpecialOperator("SIMPLE CASE", SqlKind.DECODE);

  /**
   * Wraps an offset of a GROUPS frame, in the syntax tree and in the algebra. Calcite's windows
   * know only ROWS and RANGE, and GROUPS differs from RANGE only in what its offsets count.
   */
  public static final SqlOperator GROUPS = new SqlSpecialOperator("GROUPS", SqlKind.OTHER);

  /** The keys of DISTINCT ON, which stand in the place of a QUALIFY and do its kind of work. */
  public static final SqlOperator DISTINCT_ON =
      new SqlSpecialOperator("DISTINCT ON", SqlKind.OTHER);

  private Calls() {}

  public static SqlCall of(SqlOperator operator, SqlParserPos position, SqlNode... operands) {
    return new SqlBasicCall(operator, List.of(operands), position);
  }

  /** A call by name, leaving out the arguments that are null. */
  public static SqlCall function(String name, SqlParserPos position, @Nullable SqlNode... given) {
    List<SqlNode> arguments = new ArrayList<>();
    for (SqlNode argument : given) {
      if (argument != null) {
        arguments.add(argument);
      }
    }
    return named(new SqlIdentifier(name, position), null, arguments);
  }

  public static SqlCall named(
      SqlIdentifier name, @Nullable SqlLiteral quantifier, List<SqlNode> arguments) {
    if (!arguments.isEmpty()
        && arguments.get(0) instanceof SqlIdentifier unit
        && unit.isSimple()
        && TAKE_A_UNIT.contains(name.names.get(0).toLowerCase(Locale.ROOT))
        && DateUnit.find(unit.getSimple()) != null) {
      arguments.set(0, new Constant(unit.getSimple(), unit.getParserPosition()));
    }
    boolean distinct = quantifier != null && quantifier.getValue() == SqlSelectKeyword.DISTINCT;
    SqlOperator function =
        new SqlUnresolvedFunction(
            name, null, null, null, null, SqlFunctionCategory.USER_DEFINED_FUNCTION);
    return new SqlBasicCall(
        function, arguments, name.getParserPosition(), distinct ? quantifier : null);
  }

  /** {@code {fn ...}}, where LOG is the natural logarithm. */
  public static SqlNode escaped(SqlNode node) {
    return node instanceof SqlCall call && call.getOperator().getName().equalsIgnoreCase("log")
        ? named(new SqlIdentifier("ln", call.getParserPosition()), null, call.getOperandList())
        : node;
  }

  public static SqlCall cast(SqlParserPos position, SqlNode value, DataType type) {
    return of(SqlStdOperatorTable.CAST, position, value, new CastTarget(type, position));
  }

  public static SqlCall alias(SqlNode value, SqlIdentifier alias) {
    return of(SqlStdOperatorTable.AS, value.getParserPosition(), value, alias);
  }

  public static SqlNode negated(boolean negate, SqlParserPos position, SqlNode condition) {
    return negate ? of(SqlStdOperatorTable.NOT, position, condition) : condition;
  }

  /** Adds to a list that is made only once a run has a second term. */
  public static List<SqlNode> appended(@Nullable List<SqlNode> terms, SqlNode term) {
    List<SqlNode> list = terms == null ? new ArrayList<>() : terms;
    list.add(term);
    return list;
  }

  public static SqlNode chain(SqlOperator operator, @Nullable List<SqlNode> terms, SqlNode last) {
    return terms == null
        ? last
        : new SqlBasicCall(operator, appended(terms, last), terms.get(0).getParserPosition());
  }

  public static SqlNode in(SqlParserPos position, SqlNode value, List<SqlNode> items) {
    boolean query = items.size() == 1 && Queries.isQuery(items.get(0));
    SqlNode right = query ? items.get(0) : new SqlNodeList(items, position);
    return of(SqlStdOperatorTable.IN, position, value, right);
  }

  /** {@code ANY} and {@code ALL}, in terms of IN and SOME. */
  public static SqlNode quantified(
      SqlOperator comparison, boolean all, SqlParserPos position, SqlNode value, SqlNode query) {
    SqlKind kind = all ? comparison.getKind().negateNullSafe() : comparison.getKind();
    SqlOperator some =
        kind == SqlKind.EQUALS ? SqlStdOperatorTable.IN : SqlStdOperatorTable.some(kind);
    return negated(all, position, of(some, position, value, query));
  }

  /** A frame's bound, with its offset marked if it counts groups. */
  public static @Nullable SqlNode inGroups(boolean groups, @Nullable SqlNode bound) {
    if (!groups || !(bound instanceof SqlCall call)) {
      return bound;
    }
    SqlParserPos position = call.getParserPosition();
    return of(call.getOperator(), position, of(GROUPS, position, call.<SqlNode>operand(0)));
  }

  public static SqlNode asRow(SqlNode value) {
    return value.getKind() == SqlKind.ROW
        ? value
        : of(SqlStdOperatorTable.ROW, value.getParserPosition(), value);
  }

  /** {@code NEXT VALUE FOR s} as {@code nextval('"s"')}. */
  public static SqlNode sequence(String function, SqlParserPos position, SqlIdentifier name) {
    StringJoiner text = new StringJoiner(".");
    name.names.forEach(part -> text.add(Names.quote(part)));
    return function(function, position, new Constant(text.toString(), name.getParserPosition()));
  }

  /** How tightly a kind of token binds as a binary operator; 0 if it is none. */
  public static int precedence(int token) {
    return switch (token) {
      case CONCAT, AMPERSAND, BAR, SHIFT_LEFT, SHIFT_RIGHT, ARROW, LONG_ARROW -> 1;
      case TILDE, TILDE_STAR, NOT_TILDE, NOT_TILDE_STAR -> 1;
      case PLUS, MINUS -> 2;
      case STAR, SLASH, PERCENT -> 3;
      case CARET -> 4;
      default -> 0;
    };
  }

  public static SqlNode binary(int token, SqlParserPos position, SqlNode left, SqlNode right) {
    return switch (token) {
      case PLUS -> of(SqlStdOperatorTable.PLUS, position, left, right);
      case MINUS -> of(SqlStdOperatorTable.MINUS, position, left, right);
      case STAR -> of(SqlStdOperatorTable.MULTIPLY, position, left, right);
      case SLASH -> of(SqlStdOperatorTable.DIVIDE, position, left, right);
      case PERCENT -> of(SqlStdOperatorTable.PERCENT_REMAINDER, position, left, right);
      case CONCAT -> of(SqlStdOperatorTable.CONCAT, position, left, right);
      case CARET -> function("power", position, left, right);
      case AMPERSAND -> function("bitand", position, left, right);
      case BAR -> function("bitor", position, left, right);
      case SHIFT_LEFT -> function("shift_left", position, left, right);
      case SHIFT_RIGHT -> function("shift_right", position, left, right);
      case ARROW -> function("json_get", position, left, right);
      case LONG_ARROW -> function("json_get_text", position, left, right);
      default -> {
        boolean anyCase = token == TILDE_STAR || token == NOT_TILDE_STAR;
        SqlNode flags = anyCase ? new Constant("i", position) : null;
        SqlNode match = function("regexp_like", position, left, right, flags);
        yield negated(token == NOT_TILDE || token == NOT_TILDE_STAR, position, match);
      }
    };
  }

  public static SqlNode unary(int token, SqlParserPos position, SqlNode operand) {
    if (token == MINUS && operand instanceof Constant literal) {
      if (literal.value() instanceof Number number) {
        return new Constant(Literals.negate(number), position);
      }
    }
    return switch (token) {
      case MINUS -> of(SqlStdOperatorTable.UNARY_MINUS, position, operand);
      case PLUS -> of(SqlStdOperatorTable.UNARY_PLUS, position, operand);
      default -> function("bitnot", position, operand);
    };
  }
}
