package io.atll.sql.spill;

import io.atll.engine.api.TemporaryFile;
import io.atll.sql.error.Cancellation;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * The working memory and temporary files of one statement. Closing it gives back whatever an
 * operator has not. Several threads may use it.
 */
public final class Workspace implements AutoCloseable {
  /** What all statements of the JVM hold: many at once spill early rather than fill the heap. */
  private static final AtomicLong HELD_BY_ALL = new AtomicLong();

  private static final long LIMIT_FOR_ALL = Runtime.getRuntime().maxMemory() / 3;

  /** Whatever others hold, each reservation may take this part of the limit, or it would crawl. */
  private static final int GUARANTEED_PART = 8;

  private static final long GUARANTEED_BYTES = 64 * 1024;

  private final long limit;
  private final Supplier<TemporaryFile> fileSource;
  private final Cancellation cancellation;
  private final Set<TemporaryFile> files = new HashSet<>();
  private long held;
  private long peak;
  private long spilledBytes;
  private boolean closed;

  public Workspace(long limit, Supplier<TemporaryFile> fileSource, Cancellation cancellation) {
    this.limit = limit;
    this.fileSource = fileSource;
    this.cancellation = cancellation;
  }

  /** A share of the memory, at first empty. */
  public Reservation reserve() {
    return new Reservation();
  }

  public void checkCancelled() {
    cancellation.check();
  }

  /** The most memory that was reserved at one time. */
  public synchronized long peakBytes() {
    return peak;
  }

  public synchronized long spilledBytes() {
    return spilledBytes;
  }

  synchronized TemporaryFile createFile() {
    TemporaryFile file = fileSource.get();
    files.add(file);
    return file;
  }

  synchronized void delete(TemporaryFile file) {
    if (files.remove(file)) {
      file.close();
    }
  }

  synchronized void countSpilled(long bytes) {
    spilledBytes += bytes;
  }

  @Override
  public synchronized void close() {
    closed = true;
    HELD_BY_ALL.addAndGet(-held);
    held = 0;
    List.copyOf(files).forEach(this::delete);
  }

  private synchronized boolean add(long bytes) {
    if (closed) {
      return false;
    }
    held += bytes;
    peak = Math.max(peak, held);
    return HELD_BY_ALL.addAndGet(bytes) <= LIMIT_FOR_ALL && held <= limit;
  }

  /** The memory that one structure holds. */
  public final class Reservation implements AutoCloseable {
    private long bytes;

    private Reservation() {}

    /** Records what the structure holds now, and says whether it may go on growing. */
    public boolean resize(long newBytes) {
      boolean fits = add(newBytes - bytes);
      bytes = newBytes;
      long guaranteed =
          Math.max(GUARANTEED_BYTES, Math.min(limit, LIMIT_FOR_ALL) / GUARANTEED_PART);
      // A quarter is left for the operators that this one feeds.
      return newBytes <= guaranteed || (fits && newBytes <= limit - limit / 4);
    }

    @Override
    public void close() {
      if (bytes != 0) {
        resize(0);
      }
    }
  }
}
