package io.atll.engine.sstable;

import io.atll.engine.file.OpenFile;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * Has the disk take what a file has so far, while its writer goes on with the rest.
 *
 * <p>Otherwise all of it is written in the closing sync: the writer then waits for the disk, which
 * was idle until then, and so does any commit that syncs meanwhile. Java cannot start that writing
 * without waiting for it, so a short-lived thread does the waiting. Durability never rests on this.
 */
final class WriteBehind {
  private static final long STEP_BYTES = 2 << 20;

  private final OpenFile file;
  private CompletableFuture<Void> running = CompletableFuture.completedFuture(null);
  private long startedAt;

  WriteBehind(OpenFile file) {
    this.file = file;
  }

  /** Told the file's size after each write. */
  void wrote(long size) {
    if (size - startedAt >= STEP_BYTES && running.isDone()) {
      await();
      startedAt = size;
      running = CompletableFuture.runAsync(file::sync, WriteBehind::start);
    }
  }

  /** Returns once no sync is running, and fails if the last did: the next might not show it. */
  void await() {
    try {
      running.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      throw e;
    }
  }

  /** As {@link #await}, for a file that is being given up, whatever came of the sync. */
  void abandon() {
    running.exceptionally(failure -> null).join();
  }

  private static void start(Runnable sync) {
    Thread thread = new Thread(sync, "atll-write-behind");
    thread.setDaemon(true);
    thread.start();
  }
}
