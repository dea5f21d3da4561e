package io.atll.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.atll.cases.CaseFile.Case;
import io.atll.cases.CaseFile.Step;
import io.atll.testing.TestDatabase;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs every {@link CaseFile}, or with {@code -Dcases=text} those cases whose file or name contains
 * the text.
 */
class CasesTest {
  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?(E-?\\d{1,3})?");

  @TestFactory
  List<DynamicTest> cases() throws IOException {
    List<DynamicTest> tests =
        CaseFile.readAll().stream()
            .filter(each -> each.name().contains(System.getProperty("cases", "")))
            .map(each -> dynamicTest(each.name(), () -> run(each)))
            .toList();
    assertThat(tests).isNotEmpty();
    return tests;
  }

  /** Goes on after a wrong step, so that one run shows them all. */
  private static void run(Case each) throws SQLException {
    StringJoiner faults = new StringJoiner("\n");
    Throwable firstCause = null;
    try (TestDatabase db = TestDatabase.inMemory();
        Statement statement = db.connection().createStatement()) {
      for (Step step : each.steps()) {
        String fault;
        try {
          fault = step.kind() == '!' ? failure(statement, step) : success(statement, step);
        } catch (SQLException e) {
          fault = "failed with " + e.getSQLState() + " " + e.getMessage();
          firstCause = firstCause == null ? e : firstCause;
        }
        if (!fault.isEmpty()) {
          faults.add(step.place() + ": " + step.text() + "\n  " + fault);
        }
      }
    }
    if (faults.length() > 0) {
      throw new AssertionError(faults.toString(), firstCause);
    }
  }

  private static String success(Statement statement, Step step) throws SQLException {
    if (step.kind() == '>') {
      drain(statement, step.text());
      return "";
    }
    ResultSet result = statement.executeQuery(step.text());
    StringJoiner labels = new StringJoiner("|");
    for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
      labels.add(result.getMetaData().getColumnLabel(i));
    }
    List<String> rows = TestDatabase.text(result);
    if (!step.expected(':').stream().allMatch(labels.toString()::equals)) {
      return "has the labels " + labels;
    }
    List<String> expected = step.expected('=');
    return byValue(rows).equals(byValue(expected)) ? "" : "gave " + rows + ", not " + expected;
  }

  private static String failure(Statement statement, Step step) throws SQLException {
    int space = step.text().indexOf(' ');
    try {
      return "succeeded with " + drain(statement, step.sql());
    } catch (SQLException e) {
      if (e.getSQLState().startsWith(step.text().substring(0, space))
          && step.expected('~').stream().allMatch(e.getMessage()::contains)) {
        return "";
      }
      throw e;
    }
  }

  private static List<String> drain(Statement statement, String sql) throws SQLException {
    return statement.execute(sql) ? TestDatabase.text(statement.getResultSet()) : List.of();
  }

  private static List<List<String>> byValue(List<String> rows) {
    return rows.stream()
        .map(row -> Stream.of(row.split("\\|", -1)).map(CasesTest::canonical).toList())
        .toList();
  }

  private static String canonical(String value) {
    return NUMBER.matcher(value).matches()
        ? new BigDecimal(value).stripTrailingZeros().toPlainString()
        : value;
  }
}
