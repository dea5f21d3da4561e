package io.atll.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.atll.examples.MovingHeat.Slot;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MovingHeatTest {
  @Test
  void theSlotsFollowTheReaders(@TempDir Path directory) throws SQLException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List<List<Slot>> phases =
        MovingHeat.run(directory.resolve("heat"), new PrintStream(out, true, UTF_8));

    for (int phase = 0; phase < 3; phase++) {
      for (int third = 0; third < 3; third++) {
        Slot slot = slotOf(phases.get(phase), (2 * third + 1) * MovingHeat.ROWS / 6);
        if (third == phase) {
          assertThat(List.of(slot.kMax(), slot.runs())).containsOnly(1);
        } else {
          assertThat(slot.kMax()).isGreaterThanOrEqualTo(3);
        }
      }
    }
    assertThat(out.toString(UTF_8)).contains("Reading ids 6000 to 11999");
    assertThat(directory.resolve("heat.html")).content(UTF_8).contains("readings");
  }

  private static Slot slotOf(List<Slot> slots, int id) {
    return slots.stream()
        .filter(slot -> slot.from() <= id && id < slot.to())
        .findAny()
        .orElseThrow();
  }
}
