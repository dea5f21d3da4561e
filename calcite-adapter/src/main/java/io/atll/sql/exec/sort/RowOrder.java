package io.atll.sql.exec.sort;

import io.atll.sql.spill.Workspace;
import io.atll.sql.type.Values;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.BytesVector;
import io.atll.sql.vector.DoubleVector;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Vector;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** Compares and sorts the rows of batches by a list of keys. */
final class RowOrder {
  private static final int INSERTION_SORT_ROWS = 12;
  private static final int ROWS_BETWEEN_CHECKS = 1 << 14;

  private final SortKey[] keys;

  RowOrder(List<SortKey> keys) {
    this.keys = keys.toArray(SortKey[]::new);
  }

  int compare(Batch left, int leftPosition, Batch right, int rightPosition) {
    for (SortKey key : keys) {
      Vector leftValues = left.column(key.column());
      Vector rightValues = right.column(key.column());
      int order = leftValues.compare(leftPosition, rightValues, rightPosition);
      if (order != 0) {
        boolean hasNull = leftValues.isNull(leftPosition) || rightValues.isNull(rightPosition);
        return (hasNull ? !key.nullsFirst() : key.descending()) ? -order : order;
      }
    }
    return 0;
  }

  /** The positions of the rows in order; equal rows keep theirs. */
  int[] sort(Batch rows, Workspace workspace) {
    int[] positions = new int[rows.size()];
    Arrays.setAll(positions, i -> i);
    if (positions.length > 1) {
      long[] prefixes = prefixes(rows.column(keys[0].column()), keys[0]);
      new MergeSort(rows, workspace)
          .sort(prefixes.clone(), positions.clone(), prefixes, positions, 0, positions.length);
    }
    return positions;
  }

  /** A long for each value that orders as it does, except that different values may tie. */
  private static long[] prefixes(Vector values, SortKey key) {
    long[] prefixes = new long[values.size()];
    int shared = values instanceof BytesVector slices ? sharedLength(slices) : 0;
    for (int i = 0; i < prefixes.length; i++) {
      if (values.isNull(i)) {
        prefixes[i] = key.nullsFirst() ? Long.MIN_VALUE : Long.MAX_VALUE;
      } else {
        long prefix = prefix(values, i, shared);
        prefixes[i] = key.descending() ? ~prefix : prefix;
      }
    }
    return prefixes;
  }

  private static long prefix(Vector values, int position, int skippedBytes) {
    if (values instanceof LongVector longs) {
      return longs.values()[position];
    } else if (values instanceof DoubleVector doubles) {
      return Values.orderedBits(doubles.values()[position]);
    } else if (values instanceof BytesVector slices) {
      byte[] array = slices.array(position);
      int offset = slices.offset(position);
      long word = 0;
      for (int i = skippedBytes; i < skippedBytes + Long.BYTES; i++) {
        word = word << Byte.SIZE | (i < slices.length(position) ? array[offset + i] & 0xFF : 0);
      }
      return word ^ Long.MIN_VALUE;
    }
    return values.get(position) instanceof BigDecimal decimal
        ? Values.orderedBits(decimal.doubleValue())
        : 0;
  }

  /** How many leading bytes all values share, as URLs and numbered names do. */
  private static int sharedLength(BytesVector slices) {
    int first = -1;
    int shared = 0;
    for (int i = 0; i < slices.size() && (first < 0 || shared > 0); i++) {
      if (slices.isNull(i)) {
        continue;
      }
      if (first < 0) {
        first = i;
        shared = slices.length(i);
      }
      int start = slices.offset(first);
      int offset = slices.offset(i);
      int mismatch =
          Arrays.mismatch(
              slices.array(first),
              start,
              start + shared,
              slices.array(i),
              offset,
              offset + Math.min(shared, slices.length(i)));
      shared = mismatch < 0 ? shared : mismatch;
    }
    return shared;
  }

  /** Sorts positions along with their prefixes, and looks at the rows only where those tie. */
  private final class MergeSort {
    private final Batch rows;
    private final Workspace workspace;

    MergeSort(Batch rows, Workspace workspace) {
      this.rows = rows;
      this.workspace = workspace;
    }

    /** Sorts a stretch of the target, given a source that holds the same and is used as scratch. */
    void sort(
        long[] sourcePrefixes, int[] source, long[] prefixes, int[] target, int from, int to) {
      if (to - from <= INSERTION_SORT_ROWS) {
        insertionSort(prefixes, target, from, to);
        return;
      }
      if (to - from >= ROWS_BETWEEN_CHECKS) {
        workspace.checkCancelled();
      }
      int middle = (from + to) >>> 1;
      sort(prefixes, target, sourcePrefixes, source, from, middle);
      sort(prefixes, target, sourcePrefixes, source, middle, to);
      boolean ordered = !precedes(sourcePrefixes, source, middle, middle - 1);
      int left = from;
      int right = middle;
      for (int i = from; i < to; i++) {
        boolean takeRight =
            left == middle
                || (!ordered && right < to && precedes(sourcePrefixes, source, right, left));
        int taken = takeRight ? right++ : left++;
        prefixes[i] = sourcePrefixes[taken];
        target[i] = source[taken];
      }
    }

    private void insertionSort(long[] prefixes, int[] positions, int from, int to) {
      for (int i = from + 1; i < to; i++) {
        for (int j = i; j > from && precedes(prefixes, positions, j, j - 1); j--) {
          long prefix = prefixes[j];
          prefixes[j] = prefixes[j - 1];
          prefixes[j - 1] = prefix;
          int position = positions[j];
          positions[j] = positions[j - 1];
          positions[j - 1] = position;
        }
      }
    }

    private boolean precedes(long[] prefixes, int[] positions, int one, int other) {
      return prefixes[one] != prefixes[other]
          ? prefixes[one] < prefixes[other]
          : compare(rows, positions[one], rows, positions[other]) < 0;
    }
  }
}
