package io.atll.sql.vector;

import io.atll.engine.codec.KeyHash;
import org.jspecify.annotations.Nullable;

/** Packs text and binary: as a dictionary and codes if few values differ, else end to end. */
final class PackedBytes {
  private static final int MOST_CODES = 255;
  private static final int SLOT_BITS = 10;

  /** An array, an offset and a length. */
  private static final int BYTES_PER_SLICE = 12;

  private PackedBytes() {}

  static PackedColumn of(BytesVector vector) {
    int size = vector.size();
    byte[] codes = new byte[size];
    int[] distinct = code(vector, codes);
    BytesVector copy = copy(distinct == null ? vector : vector.gather(distinct, distinct.length));
    int bytes = PackedColumn.OVERHEAD_BYTES + copy.array(0).length + BYTES_PER_SLICE * copy.size();
    return distinct == null
        ? PackedColumn.Plain.of(copy, bytes)
        : PackedColumn.Plain.of(new BytesVector(copy, codes, vector.nulls(), size), bytes + size);
  }

  /**
   * Fills in the codes, and returns the position of each one's value; null if they are too many.
   */
  private static int @Nullable [] code(BytesVector vector, byte[] codes) {
    int[] firsts = new int[Math.min(MOST_CODES, vector.size() / 2 + 1)];
    int count = 0;
    // A slot holds a code plus one.
    byte[] slots = new byte[1 << SLOT_BITS];
    for (int i = 0; i < codes.length; i++) {
      byte[] array = vector.array(i);
      int offset = vector.offset(i);
      int length = vector.length(i);
      int slot = (int) (KeyHash.of(array, offset, length) >>> (Long.SIZE - SLOT_BITS));
      while (slots[slot] != 0
          && !vector.matches(firsts[(slots[slot] & 0xFF) - 1], array, offset, length)) {
        slot = (slot + 1) & (slots.length - 1);
      }
      if (slots[slot] == 0) {
        if (count == firsts.length) {
          return null;
        }
        firsts[count++] = i;
        slots[slot] = (byte) count;
      }
      codes[i] = (byte) (slots[slot] - 1);
    }
    return Selection.first(firsts, count);
  }

  /** The same values in one new array. */
  private static BytesVector copy(BytesVector vector) {
    int[] offsets = new int[vector.size()];
    int[] lengths = new int[offsets.length];
    int total = 0;
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = total;
      lengths[i] = vector.length(i);
      total += lengths[i];
    }
    byte[] all = new byte[total];
    byte[][] arrays = new byte[offsets.length][];
    for (int i = 0; i < offsets.length; i++) {
      System.arraycopy(vector.array(i), vector.offset(i), all, offsets[i], lengths[i]);
      arrays[i] = all;
    }
    return new BytesVector(vector.type(), arrays, offsets, lengths, vector.nulls(), offsets.length);
  }
}
