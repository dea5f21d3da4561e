package io.atll.engine.heat;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeatTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "0.9, 1", "0.5, 2", "0.1, 3", "0, 4"})
  void fanOutFallsAsHeatRises(double heat, int kMax) {
    assertThat(read(heat).kMax(4)).isEqualTo(kMax);
  }

  @Test
  void heatAtAStepDoesNotFlipFanOut() {
    assertThat(read(0.67).kMax(4, 2)).isEqualTo(1);
    assertThat(read(0.65).kMax(4, 1)).isEqualTo(1);
    assertThat(read(0.62).kMax(4, 1)).isEqualTo(2);
    assertThat(read(0).kMax(4, 3)).isEqualTo(4);
  }

  @Test
  void aSampleIsDensityAgainstTheAverage() {
    assertThat(Heat.sample(80, 20, 100, 100)).isEqualTo(1);
    assertThat(Heat.sample(20, 80, 100, 100)).isEqualTo(0.25);
    assertThat(Heat.sample(0, 0, 0, 0)).isZero();
  }

  @Test
  void fadingHeatReachesZeroAndASmallAlphaStillWarms() {
    assertThat(read(0.011).toward(Heat.COLD, 0.1).read()).isZero();
    assertThat(Heat.COLD.toward(read(1), 0.001).read()).isEqualTo(0.001);
  }

  private static Heat read(double heat) {
    return new Heat(heat, 0, 0);
  }
}
