package io.atll.sql.exec.window;

import io.atll.sql.vector.Batch;

/** Passes stretches of a window's rows, each meant for a numbered group, on in batches. */
final class RowFeed {
  /** Takes rows, and the group of each. */
  interface Sink {
    void add(int[] groups, Batch rows);
  }

  private final Partitioning partitioning;
  private final Sink sink;
  private final int[] groups;
  private final int[] rows;
  private int count;

  RowFeed(Partitioning partitioning, Sink sink) {
    this.partitioning = partitioning;
    this.sink = sink;
    this.groups = new int[partitioning.rows.rowsPerBatch()];
    this.rows = new int[groups.length];
  }

  void add(int group, int from, int to) {
    for (int row = from; row < to; row++) {
      groups[count] = group;
      rows[count++] = row;
      if (count == rows.length) {
        flush();
      }
    }
  }

  void flush() {
    if (count > 0) {
      sink.add(groups, partitioning.select(rows, count));
      count = 0;
    }
  }
}
