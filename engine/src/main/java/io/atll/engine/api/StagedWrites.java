package io.atll.engine.api;

import org.jspecify.annotations.Nullable;

/**
 * A transaction's private, ordered changes, which can be read over a snapshot, undone to a mark and
 * committed atomically. Past a memory budget they move to temporary files.
 *
 * <p>It detects no conflicts: the last commit wins. It is for one thread at a time, but its views
 * may be read by any thread while more is staged.
 */
public interface StagedWrites extends Writes, AutoCloseable {
  /** Names the present state. Costs nothing, and needs no release. */
  long mark();

  /** Undoes everything staged since {@code mark}, which stays valid; later marks do not. */
  void rollbackTo(long mark);

  /** Whether there is nothing to commit. */
  boolean isEmpty();

  /** Reads a key from everything staged so far, else from {@code base}. */
  byte @Nullable [] get(ReadView base, byte[] key, ReadPurpose purpose);

  /**
   * Returns {@code base} overlaid with what was staged up to {@code mark}. The view retains what it
   * needs, so it outlives later changes, rollbacks, the commit, and the closing of {@code base}.
   */
  ReadView view(Snapshot base, long mark);

  /**
   * Commits everything staged, all or nothing. After a success only {@link #close} may follow.
   *
   * @param sync whether the commit must survive a power loss, and not only a killed process
   */
  void commit(boolean sync);

  /** Discards whatever was not committed. */
  @Override
  void close();
}
