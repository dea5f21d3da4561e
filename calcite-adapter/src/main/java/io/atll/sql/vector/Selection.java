package io.atll.sql.vector;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Ascending positions of rows in a batch.
 *
 * <p>Loops over rows, here and elsewhere, sit in small methods that call nothing large. A loop
 * makes its method hot, and the JIT compiler would take seconds over all that such a method calls.
 */
public final class Selection {
  private Selection() {}

  /** So many positions in a row. */
  public static int[] range(int from, int count) {
    int[] positions = new int[count];
    for (int i = 0; i < count; i++) {
      positions[i] = from + i;
    }
    return positions;
  }

  /** The start of an array, as an array of just that length. */
  public static int[] first(int[] positions, int count) {
    return count == positions.length ? positions : Arrays.copyOf(positions, count);
  }

  /** Where a vector of booleans is TRUE. */
  public static int[] whereTrue(LongVector truths) {
    long[] values = truths.values();
    boolean[] nulls = truths.nulls();
    int[] positions = new int[truths.size()];
    int count = 0;
    for (int i = 0; i < positions.length; i++) {
      positions[count] = i;
      count += nulls != null && nulls[i] ? 0 : (int) values[i];
    }
    return first(positions, count);
  }

  public static int[] whereSet(boolean[] flags) {
    int[] positions = new int[flags.length];
    int count = 0;
    for (int i = 0; i < flags.length; i++) {
      positions[count] = i;
      count += flags[i] ? 1 : 0;
    }
    return first(positions, count);
  }

  /** 1 at each of the positions, and 0 at the others below a size. */
  public static long[] truths(int[] positions, int size) {
    long[] truths = new long[size];
    for (int position : positions) {
      truths[position] = 1;
    }
    return truths;
  }

  /** Those that are not marked as NULL. */
  public static int[] withoutNulls(int[] positions, boolean @Nullable [] nulls) {
    if (nulls == null) {
      return positions;
    }
    int[] kept = new int[positions.length];
    int count = 0;
    for (int position : positions) {
      kept[count] = position;
      count += nulls[position] ? 0 : 1;
    }
    return first(kept, count);
  }

  /** The elements of one array at the first {@code count} positions of another, in any order. */
  public static int[] compose(int[] positions, int[] wanted, int count) {
    int[] composed = new int[count];
    for (int i = 0; i < count; i++) {
      composed[i] = positions[wanted[i]];
    }
    return composed;
  }

  /** The other positions below a size. */
  public static int[] complement(int[] positions, int size) {
    boolean[] left = new boolean[size];
    Arrays.fill(left, true);
    for (int position : positions) {
      left[position] = false;
    }

    return whereSet(left);
  }
}
