package io.atll.engine.cache;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides which decoded pieces of files stay on the heap.
 *
 * <p>There is no map: a file keeps its pages on a {@link Shelf}, by position, so a hit is an array
 * load with no hashing, lock or allocation. A miss probes the filter of every run, and a general
 * cache's lookup would cost more than each of those probes.
 *
 * <p>Pages wait in one of two queues, and one that was used since it last reached the front goes
 * round again in the main queue. Pages that a long scan loaded wait in the other, which is emptied
 * first while it holds more than an eighth of the budget. So a scan can fill an idle cache, and
 * takes no more than that eighth from a busy one.
 */
public final class BlockCache {
  private static final int PAGE_OVERHEAD_BYTES = 64;

  private final LongSupplier capacity;
  private final Queue main = new Queue();
  private final Queue scanned = new Queue();

  /** Makes a cache whose budget in bytes may change at any time. */
  public BlockCache(LongSupplier capacity) {
    this.capacity = capacity;
  }

  public synchronized long usedBytes() {
    return main.bytes + scanned.bytes;
  }

  /** Evicts down to the budget. */
  public synchronized void trim() {
    long budget = capacity.getAsLong();
    while (main.bytes + scanned.bytes > budget) {
      Queue queue = scanned.bytes > budget / 8 ? scanned : main;
      Page<?> page = requireNonNull(queue.oldest);
      queue.remove(page);
      if (page.used) {
        page.used = false;
        main.add(page);
      } else {
        page.shelf.pages.set(page.position, null);
      }
    }
  }

  /** Numbered places for the pages of one file. */
  public final class Shelf<T> {
    private final AtomicReferenceArray<@Nullable Page<T>> pages;

    public Shelf(int size) {
      pages = new AtomicReferenceArray<>(size);
    }

    /** Returns a page if it is cached, and counts that as a reason to keep it. */
    public @Nullable T get(int position) {
      Page<T> page = pages.get(position);
      if (page == null) {
        return null;
      }
      if (!page.used) {
        page.used = true;
      }
      return page.value;
    }

    /** Returns a page if it is cached, leaving its chances as they were. */
    public @Nullable T peek(int position) {
      Page<T> page = pages.get(position);
      return page == null ? null : page.value;
    }

    /** Offers a page, unless another thread just has. One too large to share the cache is left. */
    public void put(int position, T value, int bytes, boolean byScan) {
      Page<T> page = new Page<>(this, position, value, bytes + PAGE_OVERHEAD_BYTES);
      if (page.bytes <= capacity.getAsLong() / 2) {
        synchronized (BlockCache.this) {
          if (pages.compareAndSet(position, null, page)) {
            (byScan ? scanned : main).add(page);
            trim();
          }
        }
      }
    }

    /** Gives back the memory of every page. */
    public void clear() {
      synchronized (BlockCache.this) {
        for (int position = 0; position < pages.length(); position++) {
          Page<T> page = pages.getAndSet(position, null);
          if (page != null) {
            requireNonNull(page.queue).remove(page);
          }
        }
      }
    }
  }

  private static final class Page<T> {
    final Shelf<T> shelf;
    final int position;
    final T value;
    final int bytes;

    /** Set without a lock: a lost update only costs the page one turn. */
    boolean used;

    @Nullable Queue queue;
    @Nullable Page<?> older;
    @Nullable Page<?> newer;

    Page(Shelf<T> shelf, int position, T value, int bytes) {
      this.shelf = shelf;
      this.position = position;
      this.value = value;
      this.bytes = bytes;
    }
  }

  private static final class Queue {
    @Nullable Page<?> oldest;
    @Nullable Page<?> newest;
    long bytes;

    void add(Page<?> page) {
      page.queue = this;
      page.older = newest;
      if (newest == null) {
        oldest = page;
      } else {
        newest.newer = page;
      }
      newest = page;
      bytes += page.bytes;
    }

    void remove(Page<?> page) {
      if (page.older == null) {
        oldest = page.newer;
      } else {
        page.older.newer = page.newer;
      }
      if (page.newer == null) {
        newest = page.older;
      } else {
        page.newer.older = page.older;
      }
      page.older = null;
      page.newer = null;
      bytes -= page.bytes;
    }
  }
}
