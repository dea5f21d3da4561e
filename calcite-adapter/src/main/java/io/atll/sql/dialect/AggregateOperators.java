package io.atll.sql.dialect;

import static io.atll.sql.dialect.AggregateOperator.Use.AGGREGATE;
import static io.atll.sql.dialect.AggregateOperator.Use.COUNTER;
import static io.atll.sql.dialect.AggregateOperator.Use.RANK;
import static io.atll.sql.dialect.AggregateOperator.Use.WINDOW;

import io.atll.sql.type.CommonType;
import io.atll.sql.type.DataType;
import io.atll.sql.type.TypeKind;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/**
 * The aggregate and window functions. An operator's name is that of the executor's function, so
 * other spellings give the same operator. Being our own, they are never rewritten by Calcite.
 */
public final class AggregateOperators {
  private AggregateOperators() {}

  /**
   * The function with a name, in any case: an {@link AggregateOperator}, except for COUNT and
   * GROUPING, which take any arguments and which Calcite must recognise.
   */
  public static @Nullable SqlAggFunction find(String spelling) {
    String name = canonicalName(spelling.toUpperCase(Locale.ROOT));
    return switch (name) {
      case "COUNT" -> SqlStdOperatorTable.COUNT;
      case "GROUPING" -> SqlStdOperatorTable.GROUPING;
      case "SUM" ->
          new AggregateOperator(
              name, AGGREGATE, "number or interval or boolean", AggregateOperators::sum);
      case "TOTAL" -> typed(name, COUNTER, "double", DataType.DOUBLE);
      case "AVG" ->
          new AggregateOperator(name, AGGREGATE, "number or interval", AggregateOperators::average);
      case "MIN", "MAX", "ANY_VALUE", "MODE" -> like(name, AGGREGATE, "any");
      case "ARG_MIN", "ARG_MAX" -> like(name, AGGREGATE, "any, any");
      case "BIT_AND", "BIT_OR", "BIT_XOR" -> like(name, AGGREGATE, "integer");
      case "BOOL_AND", "BOOL_OR" -> like(name, AGGREGATE, "boolean");
      case "STRING_AGG", "GROUP_CONCAT", "LISTAGG" ->
          typed(name, AGGREGATE, "text, text?", DataType.VARCHAR);
      case "JSON_ARRAYAGG" -> typed(name, AGGREGATE, "any", DataType.JSON);
      case "JSON_OBJECTAGG" -> typed(name, AGGREGATE, "text, any", DataType.JSON);
      case "STDDEV_POP", "STDDEV_SAMP", "VAR_POP", "VAR_SAMP", "MEDIAN" ->
          typed(name, AGGREGATE, "double", DataType.DOUBLE);
      case "COVAR_POP",
          "COVAR_SAMP",
          "CORR",
          "REGR_AVGX",
          "REGR_AVGY",
          "REGR_INTERCEPT",
          "REGR_R2",
          "REGR_SLOPE",
          "REGR_SXX",
          "REGR_SXY",
          "REGR_SYY",
          "PERCENTILE_CONT" ->
          typed(name, AGGREGATE, "double, double", DataType.DOUBLE);
      case "PERCENTILE_DISC" -> like(name, AGGREGATE, "any, double");
      case "REGR_COUNT" -> typed(name, COUNTER, "double, double", DataType.BIGINT);
      case "ROW_NUMBER", "RANK", "DENSE_RANK" -> typed(name, RANK, "", DataType.BIGINT);
      case "PERCENT_RANK", "CUME_DIST" -> typed(name, RANK, "", DataType.DOUBLE);
      case "NTILE" -> typed(name, WINDOW, "integer", DataType.BIGINT);
      case "FIRST_VALUE", "LAST_VALUE" -> like(name, WINDOW, "any");
      case "NTH_VALUE" -> like(name, WINDOW, "any, integer");
      case "LAG", "LEAD" ->
          new AggregateOperator(name, WINDOW, "any, integer?, any?", AggregateOperators::orDefault);
      default -> null;
    };
  }

  private static String canonicalName(String name) {
    return switch (name) {
      case "EVERY" -> "BOOL_AND";
      case "STDDEV" -> "STDDEV_SAMP";
      case "VARIANCE" -> "VAR_SAMP";
      case "GROUPING_ID" -> "GROUPING";
      case "MIN_BY" -> "ARG_MIN";
      case "MAX_BY" -> "ARG_MAX";
      case "BIT_AND_AGG", "BIT_OR_AGG", "BIT_XOR_AGG" -> name.replace("_AGG", "");
      case "JSON_AGG", "JSONB_AGG", "JSON_GROUP_ARRAY" -> "JSON_ARRAYAGG";
      case "JSON_OBJECT_AGG", "JSONB_OBJECT_AGG", "JSON_GROUP_OBJECT" -> "JSON_OBJECTAGG";
      default -> name;
    };
  }

  /** A function whose result is like its first argument. */
  private static AggregateOperator like(String name, AggregateOperator.Use use, String signature) {
    return new AggregateOperator(name, use, signature, types -> types.get(0));
  }

  private static AggregateOperator typed(
      String name, AggregateOperator.Use use, String signature, DataType type) {
    return new AggregateOperator(name, use, signature, types -> type);
  }

  private static DataType sum(List<DataType> types) {
    DataType type = types.get(0);
    if (type.kind().isApproximate()) {
      return DataType.DOUBLE;
    } else if (type.kind().compareTo(TypeKind.BIGINT) < 0) {
      return DataType.BIGINT;
    }
    return type.hasFloatingScale() || type.kind() == TypeKind.INTERVAL
        ? type
        : DataType.decimal(DataType.MAX_DIGITS, type.scale());
  }

  private static DataType average(List<DataType> types) {
    TypeKind kind = types.get(0).kind();
    return kind == TypeKind.DECIMAL || kind == TypeKind.INTERVAL
        ? DataType.of(kind)
        : DataType.DOUBLE;
  }

  private static DataType orDefault(List<DataType> types) {
    return types.size() < 3 ? types.get(0) : CommonType.of(List.of(types.get(0), types.get(2)));
  }
}
