package io.atll.engine.policy;

import io.atll.engine.option.Option;
import io.atll.engine.option.Options;
import io.atll.engine.option.PeakWindow;
import io.atll.engine.telemetry.Meter;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/**
 * What bears on scheduling besides the shape of the tree.
 *
 * @param window the peak window that is open now
 * @param slow whether a foreground p99 is above its target
 */
public record Conditions(Admission admission, @Nullable PeakWindow window, boolean slow) {
  public static Conditions of(
      Admission admission,
      LocalTime time,
      Meter.Reading reads,
      Meter.Reading writes,
      Options options) {
    PeakWindow open =
        options.get(Option.PEAK_WINDOWS).stream()
            .filter(window -> window.contains(time))
            .findFirst()
            .orElse(null);
    boolean slow =
        reads.p99() > options.get(Option.READ_LATENCY_TARGET).toNanos()
            || writes.p99() > options.get(Option.WRITE_LATENCY_TARGET).toNanos();
    return new Conditions(admission, open, slow);
  }
}
