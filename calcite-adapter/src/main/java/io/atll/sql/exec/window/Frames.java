package io.atll.sql.exec.window;

/**
 * The frames of a page's rows. A frame is one stretch of rows or, with an exclusion, three: those
 * before the excluded rows, the current row if it is spared, and those after. Any may be empty.
 */
final class Frames {
  private final Frame.Exclusion exclusion;
  private final EdgeFinder start;
  private final EdgeFinder end;
  private final int parts;
  private int[] edges = {};

  Frames(Frame frame, Partitioning partitioning) {
    this.exclusion = frame.exclusion();
    this.start = EdgeFinder.of(frame.unit(), frame.start(), false, partitioning);
    this.end = EdgeFinder.of(frame.unit(), frame.end(), true, partitioning);
    this.parts = exclusion == Frame.Exclusion.NO_OTHERS ? 1 : 3;
  }

  /** Finds the frames of the next page. */
  void moveTo(Places places) {
    edges = new int[2 * parts * places.size()];
    for (int i = 0; i < places.size(); i++) {
      int from = start.find(places, i);
      int to = Math.max(from, end.find(places, i));
      if (parts == 1) {
        set(i, 0, from, to);
        continue;
      }
      int row = places.firstRow + i;
      boolean alone = exclusion == Frame.Exclusion.CURRENT_ROW;
      boolean spared = exclusion == Frame.Exclusion.TIES && from <= row && row < to;
      set(i, 0, from, Math.min(to, alone ? row : places.peersStart[i]));
      set(i, 1, row, spared ? row + 1 : row);
      set(i, 2, Math.max(from, alone ? row + 1 : places.peersEnd[i]), to);
    }
  }

  int parts() {
    return parts;
  }

  int from(int position, int part) {
    return edges[2 * (position * parts + part)];
  }

  int to(int position, int part) {
    return edges[2 * (position * parts + part) + 1];
  }

  private void set(int position, int part, int from, int to) {
    edges[2 * (position * parts + part)] = from;
    edges[2 * (position * parts + part) + 1] = Math.max(from, to);
  }
}
