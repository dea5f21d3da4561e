package io.atll.sql.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.sql.error.SqlError;
import io.atll.sql.expression.EvaluationContext;
import io.atll.sql.expression.Expression;
import io.atll.sql.expression.InList;
import io.atll.sql.expression.Junction;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.junit.jupiter.api.Test;

/**
 * Random expressions give the same values a row and a batch at a time, fail for the same rows, fail
 * only with an SqlError, and give only values of their declared type.
 */
class EvaluationTest {
  private static final int SCALE = Boolean.getBoolean("atll.long") ? 10 : 1;
  private static final String FAILED = "an error";

  @Test
  void operatorsAgree() {
    int succeeded = 0;
    for (int seed = 0; seed < 1000 * SCALE; seed++) {
      ExpressionGenerator generator = new ExpressionGenerator(seed);
      succeeded += check(generator.expression(1 + seed % 3), generator);
    }
    assertThat(succeeded).isGreaterThan(5000 * SCALE);
  }

  @Test
  void functionsAgree() {
    assertThat(ExpressionGenerator.FUNCTIONS).doesNotHaveDuplicates();
    for (String function : ExpressionGenerator.FUNCTIONS) {
      ExpressionGenerator generator = new ExpressionGenerator(function.hashCode());
      for (int i = 0; i < 3 * SCALE; i++) {
        RexNode call = generator.call(function);
        if (RexFacts.isDeterministic(call)) {
          check(call, generator);
        }
      }
    }
  }

  @Test
  void anInListAgreesWithItsComparisons() {
    int lists = 0;
    for (int seed = 0; seed < 300 * SCALE; seed++) {
      ExpressionGenerator generator = new ExpressionGenerator(seed);
      List<RexNode> equalities = generator.equalities();
      Expression list =
          ExpressionCompiler.compile(RexCalls.call(SqlStdOperatorTable.OR, equalities));
      Expression plain = Junction.or(equalities.stream().map(ExpressionCompiler::compile).toList());
      lists += list instanceof InList ? 1 : 0;
      for (int i = 0; i < 10; i++) {
        Object[] row = generator.row();
        // A list converts all its items at once, so it may fail where an earlier item decides.
        assertThat(outcome(() -> list.evaluate(row, generator.context())))
            .as("%s", plain)
            .isIn(FAILED, outcome(() -> plain.evaluate(row, generator.context())));
      }
    }
    assertThat(lists).isGreaterThan(50 * SCALE);
  }

  @Test
  void theYearKernelKnowsWhereEveryYearStarts() {
    List<Object[]> rows = new ArrayList<>();
    for (int year = 1; year <= 9999; year++) {
      rows.add(new Object[] {LocalDate.of(year, 1, 1)});
      rows.add(new Object[] {LocalDate.of(year, 12, 31)});
    }
    RexNode column = new RexInputRef(0, TypeFactory.toRelType(DataType.DATE, false));
    Vector years =
        ExpressionCompiler.compile(RexCalls.call("year", List.of(column)))
            .evaluate(Batch.ofRows(List.of(DataType.DATE), rows), new FixedContext(List.of()));
    assertThat(IntStream.range(0, rows.size())).allMatch(i -> years.get(i).equals(i / 2 + 1L));
  }

  /** Returns the number of rows that gave a value. */
  private static int check(RexNode node, ExpressionGenerator generator) {
    Expression expression = ExpressionCompiler.compile(node);
    assertThat(expression.type()).isEqualTo(RexCalls.typeOf(node));
    EvaluationContext context = generator.context();
    List<Object[]> sound = new ArrayList<>();
    List<Object> expected = new ArrayList<>();
    List<Object[]> rows = Stream.generate(generator::row).limit(12).toList();
    try {
      for (Object[] row : rows) {
        Object value = outcome(() -> expression.evaluate(row, context));
        assertThat(
                outcome(() -> expression.evaluate(batch(List.<Object[]>of(row)), context).get(0)))
            .isEqualTo(value);
        if (FAILED.equals(value)) {
          assertThat(RexFacts.canFail(node)).isTrue();
        } else {
          assertThat(value == null ? null : Casts.convert(value, expression.type(), ZoneOffset.UTC))
              .isEqualTo(value);
          sound.add(row);
          expected.add(value);
        }
      }
      Vector values = expression.evaluate(batch(sound), context);
      assertThat(IntStream.range(0, values.size()).mapToObj(values::get).toArray())
          .isEqualTo(expected.toArray());
      if (expression.type().equals(DataType.BOOLEAN)) {
        int[] passing =
            IntStream.range(0, sound.size())
                .filter(i -> expected.get(i) instanceof Boolean truth && truth)
                .toArray();
        assertThat(expression.filter(batch(sound), context)).isEqualTo(passing);
        assertThat(
                IntStream.range(0, sound.size())
                    .filter(i -> expression.test(sound.get(i), context))
                    .toArray())
            .isEqualTo(passing);
      }
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(expression + " as " + expression.type() + ": " + e, e);
    }
    return sound.size();
  }

  private static Batch batch(List<Object[]> rows) {
    return Batch.ofRows(ExpressionGenerator.COLUMNS, rows);
  }

  private static Object outcome(Supplier<Object> evaluation) {
    try {
      return evaluation.get();
    } catch (SqlError e) {
      return FAILED;
    }
  }
}
