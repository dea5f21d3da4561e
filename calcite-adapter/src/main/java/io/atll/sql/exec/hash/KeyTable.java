package io.atll.sql.exec.hash;

import io.atll.sql.spill.RowStore;
import io.atll.sql.spill.Workspace;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.BatchBuilder;
import io.atll.sql.vector.BytesVector;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Selection;
import io.atll.sql.vector.Vector;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Numbers distinct keys from 0, a batch at a time and with no object per key. NULL equals NULL.
 *
 * <p>Open addressing: a slot holds 32 bits of hash above the key's number plus one. A batch is
 * first matched on those bits alone and then checked column by column in tight loops; only the rare
 * rows that fail the check are looked up with full comparisons.
 */
public final class KeyTable {
  /** The number of a key that is not in the table. */
  public static final int ABSENT = -1;

  private static final long TAG = 0xFFFFFFFF00000000L;

  private final BatchBuilder builder;
  private Batch keys;
  private long[] slots = new long[2];
  private int shift = Long.SIZE - 1;

  public KeyTable(List<DataType> types) {
    builder = new BatchBuilder(types);
    keys = builder.build();
  }

  public int size() {
    return keys.size();
  }

  /** The keys, each at its number. */
  public Batch keys() {
    return keys;
  }

  public long retainedBytes() {
    return builder.retainedBytes() + (long) Long.BYTES * slots.length;
  }

  /** The number of each row's key; new keys are added. */
  public int[] add(Batch rows) {
    return lookUp(rows, true);
  }

  /** The number of each row's key, or {@link #ABSENT}. Threads that only find may share a table. */
  public int[] find(Batch rows) {
    return lookUp(rows, false);
  }

  /** Adds the rows, and returns the first of each key that is new. */
  public Batch addNew(Batch rows) {
    int known = size();
    int[] numbers = add(rows);
    boolean[] taken = new boolean[size() - known];
    int[] positions = new int[taken.length];
    int count = 0;
    for (int i = 0; count < positions.length; i++) {
      if (numbers[i] >= known && !taken[numbers[i] - known]) {
        taken[numbers[i] - known] = true;
        positions[count++] = i;
      }
    }
    return rows.select(positions);
  }

  /** The rows that are not in the table. */
  public Batch absent(Batch rows) {
    int[] numbers = find(rows);
    return rows.where(i -> numbers[i] == ABSENT);
  }

  /** For each key, by its number, whether it is one of the rows of a store. */
  public boolean[] presentIn(RowStore store, Workspace workspace) {
    boolean[] present = new boolean[size()];
    Supplier<@Nullable Batch> pages = store.reader();
    for (Batch page; (page = pages.get()) != null; ) {
      workspace.checkCancelled();
      for (int number : find(page)) {
        if (number != ABSENT) {
          present[number] = true;
        }
      }
    }
    return present;
  }

  private void makeRoom(int keyCount) {
    if (keyCount <= slots.length / 2) {
      return;
    }
    long[] old = slots;
    slots = new long[Integer.highestOneBit(keyCount - 1) << 2];
    shift = Long.SIZE - Integer.numberOfTrailingZeros(slots.length);
    int mask = slots.length - 1;
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >>> shift);
        while (slots[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        slots[slot] = entry;
      }
    }
  }

  private int[] lookUp(Batch rows, boolean adding) {
    Combinations combinations = Combinations.of(rows);
    if (combinations != null) {
      return combinations.spread(lookUpEach(combinations.distinct(), adding));
    }
    return lookUpEach(rows, adding);
  }

  private int[] lookUpEach(Batch rows, boolean adding) {
    long[] hashes = Hashes.of(rows);
    int[] numbers = new int[rows.size()];
    if (adding) {
      makeRoom(size() + rows.size());
    }
    int[] added = matchTags(hashes, numbers, adding);
    if (added.length > 0) {
      builder.append(rows.select(added));
      keys = builder.build();
    }

    for (int column = 0; column < rows.width(); column++) {
      Vector given = rows.column(column);
      int wrong = firstMismatch(given, keys.column(column), numbers, 0);
      while (wrong < numbers.length) {
        numbers[wrong] = lookUpExactly(rows, wrong, hashes[wrong] & TAG, adding);
        wrong = firstMismatch(given, keys.column(column), numbers, wrong + 1);
      }
    }
    return numbers;
  }

  /** Fills in the likely numbers, and returns the rows that took new ones. */
  private int[] matchTags(long[] hashes, int[] numbers, boolean adding) {
    int[] added = new int[adding ? numbers.length : 0];
    int addedCount = 0;
    long[] table = slots;
    int mask = table.length - 1;
    for (int i = 0; i < numbers.length; i++) {
      long tag = hashes[i] & TAG;
      int slot = (int) (tag >>> shift);
      long entry = table[slot];
      while (entry != 0 && (entry & TAG) != tag) {
        slot = (slot + 1) & mask;
        entry = table[slot];
      }
      if (entry == 0 && adding) {
        added[addedCount++] = i;
        entry = tag | (size() + addedCount);
        table[slot] = entry;
      }
      numbers[i] = (int) entry - 1;
    }
    return Selection.first(added, addedCount);
  }

  private static int firstMismatch(Vector given, Vector stored, int[] numbers, int from) {
    boolean noNulls = given.nulls() == null && stored.nulls() == null;
    int i = from;
    if (noNulls && given instanceof LongVector left && stored instanceof LongVector right) {
      long[] givenValues = left.values();
      long[] storedValues = right.values();
      while (i < numbers.length && (numbers[i] < 0 || givenValues[i] == storedValues[numbers[i]])) {
        i++;
      }
    } else if (noNulls
        && given instanceof BytesVector left
        && stored instanceof BytesVector right) {
      while (i < numbers.length
          && (numbers[i] < 0
              || right.matches(numbers[i], left.array(i), left.offset(i), left.length(i)))) {
        i++;
      }
    } else {
      while (i < numbers.length && (numbers[i] < 0 || given.compare(i, stored, numbers[i]) == 0)) {
        i++;
      }
    }
    return i;
  }

  private int lookUpExactly(Batch rows, int position, long tag, boolean adding) {
    int slot = (int) (tag >>> shift);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int number = (int) slots[slot] - 1;
      if ((slots[slot] & TAG) == tag && keys.sameRow(number, rows, position)) {
        return number;
      }
    }
    if (!adding) {
      return ABSENT;
    }
    builder.append(rows, position);
    keys = builder.build();
    slots[slot] = tag | size();
    return size() - 1;
  }
}
