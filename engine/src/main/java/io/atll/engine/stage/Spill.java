package io.atll.engine.stage;

import io.atll.engine.api.KeyRange;
import io.atll.engine.codec.ByteSink;
import io.atll.engine.codec.ByteSource;
import io.atll.engine.entry.Entry;
import io.atll.engine.entry.EntryIterator;
import io.atll.engine.entry.FilteringIterator;
import io.atll.engine.entry.MergingIterator;
import io.atll.engine.memtable.Horizon;
import io.atll.engine.memtable.Memtable;
import io.atll.engine.sstable.BlockAccess;
import io.atll.engine.sstable.Extent;
import io.atll.engine.sstable.TableStore;
import io.atll.engine.sstable.TableWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Staged changes in a table file that no manifest names, so the next open removes a stray one.
 *
 * <p>A rollback may need any version of a key, so each value is all of them, newest first:
 *
 * <pre>version: number:varint, then 0 for a delete, or value length + 1:varint and the value</pre>
 *
 * @param generation how many merges its changes have been through
 */
record Spill(Extent extent, int generation) {

  /** Writes the visible versions of a memtable, or returns null if there are none. */
  static @Nullable Spill of(Memtable memtable, Horizon horizon, TableStore tables) {
    Memtable.VersionIterator entries = memtable.iterator(KeyRange.ALL, horizon);
    Entry entry = entries.first();
    if (entry == null) {
      return null;
    }
    ByteSink versions = new ByteSink(256);
    try (TableWriter file = tables.newSpillWriter()) {
      for (; entry != null; entry = entries.next()) {
        for (Entry version = entry; version != null; version = entries.olderVersion()) {
          versions.putVarint(version.sequence());
          versions.putVarint(version.isTombstone() ? 0 : version.valueLength() + 1);
          versions.put(version.valueArray(), version.valueOffset(), version.valueLength());
        }
        write(entry, versions, file);
      }
      return new Spill(file.finish(false), 0);
    }
  }

  /** Writes the versions of several spills as one. */
  static Spill merge(List<Spill> newestFirst, TableStore tables) {
    EntryIterator keys = MergingIterator.of(newestFirst.stream().map(Spill::stored).toList());
    List<EntryIterator> sources = newestFirst.stream().map(Spill::stored).toList();
    @Nullable Entry[] heads = sources.stream().map(EntryIterator::first).toArray(Entry[]::new);
    ByteSink versions = new ByteSink(256);
    try (TableWriter file = tables.newSpillWriter()) {
      for (Entry key = keys.first(); key != null; key = keys.next()) {
        for (int i = 0; i < heads.length; i++) {
          Entry head = heads[i];
          if (head != null && head.compareKey(key) == 0) {
            versions.put(head.valueArray(), head.valueOffset(), head.valueLength());
            heads[i] = sources.get(i).next();
          }
        }
        write(key, versions, file);
      }
      return new Spill(file.finish(false), newestFirst.get(0).generation + 1);
    }
  }

  @Nullable Entry get(byte[] key, long hash, Horizon horizon) {
    Entry entry = extent.range().contains(key) ? extent.get(key, hash, BlockAccess.CACHED) : null;
    return entry != null && narrow(entry, horizon, newSource()) ? entry : null;
  }

  EntryIterator iterator(KeyRange range, Horizon horizon, BlockAccess access) {
    ByteSource versions = newSource();
    return new FilteringIterator(extent.iterator(range, access)) {
      @Override
      protected boolean accept(Entry entry) {
        return narrow(entry, horizon, versions);
      }
    };
  }

  void retain() {
    extent.file().retain();
  }

  void release() {
    extent.file().release();
  }

  private EntryIterator stored() {
    return extent.iterator(KeyRange.ALL, BlockAccess.MERGING);
  }

  private ByteSource newSource() {
    return new ByteSource(extent.file().describe());
  }

  private static void write(Entry key, ByteSink versions, TableWriter file) {
    key.setValue(versions.array(), 0, versions.size());
    file.add(key, 0);
    versions.clear();
  }

  /** Turns a stored entry into its newest visible version, if it has one. */
  private static boolean narrow(Entry entry, Horizon horizon, ByteSource versions) {
    versions.reset(
        entry.valueArray(), entry.valueOffset(), entry.valueOffset() + entry.valueLength());
    while (versions.remaining() > 0) {
      long number = versions.getVarlong();
      int length = versions.getVarint() - 1;
      int offset = versions.skip(Math.max(0, length));
      if (horizon.sees(number)) {
        entry.setSequence(number);
        if (length < 0) {
          entry.setTombstone();
        } else {
          entry.setValue(versions.array(), offset, length);
        }
        return true;
      }
    }
    return false;
  }
}
