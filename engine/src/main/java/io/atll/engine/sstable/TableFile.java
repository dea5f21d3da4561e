package io.atll.engine.sstable;

import io.atll.engine.api.StorageException;
import io.atll.engine.cache.BlockCache;
import io.atll.engine.codec.ByteSource;
import io.atll.engine.codec.KeyHash;
import io.atll.engine.file.FileNames;
import io.atll.engine.file.FileSystem;
import io.atll.engine.file.OpenFile;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One table file. It is opened, and its footer, index and filter are read, only when needed.
 *
 * <p>Whoever needs the file to exist retains it, and the last release deletes it.
 */
public final class TableFile {
  private final TableStore store;
  private final long number;
  private final long size;
  private final String description;
  private final int likelyBlockSize;
  private final AtomicInteger references = new AtomicInteger();
  private final BlockCache.Shelf<BlockIndex> index;
  private volatile @Nullable Layout layout;
  private volatile @Nullable StretchCache stretchCache;
  private @Nullable OpenFile descriptor;

  private record Layout(Footer footer, BlockCache.Shelf<byte[]> filterPages) {}

  TableFile(TableStore store, long number, long size) {
    this.store = store;
    this.number = number;
    this.size = size;
    description = store.directory().describe(FileNames.table(number));
    likelyBlockSize = store.blockSize();
    index = store.cache().new Shelf<>(1);
  }

  public long number() {
    return number;
  }

  public long size() {
    return size;
  }

  /** How messages name the file. */
  public String describe() {
    return description;
  }

  public void retain() {
    references.incrementAndGet();
  }

  public void release() {
    if (references.decrementAndGet() == 0) {
      store.delete(this);
    }
  }

  /** Whether the filter lets through the key with this {@link KeyHash}. */
  public boolean mayContain(long hash) {
    Layout known = layout();
    int line = BloomFilter.line(hash, known.footer.filterLines());
    int position = line / BloomFilter.PAGE_LINES;
    byte[] page = known.filterPages.get(position);
    if (page == null) {
      page = readFilterPage(known.footer, position);
      known.filterPages.put(position, page, page.length, false);
    }
    return BloomFilter.mayContain(page, line, hash);
  }

  /** Reads every byte from disk, past the cache, and throws at the first that is wrong. */
  public void verify(Runnable checkCancelled) {
    TableVerifier.verify(this, store.directory(), checkCancelled);
  }

  @Override
  public String toString() {
    return FileNames.table(number);
  }

  /** The option's value, which need not be the one that the file was written with. */
  int likelyBlockSize() {
    return likelyBlockSize;
  }

  BlockIndex index() {
    BlockIndex found = index.get(0);
    if (found == null) {
      found = readIndex(layout().footer);
      index.put(0, found, found.heapBytes(), false);
    }
    return found;
  }

  StretchCache stretchCache(BlockIndex loaded) {
    if (stretchCache == null) {
      synchronized (this) {
        if (stretchCache == null) {
          stretchCache = new StretchCache(store.cache(), loaded.stretches().count());
        }
      }
    }
    return stretchCache;
  }

  Footer readFooter() {
    if (size < Footer.BYTES) {
      throw StorageException.damaged(description, "it is too short to have a footer");
    }
    byte[] bytes = new byte[Footer.BYTES];
    read(size - bytes.length, bytes, bytes.length);
    return Footer.decode(bytes, number, size - bytes.length, description);
  }

  BlockIndex readIndex(Footer footer) {
    byte[] encoded = readFrame(footer.indexPosition(), footer.indexBytes());
    return new BlockIndex(description, encoded, footer.dataBytes(), store.cache());
  }

  byte[] readFilterPage(Footer footer, int page) {
    int length = footer.filterPageBytes(page);
    byte[] bytes = readFrame(footer.filterPagePosition(page), length + BlockFrame.OVERHEAD);
    if (bytes.length != length) {
      throw StorageException.damaged(description, "a filter page has a wrong length");
    }
    return bytes;
  }

  byte[] readFrame(long position, int length) {
    return BlockFrame.unpack(readChecked(position, length));
  }

  ByteSource readChecked(long position, int length) {
    byte[] frame = new byte[length];
    read(position, frame, length);
    return BlockFrame.check(frame, 0, length, number, position, description);
  }

  void read(long position, byte[] into, int length) {
    boolean opened = false;
    try {
      synchronized (this) {
        if (descriptor == null) {
          descriptor = store.directory().open(FileNames.table(number), FileSystem.Access.READ);
          opened = true;
        }
        descriptor.read(position, into, length);
      }
    } finally {
      if (opened) {
        store.opened(this);
      }
    }
  }

  synchronized void closeDescriptor() {
    if (descriptor != null) {
      descriptor.close();
      descriptor = null;
    }
  }

  /** Gives back the descriptor and all cached pages. */
  void evict() {
    closeDescriptor();
    BlockIndex cached = index.peek(0);
    if (cached != null) {
      cached.blocks().clear();
    }
    index.clear();
    StretchCache derived = stretchCache;
    if (derived != null) {
      derived.clear();
    }
    Layout known = layout;
    if (known != null) {
      known.filterPages.clear();
    }
  }

  private Layout layout() {
    Layout known = layout;
    if (known == null) {
      Footer footer = readFooter();
      known = new Layout(footer, store.cache().new Shelf<>(footer.filterPages()));
      layout = known;
    }
    return known;
  }
}
