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
import io.atll.sql.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the distinct keys of a hash join's right rows. One key whose values lie close together,
 * as most ids do, needs only a bitmap; anything else goes into a {@link KeyTable}.
 */
final class KeyNumbers {
  private final HashJoinNode join;
  private final KeyTable table;
  private final KeyBitmap.@Nullable Ranks ranks;
  private final int[] ofRight;

  /** For each key that is a bare column of the left rows, what it must hold. */
  private final List<Sieve> sieves = new ArrayList<>();

  KeyNumbers(HashJoinNode join, Batch right, Execution execution) {
    this.join = join;
    this.table = new KeyTable(Expressions.types(join.rightKeys));
    Vector sole =
        join.keys.size() == 1 && join.rightKeys.get(0) instanceof ColumnReference column
            ? right.column(column.index())
            : null;
    KeyBitmap bitmap = sole == null ? null : addSieve(0, sole);
    ranks =
        bitmap != null && LongEncoding.alwaysFits(join.leftKeys.get(0).type())
            ? bitmap.ranks()
            : null;
    ofRight =
        ranks != null && sole instanceof LongVector longs
            ? ranks.of(longs)
            : hash(right, execution);
    for (int key = 0; sole == null && key < join.keys.size(); key++) {
      addSieve(key, table.keys().column(key));
    }
  }

  int count() {
    return ranks == null ? table.size() : ranks.count();
  }

  /** The number of each right row's key, or {@link KeyTable#ABSENT} if it can match nothing. */
  int[] ofRight() {
    return ofRight;
  }

  /** The number of each left row's key, or {@link KeyTable#ABSENT}. */
  int[] ofLeft(Batch left, Execution execution) {
    Batch keys = Expressions.evaluate(join.leftKeys, left, execution);
    return ranks == null ? table.find(keys) : ranks.of((LongVector) keys.column(0));
  }

  /** What left rows must hold to have a match. */
  List<Sieve> sieves() {
    return sieves;
  }

  private int[] hash(Batch right, Execution execution) {
    int[] all = new int[right.size()];
    Supplier<@Nullable Batch> slices = right.slices();
    int from = 0;
    for (Batch slice; (slice = slices.get()) != null; from += slice.size()) {
      execution.checkCancelled();
      Batch keys = Expressions.evaluate(join.rightKeys, slice, execution);
      int[] numbers = table.add(keys);
      for (int key = 0; key < keys.width(); key++) {
        boolean[] nulls = keys.column(key).nulls();
        for (int i = 0;
            nulls != null && !join.keys.get(key).nullsMatch() && i < numbers.length;
            i++) {
          numbers[i] = nulls[i] ? KeyTable.ABSENT : numbers[i];
        }
      }
      System.arraycopy(numbers, 0, all, from, numbers.length);
    }
    return all;
  }

  /** Returns the set of a key's values, if they are longs and NULL matches nothing. */
  private @Nullable KeyBitmap addSieve(int key, Vector values) {
    KeyBitmap bitmap =
        values instanceof LongVector longs && !join.keys.get(key).nullsMatch()
            ? KeyBitmap.of(longs)
            : null;
    if (bitmap != null && join.leftKeys.get(key) instanceof ColumnReference column) {
      Expression least = constant(bitmap.least(), values.type());
      Expression greatest = constant(bitmap.greatest(), values.type());
      sieves.add(new Sieve(new ColumnBounds(column.index(), least, greatest), bitmap));
    }
    return bitmap;
  }

  private static Expression constant(long encoded, DataType type) {
    return new Constant(LongEncoding.decode(encoded, type), type);
  }
}
