package io.atll.engine.slot;

import io.atll.engine.api.KeyRange;
import io.atll.engine.codec.Bytes;
import io.atll.engine.entry.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Maps a key to the one slot that owns it.
 *
 * <p>Invariant: the slots tile the key space in order, so the first guard is the empty key and each
 * slot ends at the next one's guard.
 */
public final class GuardTable {
  private final List<Slot> slots;
  private final byte[][] guards;

  public GuardTable(List<Slot> slots) {
    this.slots = List.copyOf(slots);
    guards = slots.stream().map(Slot::guard).toArray(byte[][]::new);
    byte[] expected = Bytes.EMPTY;
    for (Slot slot : slots) {
      if (!Arrays.equals(expected, slot.guard()) || slot.range().isEmpty()) {
        throw new IllegalArgumentException("Slot " + slot.id() + " is out of place");
      }
      expected = slot.range().to();
    }
    if (expected != null) {
      throw new IllegalArgumentException("The slots stop short of the last key");
    }
  }

  public List<Slot> slots() {
    return slots;
  }

  public Slot slotFor(byte[] key) {
    return slots.get(indexFor(key));
  }

  public Slot slotFor(Entry entry) {
    return slots.get(indexFor(entry.keyArray(), entry.keyOffset(), entry.keyLength()));
  }

  public @Nullable Slot withId(long id) {
    for (Slot slot : slots) {
      if (slot.id() == id) {
        return slot;
      }
    }
    return null;
  }

  public List<Slot> overlapping(KeyRange range) {
    return range.isEmpty()
        ? List.of()
        : slots.subList(indexFor(range.from()), indexBefore(range.to()) + 1);
  }

  /** The position of the slot that owns a key. */
  public int indexFor(byte[] key) {
    return indexFor(key, 0, key.length);
  }

  private int indexFor(byte[] key, int offset, int length) {
    int low = 0;
    int high = guards.length - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (Bytes.compare(guards[middle], 0, guards[middle].length, key, offset, length) <= 0) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** The position of the last slot with a key before an exclusive bound, or -1. */
  public int indexBefore(byte @Nullable [] bound) {
    if (bound == null) {
      return guards.length - 1;
    }
    int index = indexFor(bound);
    return Arrays.equals(guards[index], bound) ? index - 1 : index;
  }

  /** The first guard after a key that a commit asked for, if there is one. */
  byte @Nullable [] boundaryAfter(byte[] key) {
    for (int index = indexFor(key) + 1; index < guards.length; index++) {
      if (slots.get(index).boundary()) {
        return guards[index];
      }
    }
    return null;
  }

  /** Replaces the slots that the given ones cover. */
  GuardTable with(Slot... replacements) {
    int first = indexFor(replacements[0].guard());
    int last = indexBefore(replacements[replacements.length - 1].range().to());
    List<Slot> edited = new ArrayList<>(slots.subList(0, first));
    Collections.addAll(edited, replacements);
    edited.addAll(slots.subList(last + 1, slots.size()));
    return new GuardTable(edited);
  }
}
