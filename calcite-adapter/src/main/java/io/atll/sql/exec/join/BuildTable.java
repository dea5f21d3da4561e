package io.atll.sql.exec.join;

import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Expressions;
import io.atll.sql.exec.KeyBitmap;
import io.atll.sql.exec.Sieve;
import io.atll.sql.exec.hash.KeyTable;
import io.atll.sql.expression.ColumnBounds;
import io.atll.sql.expression.ColumnReference;
import io.atll.sql.expression.Constant;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.DataType;
import io.atll.sql.type.LongEncoding;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.LongVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Right rows of a hash join, chained by key in their order. Read-only once built. */
final class BuildTable {
  static final int END = -1;

  /** Slots, chain links, match flags and sieves, beyond the rows and the copy of their keys. */
  static final int OVERHEAD_BYTES_PER_ROW = 48;

  private final HashJoinNode join;
  private final Batch rows;
  private final KeyTable keys;
  private final int[] firstByKey;
  private final int[] following;

  BuildTable(HashJoinNode join, Batch rows, Execution execution) {
    this.join = join;
    this.rows = rows;
    this.keys = new KeyTable(Expressions.types(join.rightKeys));
    // Holds each row's key number until the chains are linked.
    this.following = new int[rows.size()];
    Supplier<@Nullable Batch> slices = rows.slices();
    int from = 0;
    for (Batch slice; (slice = slices.get()) != null; from += slice.size()) {
      execution.checkCancelled();
      Batch sliceKeys = Expressions.evaluate(join.rightKeys, slice, execution);
      int[] numbers = keys.add(sliceKeys);
      dropNullKeys(sliceKeys, numbers);
      System.arraycopy(numbers, 0, following, from, numbers.length);
    }
    this.firstByKey = new int[keys.size()];
    Arrays.fill(firstByKey, END);
    for (int row = following.length - 1; row >= 0; row--) {
      int key = following[row];
      if (key != KeyTable.ABSENT) {
        following[row] = firstByKey[key];
        firstByKey[key] = row;
      }
    }
  }

  Batch rows() {
    return rows;
  }

  /** What the left columns that are keys must hold for a row to have a match. */
  List<Sieve> sieves() {
    List<Sieve> sieves = new ArrayList<>();
    for (int i = 0; i < join.keys.size(); i++) {
      if (join.leftKeys.get(i) instanceof ColumnReference column
          && !join.keys.get(i).nullsMatch()
          && keys.keys().column(i) instanceof LongVector held) {
        KeyBitmap bitmap = KeyBitmap.of(held);
        if (bitmap != null) {
          Expression least = constant(bitmap.least(), held.type());
          Expression greatest = constant(bitmap.greatest(), held.type());
          sieves.add(new Sieve(new ColumnBounds(column.index(), least, greatest), bitmap));
        }
      }
    }
    return sieves;
  }

  /** For each left row, the first right row with its key, or {@link #END}. */
  int[] firstMatches(Batch left, Execution execution) {
    if (rows.size() == 0) {
      int[] none = new int[left.size()];
      Arrays.fill(none, END);
      return none;
    }
    int[] matches = keys.find(Expressions.evaluate(join.leftKeys, left, execution));
    for (int i = 0; i < matches.length; i++) {
      if (matches[i] != KeyTable.ABSENT) {
        matches[i] = firstByKey[matches[i]];
      }
    }
    return matches;
  }

  /** The next right row with the same key, or {@link #END}. */
  int nextMatch(int row) {
    return following[row];
  }

  /** Leaves out of every chain the rows with a NULL that matches nothing. */
  private void dropNullKeys(Batch sliceKeys, int[] numbers) {
    for (int column = 0; column < sliceKeys.width(); column++) {
      boolean[] nulls = sliceKeys.column(column).nulls();
      if (nulls != null && !join.keys.get(column).nullsMatch()) {
        for (int i = 0; i < numbers.length; i++) {
          numbers[i] = nulls[i] ? KeyTable.ABSENT : numbers[i];
        }
      }
    }
  }

  private static Expression constant(long encoded, DataType type) {
    return new Constant(LongEncoding.decode(encoded, type), type);
  }
}
