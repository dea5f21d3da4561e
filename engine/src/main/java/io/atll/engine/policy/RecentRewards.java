package io.atll.engine.policy;

import java.util.Arrays;

/** The latest rewards, kept both in order of arrival and in order of size. */
final class RecentRewards {
  private static final int KEPT = 64;

  private final double[] arrived = new double[KEPT];
  private final double[] sorted = new double[KEPT];
  private int size;
  private int oldest;

  void add(double reward) {
    if (size == KEPT) {
      int leaving = Arrays.binarySearch(sorted, arrived[oldest]);
      System.arraycopy(sorted, leaving + 1, sorted, leaving, --size - leaving);
    }
    int found = Arrays.binarySearch(sorted, 0, size, reward);
    int place = found < 0 ? ~found : found;
    System.arraycopy(sorted, place, sorted, place + 1, size++ - place);
    sorted[place] = reward;
    arrived[oldest] = reward;
    oldest = (oldest + 1) % KEPT;
  }

  /** There must be a reward. */
  double ninetiethPercentile() {
    return sorted[size * 9 / 10];
  }
}
