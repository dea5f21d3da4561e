package io.atll.engine.memtable;

import static java.util.Objects.requireNonNull;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.TemporaryFile;
import io.atll.engine.cache.BlockCache;
import io.atll.engine.codec.Bytes;
import io.atll.engine.codec.KeyHash;
import io.atll.engine.entry.Entry;
import io.atll.engine.entry.EntryIterator;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keys in order, each with its versions from newest to oldest.
 *
 * <pre>version: older version:u32 value length:i32 (-1 for a tombstone) sequence:u64 value</pre>
 *
 * <p>A key has one skip-list node however often it is written, so a scan does not wade through
 * overwrites. One thread adds, in ascending order of sequence, while any number read.
 */
public final class Memtable {
  private static final int OLDER = 0;
  private static final int LENGTH = 4;
  private static final int SEQUENCE = 8;
  private static final int VALUE = 16;
  private static final int TOMBSTONE = -1;

  /** An estimate counts the sparsest level that has so many nodes in the range. */
  private static final int SAMPLE_NODES = 64;

  /** So many entries are fetched before any is used, so that their cache misses overlap. */
  private static final int FETCHED_TOGETHER = 32;

  private final Arena arena = new Arena();
  private final SkipList keys = new SkipList(arena);
  private final Arena.Region versions = arena.new Region();
  private volatile @Nullable HashIndex index = new HashIndex(keys);

  /** The approximate contents of a range. */
  public record Sample(long values, long tombstones, long bytes) {}

  /** Copies in an entry, under the given sequence number in place of its own. */
  public void add(Entry entry, long sequence) {
    HashIndex nodes = requireNonNull(index);
    long hash = entry.keyHash();
    int node = nodes.find(entry.keyArray(), entry.keyOffset(), entry.keyLength(), hash);
    int version = versions.allocate(VALUE + entry.valueLength());
    byte[] chunk = arena.chunk(version);
    int at = Arena.offset(version);
    Bytes.putInt(chunk, at + OLDER, node == SkipList.NONE ? 0 : keys.payload(node));
    Bytes.putInt(chunk, at + LENGTH, entry.isTombstone() ? TOMBSTONE : entry.valueLength());
    Bytes.putLong(chunk, at + SEQUENCE, sequence);
    System.arraycopy(
        entry.valueArray(), entry.valueOffset(), chunk, at + VALUE, entry.valueLength());
    if (node == SkipList.NONE) {
      nodes.add(hash, keys.add(entry.keyArray(), entry.keyOffset(), entry.keyLength(), version));
    } else {
      keys.setPayload(node, version);
    }
  }

  /**
   * Readies for adding an entry. Calls in a row overlap their cache misses, which {@link #add} must
   * take one at a time.
   */
  public void prefetch(Entry entry) {
    requireNonNull(index).prefetch(entry.keyHash());
  }

  public boolean isEmpty() {
    return keys.size() == 0;
  }

  /** The memory in use. For the adding thread only. */
  public long bytes() {
    return arena.bytes() + keys.bytes() + requireNonNull(index).bytes();
  }

  /** The newest visible version of a key, whose {@link KeyHash} is given. */
  public @Nullable Entry get(byte[] key, long hash, Horizon horizon) {
    HashIndex nodes = index;
    if (nodes == null) {
      return iterator(KeyRange.closed(key, key), horizon).first();
    }
    int node = nodes.find(key, 0, key.length, hash);
    if (node == SkipList.NONE) {
      return null;
    }
    Entry entry = Entry.ofKey(key);
    return readVisible(keys.payload(node), horizon, entry) == 0 ? null : entry;
  }

  /** Walks the newest visible version of each key in a range. */
  public VersionIterator iterator(KeyRange range, Horizon horizon) {
    return new VersionIterator(range, horizon);
  }

  /** Passes on the newest visible version of each key, without the cost of ordering them. */
  public void forEach(Horizon horizon, Consumer<Entry> action) {
    Entry entry = new Entry();
    for (int i = 0; i < keys.size(); i++) {
      keys.readKey(keys.node(i), entry);
      if (readVisible(keys.payload(keys.node(i)), horizon, entry) != 0) {
        action.accept(entry);
      }
    }
  }

  /** Passes on the newest version of each key, in key order. */
  public void forEachInOrder(Consumer<Entry> action) {
    int[] nodes = keys.sortedNodes();
    Entry[] entries = new Entry[FETCHED_TOGETHER];
    Arrays.setAll(entries, i -> new Entry());
    for (int from = 0; from < nodes.length; from += entries.length) {
      int count = Math.min(entries.length, nodes.length - from);
      fetch(nodes, from, count, entries);
      for (int i = 0; i < count; i++) {
        action.accept(entries[i]);
      }
    }
  }

  public Sample sample(KeyRange range) {
    Entry entry = new Entry();
    for (int level = keys.height() - 1; ; level--) {
      long nodes = 0;
      long tombstones = 0;
      long bytes = 0;
      int node = keys.ceiling(range.from(), level);
      for (; node != SkipList.NONE; node = keys.next(node, level)) {
        keys.readKey(node, entry);
        if (!entry.isBefore(range.to())) {
          break;
        }
        readVisible(keys.payload(node), Horizon.EVERYTHING, entry);
        nodes++;
        tombstones += entry.isTombstone() ? 1 : 0;
        bytes += entry.keyLength() + entry.valueLength();
      }
      if (level == 0 || nodes >= SAMPLE_NODES) {
        int shift = 2 * level;
        return new Sample((nodes - tombstones) << shift, tombstones << shift, bytes << shift);
      }
    }
  }

  /** Moves a memtable that will not be added to again off the heap. Readers go on undisturbed. */
  public void pageOut(TemporaryFile file, BlockCache cache) {
    keys.finish();
    arena.pageOut(file, cache);
    index = null;
  }

  private void fetch(int[] nodes, int from, int count, Entry[] into) {
    for (int i = 0; i < count; i++) {
      keys.readKey(nodes[from + i], into[i]);
    }
    for (int i = 0; i < count; i++) {
      readVisible(keys.payload(nodes[from + i]), Horizon.EVERYTHING, into[i]);
    }
  }

  /** Reads the first visible version from this one on, and returns it, or 0 if there is none. */
  private int readVisible(int newest, Horizon horizon, Entry into) {
    for (int version = newest; version != 0; version = older(version)) {
      byte[] chunk = arena.chunk(version);
      int at = Arena.offset(version);
      long sequence = Bytes.getLong(chunk, at + SEQUENCE);
      if (horizon.sees(sequence)) {
        int length = Bytes.getInt(chunk, at + LENGTH);
        if (length == TOMBSTONE) {
          into.setTombstone();
        } else {
          into.setValue(chunk, at + VALUE, length);
        }
        into.setSequence(sequence);
        return version;
      }
    }
    return 0;
  }

  private int older(int version) {
    return Bytes.getInt(arena.chunk(version), Arena.offset(version) + OLDER);
  }

  /** An iterator that can also step through the older versions of its current key. */
  public final class VersionIterator implements EntryIterator {
    private final Entry entry = new Entry();
    private final KeyRange range;
    private final Horizon horizon;
    private int node;
    private int version;

    private VersionIterator(KeyRange range, Horizon horizon) {
      this.range = range;
      this.horizon = horizon;
    }

    @Override
    public @Nullable Entry seek(byte[] key) {
      return forwardFrom(keys.ceiling(range.startsAfter(key) ? range.from() : key, 0));
    }

    @Override
    public @Nullable Entry seekBefore(byte @Nullable [] key) {
      return backwardFrom(keys.lower(key == null || range.endsBefore(key) ? range.to() : key));
    }

    @Override
    public @Nullable Entry next() {
      return forwardFrom(keys.next(node, 0));
    }

    @Override
    public @Nullable Entry previous() {
      return backwardFrom(keys.previous(node));
    }

    /** Moves to the next older visible version of the current key, if it has one. */
    public @Nullable Entry olderVersion() {
      version = readVisible(older(version), horizon, entry);
      return version == 0 ? null : entry;
    }

    private @Nullable Entry forwardFrom(int start) {
      for (node = start; node != SkipList.NONE; node = keys.next(node, 0)) {
        keys.readKey(node, entry);
        if (!entry.isBefore(range.to())) {
          return null;
        }
        if (readValue()) {
          return entry;
        }
      }
      return null;
    }

    private @Nullable Entry backwardFrom(int start) {
      for (node = start; node != SkipList.NONE; node = keys.previous(node)) {
        keys.readKey(node, entry);
        if (entry.compareKey(range.from()) < 0) {
          return null;
        }
        if (readValue()) {
          return entry;
        }
      }
      return null;
    }

    private boolean readValue() {
      version = readVisible(keys.payload(node), horizon, entry);
      return version != 0;
    }
  }
}
