package io.atll.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;

/**
 * Random queries and writes give the same results however they are planned, and the same as H2.
 * {@code -Dseed=N -Dseeds=M} runs M seeds from N.
 */
class DifferentialTest {
  private static final int STATEMENTS_PER_SEED = 60;

  @Test
  void everyPlanGivesTheSameAnswer() throws SQLException {
    long first = Long.getLong("seed", 1);
    long seeds = Long.getLong("seeds", Boolean.getBoolean("atll.long") ? 500 : 5);
    Trial.Tally tally = new Trial.Tally();
    for (long seed = first; seed < first + seeds && tally.differences.size() < 10; seed++) {
      try (Trial trial = new Trial(seed, tally)) {
        trial.run(STATEMENTS_PER_SEED);
      }
    }
    System.out.printf(
        "%s statements compared, %s with rows, %s against H2%n",
        tally.statements, tally.withRows, tally.againstH2);
    assertThat(String.join("", tally.differences)).isEmpty();
    assertThat(tally.withRows).isGreaterThan(tally.statements / 3);
    assertThat(tally.againstH2).isGreaterThan(tally.statements / 2);
  }
}
