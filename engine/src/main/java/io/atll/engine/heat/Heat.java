package io.atll.engine.heat;

/**
 * A slot's three moving averages, each from 0 to 1. This much of a slot's heat survives a restart.
 *
 * @param read of point reads and scans together; it sets the slot's {@code k_max}
 */
public record Heat(double read, double write, double scan) {
  public static final Heat COLD = new Heat(0, 0, 0);

  private static final double NEGLIGIBLE = 0.01;

  /** How far heat must pass a step of {@code k_max} before a slot takes the larger value. */
  private static final double HYSTERESIS = 0.03;

  /** A slot's share of the accesses against its share of the bytes, capped at 1. */
  public static double sample(long accesses, long bytes, long allAccesses, long allBytes) {
    if (accesses == 0) {
      return 0;
    }
    return bytes == 0 ? 1 : Math.min(1, (double) accesses * allBytes / bytes / allAccesses);
  }

  /** The heat after one more sample of each kind. */
  public Heat toward(Heat sample, double alpha) {
    return new Heat(
        step(read, sample.read, alpha),
        step(write, sample.write, alpha),
        step(scan, sample.scan, alpha));
  }

  /** The fan-out that this heat asks for: 1 when hottest, {@code kGlobal} when cold. */
  public int kMax(int kGlobal) {
    return kMax(read, kGlobal);
  }

  /** As {@link #kMax(int)}, but heat that hovers at a step does not flip the current value. */
  public int kMax(int kGlobal, int current) {
    int asked = kMax(read, kGlobal);
    if (asked <= current || read == 0) {
      return asked;
    }
    return Math.max(current, kMax(Math.min(1, read + HYSTERESIS), kGlobal));
  }

  private static int kMax(double heat, int kGlobal) {
    return 1 + (int) ((1 - heat) * (kGlobal - 1));
  }

  /** Only a falling average snaps to zero, or a small alpha could never lift it off. */
  private static double step(double average, double sample, double alpha) {
    double next = alpha * sample + (1 - alpha) * average;
    return next < NEGLIGIBLE && sample < NEGLIGIBLE ? 0 : next;
  }
}
