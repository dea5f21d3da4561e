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
 *
 * <p>Once that room is used up, few of a scan's pages are let in. If all were, a table that is too
 * large would push out each of its pages just before the next scan came for it.
 */
public final class BlockCache {
  private static final int PAGE_OVERHEAD_BYTES = 64;
  private static final int SCANNED_PAGES_PER_ADMISSION = 32;

  private final LongSupplier capacity;
  private final Queue main = new Queue();
  private final Queue scanned = new Queue();
  private int scannedPagesOffered;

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
      Page page = requireNonNull(queue.oldest);
      queue.remove(page);
      if (page.shelf.turns[page.position] > 0) {
        page.shelf.turns[page.position]--;
        main.add(page);
      } else {
        page.shelf.forget(page.position);
      }
    }
  }

  private boolean admitsScanned(Page page) {
    long budget = capacity.getAsLong();
    return main.bytes + scanned.bytes + page.bytes <= budget
        || scanned.bytes + page.bytes <= budget / 8
        || ++scannedPagesOffered % SCANNED_PAGES_PER_ADMISSION == 0;
  }

  /** Numbered places for the pages of one file. A hit touches no {@link Page}. */
  public final class Shelf<T> {
    private final AtomicReferenceArray<@Nullable T> values;

    /** How often each page will yet go round. Set without a lock: a lost update does no harm. */
    private final byte[] turns;

    private final byte worth;

    private final @Nullable Page[] pages;

    public Shelf(int size) {
      this(size, 1);
    }

    /** A shelf whose pages go round so many times for each use, all but one of them when new. */
    public Shelf(int size, int worth) {
      this.worth = (byte) worth;
      values = new AtomicReferenceArray<>(size);
      turns = new byte[size];
      pages = new Page[size];
    }

    /** Returns a page if it is cached, and counts that as a reason to keep it. */
    public @Nullable T get(int position) {
      T value = values.get(position);
      if (value != null && turns[position] != worth) {
        turns[position] = worth;
      }
      return value;
    }

    /** Returns a page if it is cached, leaving its chances as they were. */
    public @Nullable T peek(int position) {
      return values.get(position);
    }

    /** Offers a page, unless another thread just has. One too large to share the cache is left. */
    public void put(int position, T value, int bytes, boolean byScan) {
      Page page = new Page(this, position, bytes + PAGE_OVERHEAD_BYTES);
      if (page.bytes <= capacity.getAsLong() / 2) {
        synchronized (BlockCache.this) {
          if (pages[position] == null && (!byScan || admitsScanned(page))) {
            pages[position] = page;
            turns[position] = (byte) (worth - 1);
            values.set(position, value);
            (byScan ? scanned : main).add(page);
            trim();
          }
        }
      }
    }

    /** Gives back the memory of every page. */
    public void clear() {
      synchronized (BlockCache.this) {
        for (Page page : pages) {
          if (page != null) {
            requireNonNull(page.queue).remove(page);
            forget(page.position);
          }
        }
      }
    }

    private void forget(int position) {
      pages[position] = null;
      values.set(position, null);
    }
  }

  /** The place of a cached value in its queue. Guarded by the cache's lock. */
  private static final class Page {
    final Shelf<?> shelf;
    final int position;
    final int bytes;
    @Nullable Queue queue;
    @Nullable Page older;
    @Nullable Page newer;

    Page(Shelf<?> shelf, int position, int bytes) {
      this.shelf = shelf;
      this.position = position;
      this.bytes = bytes;
    }
  }

  private static final class Queue {
    @Nullable Page oldest;
    @Nullable Page newest;
    long bytes;

    void add(Page page) {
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

    void remove(Page page) {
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
