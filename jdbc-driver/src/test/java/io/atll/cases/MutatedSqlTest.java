package io.atll.cases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.atll.cases.CaseFile.Case;
import io.atll.cases.CaseFile.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Runs {@link SqlFuzzer} on seeded mutations of the cases, and leaves the cases where the {@code
 * fuzz} profile starts Jazzer from.
 */
class MutatedSqlTest {
  private static final int MUTANTS_PER_STATEMENT =
      Integer.getInteger("mutants", Boolean.getBoolean("atll.long") ? 100 : 1);
  private static final Pattern TOKEN = Pattern.compile("'[^']*'|[\\w.]+|[<>=|:]+|\\S");
  private static final List<String> VALUES =
      List.of(
          "null",
          "?",
          "*",
          "''",
          "'x'",
          "0",
          "-1",
          "1.5",
          "1e300",
          "true",
          "x'00'",
          "default",
          "9223372036854775807",
          "date '2024-01-01'",
          "interval '1' day",
          "(1, 2)",
          "(select 1)",
          "(select null)",
          "count(*)",
          "rank() over ()",
          "random()");

  private final Random random = new Random(Long.getLong("seed", 1));

  @Test
  void everyMutantGivesAResultOrACleanError() throws IOException, SQLException {
    String corpus = System.getProperty("atll.fuzz.corpus");
    List<String> faults = new ArrayList<>();
    int seeds = 0;
    for (Case each : CaseFile.readAll()) {
      List<String> statements = each.steps().stream().map(Step::sql).toList();
      if (corpus != null) {
        Path seed = Files.createDirectories(Path.of(corpus, "sql")).resolve("seed" + seeds++);
        Files.writeString(seed, String.join(SqlFuzzer.SEPARATOR, statements));
      }
      try {
        SqlFuzzer.fuzzerTestOneInput(withMutants(statements).getBytes(UTF_8));
      } catch (AssertionError e) {
        faults.add(each.name() + ": " + e.getMessage() + "\n  at " + origin(e));
      }
    }
    assertThat(faults).isEmpty();
  }

  /** The mutants of a write are rolled back, so that the statements after it keep their sense. */
  private String withMutants(List<String> statements) {
    List<String> words = tokens(String.join(" ", statements));
    StringJoiner script = new StringJoiner(SqlFuzzer.SEPARATOR);
    for (String sql : statements) {
      for (int i = 0; i < MUTANTS_PER_STATEMENT; i++) {
        script.add("begin").add(mutate(tokens(sql), words)).add("rollback");
      }
      script.add(sql);
    }
    return script.toString();
  }

  private String mutate(List<String> tokens, List<String> words) {
    List<String> result = new ArrayList<>(tokens);
    int at = random.nextInt(tokens.size());
    int from = random.nextInt(words.size());
    switch (random.nextInt(8)) {
      case 0 -> result.subList(at, Math.min(tokens.size(), at + 1 + random.nextInt(4))).clear();
      case 1 -> result.addAll(at, words.subList(from, Math.min(words.size(), from + 3)));
      case 2, 3 -> result.set(at, words.get(from));
      default -> {
        // Most often a value for a value, which gets past the parser.
        for (int tries = 0; tries < 20 && !tokens.get(at).matches("\\w|['\\d].*"); tries++) {
          at = random.nextInt(tokens.size());
        }
        result.set(at, VALUES.get(random.nextInt(VALUES.size())));
      }
    }
    return String.join(" ", result);
  }

  private static List<String> tokens(String sql) {
    return TOKEN.matcher(sql).results().map(MatchResult::group).toList();
  }

  private static List<StackTraceElement> origin(Throwable thrown) {
    return thrown.getCause() == null
        ? List.of(thrown.getStackTrace()).stream().limit(4).toList()
        : origin(thrown.getCause());
  }
}
