package io.atll.engine.entry;

import io.atll.engine.api.EntryBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One call's worth of {@link EntryIterator#sweep}.
 *
 * @param size the size at which the buffer has had enough
 */
public record Sweep(EntryBuffer buffer, int size) {
  /** Whether an entry may be added, and would not be the last that the buffer takes. */
  public boolean takes(Entry entry) {
    return buffer.size() < size && entry.valueLength() < buffer.room();
  }

  /** Takes entries from the current one on, and returns the first that it did not take. */
  public @Nullable Entry run(EntryIterator entries, @Nullable Entry current) {
    Entry entry = current;
    while (entry != null && takes(entry)) {
      entry = entries.sweep(entry, this, null);
    }
    return entry;
  }

  /** Adds an entry, unless it is a tombstone. */
  public void add(Entry entry) {
    if (!entry.isTombstone()) {
      buffer.add(
          entry.keyArray(),
          entry.keyOffset(),
          entry.keyLength(),
          entry.valueArray(),
          entry.valueOffset(),
          entry.valueLength());
    }
  }
}
