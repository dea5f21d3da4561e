package io.atll.engine.read;

import io.atll.engine.api.StorageException;
import io.atll.engine.api.TemporaryFile;
import io.atll.engine.cache.BlockCache;
import io.atll.engine.memtable.Memtable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A memtable, the log that holds the same commits, and a count of the states that read it. */
public final class LoggedMemtable {
  private final Memtable entries = new Memtable();
  private final long log;
  private int readers;
  private @Nullable TemporaryFile pages;

  public LoggedMemtable(long log) {
    this.log = log;
  }

  public Memtable entries() {
    return entries;
  }

  public long log() {
    return log;
  }

  synchronized void retain() {
    readers++;
  }

  /** Returns whether that was the last reader. */
  synchronized boolean release() {
    if (--readers == 0 && pages != null) {
      pages.close();
    }
    return readers == 0;
  }

  /** Moves it off the heap, if it is flushed and some snapshot still holds it there. */
  void pageOut(Supplier<TemporaryFile> files, BlockCache cache) {
    TemporaryFile file;
    synchronized (this) {
      if (readers == 0 || pages != null) {
        return;
      }
      file = files.get();
      pages = file;
      readers++;
    }
    try {
      entries.pageOut(file, cache);
    } catch (StorageException e) {
      synchronized (this) {
        pages = null;
      }
      file.close();
      throw e;
    } finally {
      release();
    }
  }
}
