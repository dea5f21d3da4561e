package io.atll.sql.exec.join;

import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Sieve;
import io.atll.sql.exec.hash.KeyTable;
import io.atll.sql.vector.Batch;
import java.util.Arrays;
import java.util.List;

/** Right rows of a hash join, chained by key in their order. Read-only once built. */
final class BuildTable {
  static final int END = -1;

  /** Slots or bitmaps, chain links and match flags, beyond the rows and the copy of their keys. */
  static final int OVERHEAD_BYTES_PER_ROW = 48;

  private final Batch rows;
  private final KeyNumbers keys;
  private final int[] firstByKey;
  private final int[] following;
  private final boolean unique;

  BuildTable(HashJoinNode join, Batch rows, Execution execution) {
    this.rows = rows;
    this.keys = new KeyNumbers(join, rows, execution);
    this.firstByKey = new int[keys.count()];
    this.following = keys.ofRight();
    this.unique = link(following, firstByKey);
  }

  Batch rows() {
    return rows;
  }

  List<Sieve> sieves() {
    return keys.sieves();
  }

  /** Whether no two rows have one key. */
  boolean isUnique() {
    return unique;
  }

  /** For each left row, the first right row with its key, or {@link #END}. */
  int[] firstMatches(Batch left, Execution execution) {
    if (rows.size() == 0) {
      int[] none = new int[left.size()];
      Arrays.fill(none, END);
      return none;
    }
    return firstRows(keys.ofLeft(left, execution));
  }

  /** The next right row with the same key, or {@link #END}. */
  int nextMatch(int row) {
    return following[row];
  }

  private int[] firstRows(int[] numbers) {
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] != KeyTable.ABSENT) {
        numbers[i] = firstByKey[numbers[i]];
      }
    }
    return numbers;
  }

  /** Turns each row's key number into its link, and returns whether every link is {@link #END}. */
  private static boolean link(int[] rows, int[] firstByKey) {
    Arrays.fill(firstByKey, END);
    boolean unique = true;
    for (int row = rows.length - 1; row >= 0; row--) {
      int key = rows[row];
      if (key != KeyTable.ABSENT) {
        rows[row] = firstByKey[key];
        unique &= rows[row] == END;
        firstByKey[key] = row;
      }
    }
    return unique;
  }
}
