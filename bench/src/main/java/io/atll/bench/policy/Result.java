package io.atll.bench.policy;

import java.util.List;
import java.util.Map;

/** What one contender measured on one workload. A figure that it has no value for is NaN. */
record Result(
    Workload workload,
    Contender contender,
    Sizing sizing,
    Map<Figure, Double> figures,
    List<Moment> timeline) {
  /** A reported figure. Those of speed and of reads leave out the load; the rest cover the run. */
  enum Figure {
    WRITE_AMP("write amp", 2),
    WRITE_AMP_AFTER_LOAD("after load", 2),
    READ_AMP("read amp", 2),
    HOT_RUNS("hot runs", 2),
    SPACE_AMP("space amp", 2),
    MEAN_SPACE_AMP("mean space", 2),
    OPERATIONS_PER_SECOND("ops/s", 0),
    P50_US("p50 us", 1),
    P99_US("p99 us", 1),
    STALLS("stalls", 0),
    STALL_SECONDS("stall s", 2),
    JOULES("joules", 0);

    final String heading;
    final int decimals;

    Figure(String heading, int decimals) {
      this.heading = heading;
      this.decimals = decimals;
    }
  }

  /** The state of a run at one time. Counts include the load. */
  record Moment(
      double seconds,
      long operations,
      double writeAmp,
      double spaceAmp,
      int level0Files,
      double stallSeconds) {}

  double get(Figure figure) {
    return figures.getOrDefault(figure, Double.NaN);
  }
}
