package io.atll.sql.expression;

import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.LongEncoding;
import io.atll.sql.type.Values;
import io.atll.sql.vector.BytesVector;
import io.atll.sql.vector.Layout;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Selection;
import io.atll.sql.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The items of an IN list, as values of the type that is looked up. An item that no value of that
 * type equals, such as 1.5 for an integer, is left out.
 *
 * <p>Boxed values are found by binary search. Longs and slices go through an open-addressed table,
 * at most a quarter full, whose slots hold an item's index plus one.
 */
final class ValueSet {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final Object[] sorted;
  private final boolean hasNull;
  private final long[] keys;
  private final byte[][] slices;
  private final int[] slots;
  private final int shift;

  ValueSet(DataType type, List<@Nullable Object> items) {
    List<Object> kept = new ArrayList<>(items.size());
    boolean anyNull = false;
    for (Object item : items) {
      if (item == null) {
        anyNull = true;
      } else {
        Object nearest = Casts.nearest(item, type);
        if (Values.compare(nearest, item) == 0) {
          kept.add(nearest);
        }
      }
    }
    hasNull = anyNull;
    sorted = kept.toArray();
    Arrays.sort(sorted, Values::compare);
    keys = new long[sorted.length];
    slices = new byte[sorted.length][];
    slots = new int[Integer.highestOneBit(sorted.length + 1) * 8];
    shift = Long.numberOfLeadingZeros(slots.length - 1L);
    Layout layout = Layout.of(type);
    for (int i = 0; i < sorted.length; i++) {
      if (i > 0 && Values.compare(sorted[i - 1], sorted[i]) == 0) {
        continue;
      }
      if (layout == Layout.BYTES) {
        slices[i] = ComparisonKernels.bytes(sorted[i]);
        insert(i, hash(slices[i], 0, slices[i].length));
      } else if (layout == Layout.LONG && LongEncoding.fits(sorted[i], type)) {
        insert(i, LongEncoding.encode(sorted[i], type));
      }
    }
  }

  boolean hasNull() {
    return hasNull;
  }

  boolean contains(Object value) {
    return Arrays.binarySearch(sorted, value, Values::compare) >= 0;
  }

  /** The positions of the values that are in the set, and perhaps of some NULLs. */
  int[] select(Vector vector) {
    return vector instanceof BytesVector bytes ? bytes.where(this::selectEach) : selectEach(vector);
  }

  private int[] selectEach(Vector vector) {
    int[] positions = new int[vector.size()];
    int count = 0;
    for (int i = 0; i < positions.length; i++) {
      positions[count] = i;
      if (vector instanceof LongVector longs) {
        count += find(longs.values()[i], null, i);
      } else if (vector instanceof BytesVector bytes) {
        count += find(hash(bytes.array(i), bytes.offset(i), bytes.length(i)), bytes, i);
      } else {
        Object value = vector.get(i);
        count += value != null && contains(value) ? 1 : 0;
      }
    }
    return Selection.first(positions, count);
  }

  private void insert(int item, long key) {
    int slot = firstSlot(key);
    while (slots[slot] != 0) {
      slot = (slot + 1) & (slots.length - 1);
    }
    slots[slot] = item + 1;
    keys[item] = key;
  }

  private int find(long key, @Nullable BytesVector bytes, int position) {
    for (int slot = firstSlot(key); slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int item = slots[slot] - 1;
      if (keys[item] == key
          && (bytes == null || bytes.matches(position, slices[item], 0, slices[item].length))) {
        return 1;
      }
    }
    return 0;
  }

  private int firstSlot(long key) {
    return (int) ((key * GOLDEN_RATIO) >>> shift);
  }

  private static long hash(byte[] array, int offset, int length) {
    long hash = length;
    for (int i = offset; i < offset + length; i++) {
      hash = hash * 31 + array[i];
    }
    return hash;
  }
}
