package io.atll.engine.policy;

import io.atll.engine.option.Option;
import io.atll.engine.option.Options;
import io.atll.engine.option.Policy;

/**
 * What background compaction may use.
 *
 * @param bytesPerSecond read and written together, or {@link Option#UNLIMITED}
 * @param cpuPercent of all the machine's cores
 */
public record Budget(long bytesPerSecond, double cpuPercent) {
  public static final Budget UNLIMITED = new Budget(Option.UNLIMITED, 100);

  private static final double SMALLEST_SHARE = 0.125;

  public static Budget configured(Options options) {
    return new Budget(
        options.get(Option.COMPACTION_IO_BUDGET), options.get(Option.COMPACTION_CPU_PCT));
  }

  /**
   * The budget in force.
   *
   * @param latencyShare from {@link #nextLatencyShare}
   */
  public static Budget effective(Conditions conditions, double latencyShare, Options options) {
    if (conditions.admission().isSafeMode()) {
      return UNLIMITED;
    }
    int peakPercent = options.get(Option.PEAK_BUDGET_PCT);
    double share = conditions.window() != null && peakPercent > 0 ? peakPercent / 100.0 : 1;
    // Throttled writes are slow for want of compaction, and a smaller budget would slow them more.
    if (options.get(Option.COMPACTION_POLICY) == Policy.WORKLOAD_GUIDED
        && conditions.admission().mode() == Admission.Mode.NORMAL) {
      share *= latencyShare;
    }
    return configured(options).times(share);
  }

  /** Halves the share after a second of slow foreground work, and lets it grow back otherwise. */
  public static double nextLatencyShare(double share, boolean slow) {
    return slow ? Math.max(SMALLEST_SHARE, share / 2) : Math.min(1, share + SMALLEST_SHARE);
  }

  /** The least time in which so much work keeps within the budget. */
  public long nanosFor(long bytes, long cpuNanos, int cores) {
    double forBytes = bytesPerSecond == Option.UNLIMITED ? 0 : bytes * 1e9 / bytesPerSecond;
    double forCpu = cpuPercent >= 100 ? 0 : cpuNanos * 100 / (cpuPercent * cores);
    return (long) Math.max(forBytes, forCpu);
  }

  private Budget times(double share) {
    long bytes =
        bytesPerSecond == Option.UNLIMITED
            ? bytesPerSecond
            : Math.max(1, (long) (bytesPerSecond * share));
    return new Budget(bytes, cpuPercent * share);
  }
}
