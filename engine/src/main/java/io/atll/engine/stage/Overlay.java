package io.atll.engine.stage;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.ReadCounters;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.ReadView;
import io.atll.engine.codec.KeyHash;
import io.atll.engine.entry.Entry;
import io.atll.engine.entry.EntryIterator;
import io.atll.engine.entry.FilteringIterator;
import io.atll.engine.entry.MergingIterator;
import io.atll.engine.memtable.Horizon;
import io.atll.engine.memtable.Memtable;
import io.atll.engine.slot.Version;
import io.atll.engine.sstable.BlockAccess;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Staged changes as one horizon sees them. Later staging does not disturb it.
 *
 * @param spills newest first
 * @param drops only the visible ones, oldest first
 */
record Overlay(Memtable memtable, List<Spill> spills, List<Version.Drop> drops, Horizon horizon) {

  /** The same changes under a horizon that sees no more of them. */
  Overlay seenFrom(Horizon other) {
    List<Version.Drop> seen =
        drops.isEmpty()
            ? drops
            : drops.stream().filter(drop -> other.sees(drop.sequence())).toList();
    return new Overlay(memtable, spills, seen, other);
  }

  /** The same changes, kept elsewhere. */
  Overlay holding(Memtable newMemtable, List<Spill> newSpills) {
    return new Overlay(newMemtable, List.copyOf(newSpills), drops, horizon);
  }

  /** Reads a key from the changes, else from what lies beneath them. */
  byte @Nullable [] get(
      ReadView base, byte[] key, ReadPurpose purpose, @Nullable ReadCounters counters) {
    long hash = KeyHash.of(key);
    Entry entry = memtable.get(key, hash, horizon);
    for (int i = 0; entry == null && i < spills.size(); i++) {
      entry = spills.get(i).get(key, hash, horizon);
    }
    if (isDropped(key, entry == null ? 0 : entry.sequence())) {
      return null;
    }
    return entry == null ? base.get(key, purpose, counters) : entry.copyValue();
  }

  /** The changes to a range that no later drop has removed. */
  EntryIterator changes(KeyRange range, BlockAccess access) {
    List<EntryIterator> sources = new ArrayList<>();
    sources.add(memtable.iterator(range, horizon));
    for (Spill spill : spills) {
      if (spill.extent().range().overlaps(range)) {
        sources.add(spill.iterator(range, horizon, access));
      }
    }
    return withoutDropped(MergingIterator.of(sources), range, true);
  }

  /** The changes to a range, merged with the committed entries of that range. */
  EntryIterator over(EntryIterator committed, KeyRange range) {
    EntryIterator changes = changes(range, BlockAccess.CACHED);
    for (Version.Drop drop : drops) {
      if (drop.range().encloses(range)) {
        return changes;
      }
    }
    return MergingIterator.of(List.of(changes, withoutDropped(committed, range, false)));
  }

  boolean dropsSomeOf(KeyRange range) {
    return !drops.isEmpty() && drops.stream().anyMatch(drop -> drop.range().overlaps(range));
  }

  /** Whether a drop came after the change with this number. */
  boolean isDropped(byte[] key, long number) {
    for (int i = drops.size() - 1; i >= 0 && drops.get(i).sequence() > number; i--) {
      if (drops.get(i).range().contains(key)) {
        return true;
      }
    }
    return false;
  }

  private EntryIterator withoutDropped(EntryIterator entries, KeyRange range, boolean staged) {
    if (!dropsSomeOf(range)) {
      return entries;
    }
    return new FilteringIterator(entries) {
      @Override
      protected boolean accept(Entry entry) {
        return !isDropped(entry.copyKey(), staged ? entry.sequence() : 0);
      }
    };
  }
}
