package io.atll.sql.dialect;

import static io.atll.sql.type.SampleValues.TYPES;

import io.atll.sql.error.SqlError;
import io.atll.sql.function.Functions;
import io.atll.sql.type.DataType;
import io.atll.sql.type.SampleValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** Makes random well-typed expressions over a row that has two columns of every sample type. */
final class ExpressionGenerator {
  static final List<DataType> COLUMNS = Stream.concat(TYPES.stream(), TYPES.stream()).toList();
  static final List<String> FUNCTIONS =
      Arrays.stream(Functions.Category.values())
          .flatMap(category -> Functions.names(category).stream())
          .toList();

  private static final List<List<Object>> VALUES = COLUMNS.stream().map(SampleValues::of).toList();
  private static final List<SqlOperator> BINARY =
      List.of(
          SqlStdOperatorTable.PLUS,
          SqlStdOperatorTable.MINUS,
          SqlStdOperatorTable.MULTIPLY,
          SqlStdOperatorTable.DIVIDE,
          SqlStdOperatorTable.PERCENT_REMAINDER,
          SqlStdOperatorTable.CONCAT,
          SqlStdOperatorTable.EQUALS,
          SqlStdOperatorTable.NOT_EQUALS,
          SqlStdOperatorTable.LESS_THAN,
          SqlStdOperatorTable.LESS_THAN_OR_EQUAL,
          SqlStdOperatorTable.GREATER_THAN,
          SqlStdOperatorTable.GREATER_THAN_OR_EQUAL,
          SqlStdOperatorTable.IS_DISTINCT_FROM);
  private static final List<SqlOperator> UNARY =
      List.of(
          SqlStdOperatorTable.NOT,
          SqlStdOperatorTable.UNARY_MINUS,
          SqlStdOperatorTable.IS_NULL,
          SqlStdOperatorTable.IS_NOT_TRUE,
          SqlStdOperatorTable.IS_FALSE);

  private final Random random;
  private final List<Object> parameters = new ArrayList<>();

  ExpressionGenerator(long seed) {
    random = new Random(seed);
  }

  FixedContext context() {
    return new FixedContext(parameters);
  }

  Object[] row() {
    Object[] row = new Object[COLUMNS.size()];
    Arrays.setAll(row, this::value);
    return row;
  }

  RexNode expression(int depth) {
    if (depth == 0) {
      return leaf(random.nextInt(COLUMNS.size()), random.nextInt(3) > 0);
    }
    Supplier<RexNode> operand = () -> expression(random.nextInt(depth));
    return retry(
        switch (random.nextInt(10)) {
          case 0 -> () -> RexCalls.call(pick(UNARY), operand.get());
          case 1 -> () -> RexCalls.cast(operand.get(), pick(TYPES));
          case 2 ->
              () ->
                  RexCalls.call(
                      SqlStdOperatorTable.CASE,
                      condition(depth),
                      operand.get(),
                      condition(depth),
                      operand.get(),
                      operand.get());
          case 3 ->
              () -> RexCalls.call("coalesce", List.of(operand.get(), operand.get(), operand.get()));
          case 4 ->
              () ->
                  RexCalls.call(
                      pick(List.of(SqlStdOperatorTable.AND, SqlStdOperatorTable.OR)),
                      condition(depth),
                      condition(depth),
                      condition(depth));
          case 5 -> () -> RexCalls.call(SqlStdOperatorTable.OR, equalities());
          default -> () -> RexCalls.call(pick(BINARY), operand.get(), operand.get());
        });
  }

  /** A column compared with several literals and parameters. */
  List<RexNode> equalities() {
    RexNode column = leaf(random.nextInt(COLUMNS.size()), true);
    Supplier<RexNode> equality =
        () ->
            RexCalls.call(
                SqlStdOperatorTable.EQUALS, column, leaf(random.nextInt(COLUMNS.size()), false));
    return Stream.generate(() -> retry(equality)).limit(3 + random.nextInt(8)).toList();
  }

  RexNode call(String function) {
    return retry(
        () ->
            RexCalls.call(
                function,
                Stream.generate(() -> expression(0))
                    .limit(random.nextInt(random.nextBoolean() ? 4 : 7))
                    .toList()));
  }

  private RexNode condition(int depth) {
    return retry(() -> RexCalls.condition(expression(random.nextInt(depth))));
  }

  private RexNode leaf(int column, boolean varying) {
    DataType type = COLUMNS.get(column);
    if (varying) {
      return new RexInputRef(column, TypeFactory.toRelType(type, true));
    } else if (random.nextBoolean()) {
      return random.nextInt(20) == 0
          ? RexCalls.literal(null)
          : RexCalls.literal(value(column), type);
    }
    parameters.add(value(column));
    return RexCalls.parameter(parameters.size() - 1, type);
  }

  /** Small values come first among the samples, and are favoured, so that most rows succeed. */
  private Object value(int column) {
    List<Object> values = VALUES.get(column);
    int choice = random.nextInt(8);
    return choice == 0
        ? null
        : pick(choice < 4 ? values.subList(0, Math.min(6, values.size())) : values);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Tries until the operands' types fit. */
  private static RexNode retry(Supplier<RexNode> attempt) {
    SqlError last = null;
    for (int i = 0; i < 10_000; i++) {
      try {
        return attempt.get();
      } catch (SqlError e) {
        last = e;
      }
    }
    throw new AssertionError("No operands fit", last);
  }
}
