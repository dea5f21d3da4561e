package io.atll.engine.sstable;

import static java.util.Objects.requireNonNull;

import io.atll.engine.api.KeyRange;
import io.atll.engine.cache.BlockCache;
import io.atll.engine.codec.ByteSink;
import io.atll.engine.codec.ByteSource;
import io.atll.engine.codec.Bytes;
import io.atll.engine.entry.Entry;
import io.atll.engine.entry.EntryIterator;
import io.atll.engine.entry.Sweep;
import io.atll.engine.jit.Seam;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Walks a key range of one table file. Only the blocks at its ends pay for comparing to bounds. */
final class TableIterator implements EntryIterator {
  /** A walk past this many blocks is a scan: it reads ahead, and does not displace hot blocks. */
  private static final int SCAN_BLOCKS = 8;

  private static final int READ_AHEAD_BYTES = 64 << 10;

  private static final BiFunction<TableIterator, Boolean, TableIterator> FETCH =
      Seam.binary(TableIterator::fetch);

  private final TableFile file;
  private final KeyRange range;
  private final BlockAccess access;
  private final BlockIndex index;
  private final BlockIterator entries;
  private int block;
  private int blocksSinceSeek;

  /** Whether the current block may hold keys past the end that the walk is heading for. */
  private boolean atEdge;

  private byte[] window = Bytes.EMPTY;
  private long windowStart;
  private int windowLength;
  private @Nullable ByteSink reused;

  TableIterator(TableFile file, KeyRange range, long defaultSequence, BlockAccess access) {
    this.file = file;
    this.range = range;
    this.access = access;
    index = file.index();
    entries = new BlockIterator(file.describe(), defaultSequence);
  }

  /** Reads the one block that can hold a key, which must be in the range. */
  @Nullable Entry get(byte[] key) {
    int found = index.find(key);
    if (found < 0) {
      return null;
    }
    load(found, false);
    return entries.get(key);
  }

  @Override
  public @Nullable Entry seek(byte[] key) {
    if (range.endsBefore(key)) {
      return null;
    }
    byte[] target = range.startsAfter(key) ? range.from() : key;
    blocksSinceSeek = 0;

    return enterForward(Math.max(0, index.find(target))) ? forward(entries.seek(target)) : null;
  }

  @Override
  public @Nullable Entry seekBefore(byte @Nullable [] key) {
    byte[] target = key == null || range.endsBefore(key) ? range.to() : key;
    blocksSinceSeek = 0;
    return enterBackward(index.findBefore(target)) ? backward(entries.seekBefore(target)) : null;
  }

  @Override
  public @Nullable Entry next() {
    return forward(entries.next());
  }

  @Override
  public @Nullable Entry sweep(Entry current, Sweep sweep, @Nullable Entry limit) {
    Entry stop = limit;
    if (atEdge) {
      Entry end = Entry.ofKey(requireNonNull(range.to()));
      stop = limit != null && limit.compareKey(end) < 0 ? limit : end;
    } else if (limit != null && index.endsBefore(block, limit)) {
      stop = null;
    }
    return forward(entries.sweep(current, sweep, stop));
  }

  @Override
  public @Nullable Entry previous() {
    return backward(entries.previous());
  }

  private @Nullable Entry forward(@Nullable Entry inBlock) {
    Entry entry = inBlock == null && enterForward(block + 1) ? entries.first() : inBlock;
    return entry != null && atEdge && !entry.isBefore(range.to()) ? null : entry;
  }

  private @Nullable Entry backward(@Nullable Entry inBlock) {
    Entry entry = inBlock == null && enterBackward(block - 1) ? entries.seekBefore(null) : inBlock;
    return entry != null && atEdge && entry.compareKey(range.from()) < 0 ? null : entry;
  }

  private boolean enterForward(int target) {
    byte[] to = range.to();
    if (target == index.count() || (to != null && index.compareBound(target, to) >= 0)) {
      return false;
    }
    atEdge = to != null && (target + 1 == index.count() || index.compareBound(target + 1, to) > 0);
    load(target, true);
    return true;
  }

  private boolean enterBackward(int target) {
    if (target < 0
        || (target + 1 < index.count() && index.compareBound(target + 1, range.from()) <= 0)) {
      return false;
    }
    atEdge = index.compareBound(target, range.from()) < 0;
    load(target, false);
    return true;
  }

  private void load(int target, boolean forward) {
    block = target;
    blocksSinceSeek++;
    BlockCache.Shelf<byte[]> cached = index.blocks();
    byte[] bytes = !isScanning() && access.fillsCache() ? cached.get(block) : cached.peek(block);
    if (bytes == null) {
      TableIterator unused = FETCH.apply(this, forward);
    } else {
      entries.prefetchKeys(bytes, file.likelyBlockSize());
      entries.load(bytes);
    }

    if (access.counters() != null) {
      access.counters().countBlock();
    }
  }

  private boolean isScanning() {
    return blocksSinceSeek > SCAN_BLOCKS || access.kind() == BlockAccess.Kind.SCAN;
  }

  /** Loads the current block from the file, and offers it to the cache. */
  private TableIterator fetch(boolean forward) {
    ByteSource frame = readFrame(forward && isScanning());
    if (access.kind() == BlockAccess.Kind.MERGE) {
      reused = reused == null ? new ByteSink(0) : reused;
      BlockFrame.unpack(frame, reused);
      entries.load(reused.array(), reused.size());
    } else {
      byte[] bytes = BlockFrame.unpack(frame);
      if (access.fillsCache()) {
        index.blocks().put(block, bytes, bytes.length, isScanning());
      }
      entries.load(bytes, bytes.length);
    }
    return this;
  }

  private ByteSource readFrame(boolean ahead) {
    long position = index.position(block);
    int length = index.storedBytes(block);
    if (!ahead || length > READ_AHEAD_BYTES) {
      return file.readChecked(position, length);
    }
    if (position < windowStart || position + length > windowStart + windowLength) {
      long end = index.position(index.findBefore(range.to()) + 1);
      int wanted = (int) Math.min(READ_AHEAD_BYTES, end - position);
      if (window.length < wanted) {
        window = new byte[wanted];
      }
      windowLength = 0;
      file.read(position, window, wanted);
      windowStart = position;
      windowLength = wanted;
    }
    return BlockFrame.check(
        window, (int) (position - windowStart), length, file.number(), position, file.describe());
  }
}
