package io.atll.engine.sstable;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.Summarizer;
import io.atll.engine.codec.ByteSink;
import io.atll.engine.codec.Bytes;
import io.atll.engine.codec.Lz4;
import io.atll.engine.entry.Entry;
import io.atll.engine.file.FileNames;
import io.atll.engine.file.FileSystem;
import io.atll.engine.file.OpenFile;
import io.atll.engine.jit.Seam;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Writes one table file from entries in ascending key order. */
public final class TableWriter implements AutoCloseable {
  private static final int WRITE_BYTES = 128 << 10;

  /** After a block that would not compress, this many are stored without trying. */
  private static final int INCOMPRESSIBLE_SKIP = 7;

  private static final BiFunction<TableWriter, Boolean, Boolean> EMIT_BLOCK =
      Seam.binary((writer, compress) -> writer.emit(writer.block.finish(), compress));

  private final TableStore store;
  private final long number;
  private final OpenFile file;
  private final @Nullable WriteBehind writeBehind;
  private final int blockSize;
  private final @Nullable Lz4 lz4;
  private final StretchMarker stretches;
  private final BlockBuilder block = new BlockBuilder();
  private final ByteSink indexItems = new ByteSink(256);
  private final ByteSink pending = new ByteSink(256);
  private final ByteSink lastKey = new ByteSink(32);
  private byte[] firstKey = Bytes.EMPTY;
  private long[] hashes = new long[64];
  private long written;
  private int entries;
  private int tombstones;
  private int blocks;
  private int blocksToSkip;
  private boolean finished;

  TableWriter(
      TableStore store,
      int blockSize,
      boolean compress,
      Summarizer summarizer,
      boolean writesBehind) {
    this.store = store;
    stretches = new StretchMarker(summarizer);
    this.blockSize = blockSize;
    lz4 = compress ? new Lz4() : null;
    number = store.directory().newFileNumber();
    file = store.directory().open(FileNames.table(number), FileSystem.Access.CREATE);
    writeBehind = writesBehind ? new WriteBehind(file) : null;
  }

  /** Adds an entry under the given sequence number, in place of its own. */
  public void add(Entry entry, long sequence) {
    byte[] key = entry.keyArray();
    int offset = entry.keyOffset();
    int length = entry.keyLength();
    int shared = Bytes.sharedPrefix(lastKey.array(), 0, lastKey.size(), key, offset, length);
    if (entries == 0) {
      firstKey = entry.copyKey();
    } else if (shared == length
        || (shared < lastKey.size()
            && Byte.compareUnsigned(key[offset + shared], lastKey.array()[shared]) < 0)) {
      throw new IllegalArgumentException("Keys must ascend");
    }
    // A large value gets a block to itself, so that reading its neighbours does not load it.
    if (block.entries() > 0 && (block.size() >= blockSize || entry.valueLength() > blockSize)) {
      finishBlock(Bytes.EMPTY);
    }
    if (block.entries() == 0) {
      int boundLength = entries == 0 ? length : shared + 1;
      indexItems.putVarint(boundLength);
      indexItems.put(key, offset, boundLength);
    }
    block.add(entry, shared, sequence);
    stretches.add(entry);

    lastKey.truncate(shared);
    lastKey.put(key, offset + shared, length - shared);
    if (entries == hashes.length) {
      hashes = Arrays.copyOf(hashes, 2 * entries);
    }
    hashes[entries++] = entry.keyHash();
  }

  /** The size of the file so far, less its last block, index and filter. */
  public long bytes() {
    return written + pending.size();
  }

  public int entries() {
    return entries;
  }

  public int blocks() {
    return blocks;
  }

  /**
   * Completes a file of at least one entry. The caller must release it.
   *
   * @param durable whether to sync its bytes; syncing its name is left to the caller
   * @return the whole file
   */
  public Extent finish(boolean durable) {
    finishBlock(Bytes.successor(lastKey.toArray()));
    long dataBytes = bytes();
    byte[] filter = BloomFilter.build(hashes, entries);
    ByteSink part = new ByteSink(0);
    for (int at = 0; at < filter.length; at += BloomFilter.PAGE_BYTES) {
      part.put(filter, at, Math.min(BloomFilter.PAGE_BYTES, filter.length - at));
      emit(part, false);
      part.clear();
    }
    long indexPosition = bytes();
    part.putVarint(blocks);
    part.put(indexItems);
    emit(part, false);
    new Footer(dataBytes, filter.length / BloomFilter.LINE_BYTES, (int) (bytes() - indexPosition))
        .writeTo(pending, number, bytes());
    writePending();
    if (writeBehind != null) {
      writeBehind.await();
    }
    if (durable) {
      file.sync();
    }
    file.close();
    finished = true;
    TableFile table = store.file(number, written);
    table.retain();
    KeyRange range = KeyRange.closed(firstKey, lastKey.toArray());
    return new Extent(table, range, written, entries, tombstones, 0);
  }

  /** Deletes the file unless it was finished. */
  @Override
  public void close() {
    if (!finished) {
      if (writeBehind != null) {
        writeBehind.abandon();
      }
      file.close();
      store.directory().delete(FileNames.table(number));
    }
  }

  private void finishBlock(byte[] end) {
    long start = bytes();
    boolean attempt = lz4 != null && blocksToSkip == 0;
    if (!EMIT_BLOCK.apply(this, attempt) && lz4 != null) {
      blocksToSkip = attempt ? INCOMPRESSIBLE_SKIP : blocksToSkip - 1;
    }
    indexItems.putVarint(bytes() - start);
    indexItems.putVarint(block.entries());
    indexItems.putVarint(block.tombstones());
    indexItems.putSized(stretches.endBlock(block.entries(), end));

    tombstones += block.tombstones();
    blocks++;
    block.clear();
  }

  private boolean emit(ByteSink bytes, boolean attemptCompression) {
    boolean compressed =
        BlockFrame.encode(bytes, attemptCompression ? lz4 : null, number, bytes(), pending);
    if (pending.size() >= WRITE_BYTES) {
      writePending();
      if (writeBehind != null) {
        writeBehind.wrote(written);
      }
    }
    return compressed;
  }

  private void writePending() {
    file.write(written, pending.array(), 0, pending.size());
    written += pending.size();
    pending.clear();
  }
}
