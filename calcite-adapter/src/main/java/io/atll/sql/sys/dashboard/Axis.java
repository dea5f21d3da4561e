package io.atll.sql.sys.dashboard;

import java.util.DoubleSummaryStatistics;

/** A vertical scale of {@value #STEPS} equal steps between round values. */
record Axis(double bottom, double step, boolean logarithmic) {
  static final int STEPS = 4;

  /** From zero to at least the largest value. */
  static Axis linear(DoubleSummaryStatistics values) {
    double least = values.getMax() > 0 ? values.getMax() / STEPS : 1;
    double magnitude = Math.pow(10, Math.floor(Math.log10(least)));
    for (double factor : new double[] {1, 2, 2.5, 5}) {
      if (factor * magnitude >= least) {
        return new Axis(0, factor * magnitude, false);
      }
    }
    return new Axis(0, 10 * magnitude, false);
  }

  /** In powers of ten, for positive values. */
  static Axis logarithmic(DoubleSummaryStatistics values) {
    double bottom = Math.floor(Math.log10(values.getMin()));
    double step = Math.ceil((Math.log10(values.getMax()) - bottom) / STEPS);
    return new Axis(bottom, Math.max(1, step), true);
  }

  /** The value at a grid line, the lowest being 0. */
  double valueAt(int line) {
    double position = bottom + line * step;
    return logarithmic ? Math.pow(10, position) : position;
  }

  /** How far up a value lies, from 0 to 1. */
  double share(double value) {
    return ((logarithmic ? Math.log10(value) : value) - bottom) / (step * STEPS);
  }
}
