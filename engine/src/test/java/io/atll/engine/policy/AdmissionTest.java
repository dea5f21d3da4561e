package io.atll.engine.policy;

import static org.assertj.core.api.Assertions.assertThat;

import io.atll.engine.option.Options;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class AdmissionTest {
  @Test
  void theDelayClimbsSteeplyJustBeforeSafeMode() {
    assertThat(millisFrom5To11Files("64MB", 64 << 10))
        .containsExactly(0L, 1L, 2L, 3L, 8L, 32L, 128L);
  }

  @Test
  void aSmallMemtableNeedsNoBrake() {
    assertThat(millisFrom5To11Files("2MB", 64 << 10)).containsExactly(0L, 1L, 2L, 3L, 4L, 5L, 6L);
  }

  @Test
  void theBrakeHoldsALargeCommitOnlyBriefly() {
    assertThat(millisFrom5To11Files("64MB", 1 << 20)).endsWith(128L, 400L, 400L);
  }

  private static LongStream millisFrom5To11Files(String memtableSize, long writeBytes) {
    Options options = Shapes.options("memtable_size=" + memtableSize);
    return IntStream.rangeClosed(5, 11)
        .mapToLong(files -> Admission.of(files, 0, options).delayNanos(writeBytes, options))
        .map(nanos -> Math.round((double) nanos / 1e6));
  }
}
