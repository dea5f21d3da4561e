package io.atll.engine.policy;

import io.atll.engine.option.Option;
import io.atll.engine.option.Options;
import io.atll.engine.option.PowerSource;

/** Estimates the energy of work from the configured coefficients. Nothing here is metered. */
public final class Energy {
  private static final double GB = 1L << 30;

  /** The merge speed assumed for a task that has not run yet. */
  private static final double BYTES_PER_CPU_NANO = 0.15;

  private static final double SHORTEST_DEFERRAL_SECONDS = 10;
  private static final double DEFERRAL_SECONDS_PER_JOULE = 30;
  private static final double LONGEST_DEFERRAL_SECONDS = 3600;

  private Energy() {}

  public static double joules(long cpuNanos, long bytesRead, long bytesWritten, Options options) {
    return cpuNanos / 1e9 * options.get(Option.JOULES_PER_CPU_SECOND)
        + bytesRead / GB * options.get(Option.JOULES_PER_GB_READ)
        + bytesWritten / GB * options.get(Option.JOULES_PER_GB_WRITTEN);
  }

  public static long estimatedCpuNanos(Task task) {
    return (long) (task.bytes() / BYTES_PER_CPU_NANO);
  }

  private static double estimatedJoules(Task task, Options options) {
    return joules(estimatedCpuNanos(task), task.bytes(), task.bytes(), options);
  }

  /** How dear a joule is now. On battery it is 2 when full and 10 when empty. */
  private static double signal(Options options) {
    double battery =
        options.get(Option.POWER_SOURCE) == PowerSource.AC
            ? 1
            : 10 - 0.08 * options.get(Option.BATTERY_PCT);
    return battery * options.get(Option.PRICE_MULTIPLIER) * options.get(Option.CARBON_MULTIPLIER);
  }

  /** How long an optional task is put off: longer the more it costs, and never for good. */
  static long deferralNanos(Task task, Options options) {
    double seconds =
        (SHORTEST_DEFERRAL_SECONDS + DEFERRAL_SECONDS_PER_JOULE * estimatedJoules(task, options))
            * signal(options);
    return (long) (Math.min(LONGEST_DEFERRAL_SECONDS, seconds) * 1e9);
  }
}
