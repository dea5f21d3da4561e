package io.atll.cases;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.atll.testing.TestDatabase;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Long statements work, and those past a stated limit are refused with 54xxx. */
class StatementLimitsTest {
  private static final int LONG = 10_000;

  @RegisterExtension final TestDatabase db = TestDatabase.inMemory();

  @BeforeEach
  void createTable() {
    db.execute("create table t(a int primary key, s text)");
  }

  @Test
  void longListsWork() {
    db.execute("insert into t values " + list(LONG, ", ", i -> "(" + i + ", 's" + i + "')"));
    String count = "select count(*) from t where ";
    assertThat(db.number(count + "a in (" + list(LONG, ", ", i -> "" + 2 * i) + ")"))
        .isEqualTo(5000);
    assertThat(db.number(count + list(LONG, " or ", i -> "s = 's" + 2 * i + "'"))).isEqualTo(5000);
    assertThat(db.number(count + "a + 0 not in (" + list(LONG, ", ", i -> "" + 2 * i) + ")"))
        .isEqualTo(5000);
    assertThat(db.number(count + "a = 1 and " + list(LONG, " and ", i -> "a <> -" + i))).isOne();
    assertThat(
            db.number("select count(*) from (values " + list(LONG, ", ", i -> "(" + i + ")") + ")"))
        .isEqualTo(LONG);
    assertThat(db.rows(list(2000, " union ", i -> "select " + i / 2))).hasSize(1000);
    assertThat(
            db.value(
                "select case a "
                    + list(2000, " ", i -> "when " + i + " then -" + i)
                    + " end from t where a = 1999"))
        .isEqualTo("-1999");
  }

  @Test
  void aLiteralOfSixteenMegabytesWorks() throws SQLException {
    String text = "it''s 16".repeat(2 << 20);
    try (Statement statement = db.connection().createStatement()) {
      statement.execute("insert into t values (1, '" + text + "')");
    }
    assertThat(db.value("select length(s), s = '" + text + "' from t"))
        .isEqualTo((14 << 20) + "|true");
  }

  /** On half the default stack, so that callers with deep stacks of their own are safe too. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "select #; (#); 1; 240",
        "select # from t; # + a; 1; 240",
        "select # from t; abs(#); a; 240",
        "select # from t; - #; a; 240",
        "select 1 from t where #; not #; a = 1; 240",
        "select # from t; case when a = 0 then 0 else # end; a; 240",
        "select #; (select # from t); a; 80",
        "select a from #; (select a from # where a > 0); t; 80",
        "select a from t where #; exists (select 1 from t u where u.a = t.a and #); true; 45",
        "#; # intersect select 1; select 1; 240",
        "#; (# limit 5); select 1; 120"
      })
  void nestingWorksUpToTheLimitAndIsRefusedFarPastIt(
      String statement, String level, String core, int depth) throws Exception {
    db.execute("insert into t values (1, 'x')");
    FutureTask<Void> task =
        new FutureTask<>(
            () -> {
              db.rows(statement.replace("#", nest(level, core, depth)));
              db.assertFails("54001", statement.replace("#", nest(level, core, 20_000)));
              return null;
            });
    new Thread(null, task, "small stack", 512 << 10).start();
    task.get();
  }

  @Test
  void shortTextThatGrowsWhenWrittenOutIsRefused() {
    String doubling =
        list(40, ", ", i -> "w%s as (select 1 from w%s x, w%s y)".formatted(i + 1, i, i));
    db.assertFails("54001", "with w0 as (select 1), " + doubling + " select 1 from w40");
    db.assertFails(
        "54001", "select " + nest("(#) between false and true", "a = 1", 60) + " from t");
    db.assertFails(
        "54001", "select 1 from t group by cube (" + list(13, ", ", i -> "a + " + i) + ")");
  }

  @Test
  void widthsHaveLimits() {
    assertThat(db.value("select " + list(2000, ", ", i -> "1"))).hasSize(3999);
    db.assertFails("54011", "select " + list(2001, ", ", i -> "1"));
    db.assertFails("54023", "select 1 in (" + list(65_536, ", ", i -> "?") + ")");
    db.assertFails("54000", "select 1 as " + "x".repeat(129));
    db.assertFails("54000", "select 1" + " ".repeat(64 << 20));
    db.assertFails("22003", "select " + "9".repeat(1_000_000));
  }

  private static String list(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(joining(separator));
  }

  private static String nest(String level, String core, int depth) {
    int hole = level.indexOf('#');
    return level.substring(0, hole).repeat(depth) + core + level.substring(hole + 1).repeat(depth);
  }
}
