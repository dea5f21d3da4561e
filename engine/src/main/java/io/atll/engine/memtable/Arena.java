package io.atll.engine.memtable;

import static java.util.Objects.requireNonNull;

import io.atll.engine.api.TemporaryFile;
import io.atll.engine.cache.BlockCache;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Memory that is handed out and never freed, in chunks, so that an entry costs the collector no
 * object. An address is a chunk's index and a word offset in it.
 *
 * <p>One thread allocates. Others may follow any address that they got from a published entry.
 */
final class Arena {
  private static final int OFFSET_BITS = 14;
  private static final int WORD = Integer.BYTES;
  private static final int MAX_CHUNK = WORD << OFFSET_BITS;
  private static final int FIRST_CHUNK = 256;

  private volatile byte[] @Nullable [] chunks = new byte[4][];
  private volatile @Nullable PagedOut pagedOut;
  private int chunkCount;
  private long bytes;

  private record PagedOut(TemporaryFile file, long[] positions, BlockCache.Shelf<byte[]> cached) {}

  /** Allocations that are read together, and so are kept together. */
  final class Region {
    private int chunk;
    private int used;
    private int capacity;

    /** Returns the address of so many zero bytes. */
    int allocate(int length) {
      int size = (length + WORD - 1) & -WORD;
      bytes += size;
      if (size > capacity - used) {
        if (size > MAX_CHUNK / 8) {
          return addChunk(size);
        }
        // Chunks start small, so that a transaction of one row allocates little.
        capacity = Math.min(MAX_CHUNK, Math.max(Math.max(FIRST_CHUNK, size), 4 * capacity));
        chunk = addChunk(capacity);
        used = 0;
      }
      used += size;
      return chunk + (used - size) / WORD;
    }
  }

  static int offset(int address) {
    return (address & ((1 << OFFSET_BITS) - 1)) * WORD;
  }

  byte[] chunk(int address) {
    byte[] chunk = chunks[address >>> OFFSET_BITS];
    return chunk != null ? chunk : pageIn(address >>> OFFSET_BITS);
  }

  long bytes() {
    return bytes;
  }

  /** Moves a finished arena to a file. Readers go on, through the cache. */
  void pageOut(TemporaryFile file, BlockCache cache) {
    long[] positions = new long[chunkCount];
    for (int i = 0; i < chunkCount; i++) {
      byte[] chunk = chunk(i << OFFSET_BITS);
      positions[i] = file.append(chunk, 0, chunk.length);
    }
    pagedOut = new PagedOut(file, positions, cache.new Shelf<>(chunkCount));
    chunks = new byte[chunkCount][];
  }

  private byte[] pageIn(int index) {
    PagedOut source = requireNonNull(pagedOut);
    byte[] chunk = source.cached.get(index);
    if (chunk == null) {
      chunk = source.file.read(source.positions[index]);
      source.cached.put(index, chunk, chunk.length, false);
    }
    return chunk;
  }

  private int addChunk(int size) {
    byte[][] all = chunkCount < chunks.length ? chunks : Arrays.copyOf(chunks, 2 * chunkCount);
    all[chunkCount] = new byte[size];
    chunks = all;
    return chunkCount++ << OFFSET_BITS;
  }
}
