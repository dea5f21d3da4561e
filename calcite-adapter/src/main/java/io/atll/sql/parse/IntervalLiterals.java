package io.atll.sql.parse;

import io.atll.sql.error.SqlState;
import io.atll.sql.type.DataType;
import io.atll.sql.type.DateUnit;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Turns each way to write {@code INTERVAL} into a cast of text, which has the one reader. */
public final class IntervalLiterals {
  private IntervalLiterals() {}

  /** {@code INTERVAL [-] amount [unit [TO last]]}. */
  public static SqlNode of(
      SqlParserPos position,
      boolean negative,
      SqlNode amount,
      @Nullable String unit,
      @Nullable String last) {
    SqlNode interval;
    boolean negate = negative;
    if (unit == null) {
      interval = Calls.cast(position, amount, DataType.INTERVAL);
    } else if (amount instanceof Constant constant && constant.value() instanceof String text) {
      // The standard's sign belongs to the whole value, not to its first field.
      String fields = text.strip();
      if (fields.startsWith("-")) {
        negate = !negate;
        fields = fields.substring(1);
      }
      interval =
          cast(last == null ? fields + " " + unit : spell(fields, unit, last, amount), position);
    } else if (last == null) {
      interval =
          Calls.of(SqlStdOperatorTable.MULTIPLY, position, cast("1 " + unit, position), amount);
    } else {
      throw Positions.error(SqlState.SYNTAX_ERROR, "An interval with TO must be text", amount);
    }
    return negate ? Calls.of(SqlStdOperatorTable.UNARY_MINUS, position, interval) : interval;
  }

  private static String spell(String fields, String unit, String last, SqlNode place) {
    String range = DateUnit.find(unit) + " TO " + DateUnit.find(last);
    return switch (range) {
      case "YEAR TO MONTH" -> fields.replace("-", " years ") + " months";
      case "DAY TO HOUR" -> fields + ":00";
      case "MINUTE TO SECOND" -> fields.replace(":", " minutes ") + " seconds";
      case "DAY TO MINUTE", "DAY TO SECOND", "HOUR TO MINUTE", "HOUR TO SECOND" -> fields;
      default ->
          throw Positions.error(SqlState.SYNTAX_ERROR, "There is no interval " + range, place);
    };
  }

  private static SqlNode cast(String text, SqlParserPos position) {
    return Calls.cast(position, new Constant(text, position), DataType.INTERVAL);
  }
}
