package io.atll.engine.policy;

import java.util.Collections;

/**
 * Chooses how many of a slot's newest runs to merge so that at most {@code k} remain.
 *
 * <p>Bentley and Saxe's k-binomial transform keeps the run at level {@code j} (the oldest is level
 * {@code k}) at {@code C(n_j, j)} drains, with {@code n_k > ... > n_1}, and carries into the next
 * level whenever {@code n_j} catches up with {@code n_(j+1)}. Write amplification then grows as the
 * k-th root of the data, where merging everything each time grows in step with it.
 *
 * <p>Drains differ in size, overwrites shrink runs and splits halve them, so no count of drains is
 * kept: each {@code n_j} is worked back from the run's size.
 */
final class BinomialCut {
  private BinomialCut() {}

  /** The runs to take along with the slot's part of L0; 0 if that part fits as a run of its own. */
  static int runsToMerge(SlotShape slot, int k) {
    int taken = slot.runCount() + 1 - k;
    if (taken <= 0) {
      return 0;
    }
    // With no drain to go by, as after a restart, the smallest run is the best guess at one.
    long usual =
        slot.usualDrainBytes() > 0 ? slot.usualDrainBytes() : Collections.min(slot.runBytes());
    double unit = (double) Math.max(usual, slot.level0().bytes());
    for (int level = 1; taken < slot.runCount(); level++, taken++) {
      double merged = inverse(slot.inputBytes(taken) / unit, level);
      double next = inverse(slot.runBytes().get(taken) / unit, level + 1);
      if (merged + 0.5 < next) {
        break;
      }
    }
    return taken;
  }

  /** The real {@code n} for which {@code C(n, level)} equals {@code drains}. */
  private static double inverse(double drains, int level) {
    double low = level - 1;
    double high = level + drains;
    while (high - low > 0.01 && high - low > high * 1e-9) {
      double middle = (low + high) / 2;
      if (choose(middle, level) < drains) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static double choose(double n, int k) {
    double product = 1;
    for (int i = 0; i < k; i++) {
      product *= (n - i) / (i + 1);
    }
    return product;
  }
}
