package io.atll.engine.memtable;

import java.util.Arrays;

/**
 * Which sequence numbers a reader sees: those up to a last one, less any that a transaction undid.
 * Immutable.
 */
public final class Horizon {
  private static final long[] NOTHING_UNDONE = new long[0];

  public static final Horizon EVERYTHING = through(Long.MAX_VALUE);

  private final long last;

  /**
   * Strictly ascending pairs: each undoes the numbers above its first, through its second. Later
   * horizons append to the same array, beyond {@code undoneLength}.
   */
  private final long[] undone;

  private final int undoneLength;

  private Horizon(long last, long[] undone, int undoneLength) {
    this.last = last;
    this.undone = undone;
    this.undoneLength = undoneLength;
  }

  public static Horizon through(long last) {
    return new Horizon(last, NOTHING_UNDONE, 0);
  }

  public boolean sees(long sequence) {
    return sequence <= last && (undoneLength == 0 || boundsBelow(sequence) % 2 == 0);
  }

  /** Whether it sees any number from 1 through {@code sequence}. */
  public boolean seesAnyThrough(long sequence) {
    return sequence > (undoneLength > 0 && undone[0] == 0 ? undone[1] : 0);
  }

  public Horizon withLast(long newLast) {
    return new Horizon(newLast, undone, undoneLength);
  }

  /**
   * Also hides the numbers above {@code mark}, through {@code latest}, which is above all hidden so
   * far or the greatest of them. Only the newest horizon of a transaction may be extended.
   */
  public Horizon undoing(long mark, long latest) {
    int kept = boundsBelow(mark + 1);
    boolean appends = kept == undoneLength && kept + 2 <= undone.length;
    long[] bounds = appends ? undone : Arrays.copyOf(undone, 2 * kept + 4);
    if (kept % 2 == 0 && kept > 0 && bounds[kept - 1] == mark) {
      kept--;
      bounds = appends ? bounds.clone() : bounds;
    }
    if (kept % 2 == 0) {
      bounds[kept++] = mark;
    }
    bounds[kept++] = latest;
    return new Horizon(last, bounds, kept);
  }

  private int boundsBelow(long sequence) {
    int found = Arrays.binarySearch(undone, 0, undoneLength, sequence);
    return found >= 0 ? found : -found - 1;
  }
}
