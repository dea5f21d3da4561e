package io.atll.sql.expression;

import io.atll.sql.vector.Batch;
import java.util.Arrays;

/** The rows of a batch that a conditional expression still has to look at, as it narrows them. */
final class Undecided {
  /** Selecting from the last selection reuses its decoded columns, but each level costs a frame. */
  private static final int DEEPEST_SELECTION = 16;

  private final Batch whole;
  private Batch rows;
  private int[] positions;
  private int depth;

  Undecided(Batch batch) {
    whole = batch;
    rows = batch;
    positions = new int[batch.size()];
    Arrays.setAll(positions, i -> i);
  }

  Batch rows() {
    return rows;
  }

  boolean isEmpty() {
    return positions.length == 0;
  }

  /** Where in the whole batch each of the rows is. */
  int[] positions() {
    return positions;
  }

  /** Keeps only the rows at these ascending positions of {@link #rows}. */
  void keep(int[] kept) {
    if (kept.length == positions.length) {
      return;
    }
    int[] composed = new int[kept.length];
    for (int i = 0; i < kept.length; i++) {
      composed[i] = positions[kept[i]];
    }
    positions = composed;
    rows = ++depth % DEEPEST_SELECTION == 0 ? whole.select(composed) : rows.select(kept);
  }

  /** Removes the rows at these ascending positions of {@link #rows}. */
  void remove(int[] removed) {
    if (removed.length > 0) {
      keep(complement(removed, positions.length));
    }
  }

  /** The positions below a size that are not among these ascending ones. */
  static int[] complement(int[] positions, int size) {
    int[] others = new int[size - positions.length];
    int next = 0;
    for (int i = 0; i - next < others.length; i++) {
      if (next < positions.length && positions[next] == i) {
        next++;
      } else {
        others[i - next] = i;
      }
    }
    return others;
  }
}
