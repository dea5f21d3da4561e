package io.atll.engine.entry;

import io.atll.engine.api.EntryBuffer;
import io.atll.engine.api.SummaryFilter;
import org.jspecify.annotations.Nullable;

/**
 * One call's worth of {@link EntryIterator#sweep}.
 *
 * @param size the size at which the buffer has had enough
 * @param filter says which stretches of a file are not wanted, if any are not
 */
public record Sweep(EntryBuffer buffer, int size, @Nullable SummaryFilter filter) {
  /** Whether an entry may be added, and would not be the last that the buffer takes. */
  public boolean takes(Entry entry) {
    return buffer.size() < size && entry.valueLength() < buffer.room();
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
