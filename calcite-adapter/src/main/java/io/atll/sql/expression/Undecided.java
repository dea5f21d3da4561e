package io.atll.sql.expression;

import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Selection;
import org.jspecify.annotations.Nullable;

/** The rows of a batch that a conditional expression still has to look at, as it narrows them. */
final class Undecided {
  /** Selecting from the last selection reuses its decoded columns, but each level costs a frame. */
  private static final int DEEPEST_SELECTION = 16;

  private final Batch whole;
  private Batch rows;

  /** Null while they are all there. */
  private int @Nullable [] positions;

  private int depth;

  Undecided(Batch batch) {
    whole = batch;
    rows = batch;
  }

  Batch rows() {
    return rows;
  }

  boolean isEmpty() {
    return rows.size() == 0;
  }

  /** Where in the whole batch each of the rows is. */
  int[] positions() {
    return positions == null ? Selection.range(0, rows.size()) : positions;
  }

  /** Keeps only the rows at these ascending positions of {@link #rows}. */
  void keep(int[] kept) {
    if (kept.length < rows.size()) {
      positions = positions == null ? kept : Selection.compose(positions, kept, kept.length);
      rows = ++depth % DEEPEST_SELECTION == 0 ? whole.select(positions) : rows.select(kept);
    }
  }

  /** Removes the rows at these ascending positions of {@link #rows}. */
  void remove(int[] removed) {
    if (removed.length > 0) {
      keep(Selection.complement(removed, rows.size()));
    }
  }
}
