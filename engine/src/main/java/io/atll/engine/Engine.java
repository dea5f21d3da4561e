package io.atll.engine;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.RangeEstimate;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.Snapshot;
import io.atll.engine.api.StagedWrites;
import io.atll.engine.api.TemporaryFile;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open ATLL database. Safe for any number of threads. */
public interface Engine extends AutoCloseable {
  /** Reads the newest committed value of a key, or null. */
  byte @Nullable [] get(byte[] key, ReadPurpose purpose);

  Snapshot snapshot();

  /** Starts a set of changes. Allocates next to nothing until the first is made. */
  StagedWrites stage();

  /** Estimates a range from block indexes, reading no data. */
  RangeEstimate estimate(KeyRange range);

  /** Cuts a range at the guards inside it: the parts ascend, and each lies in one slot. */
  List<KeyRange> splitAtGuards(KeyRange range);

  TemporaryFile createTemporaryFile();

  /** Writes the memtable to L0, and returns once it is there. */
  void flush();

  /**
   * Copies the committed state to a new or empty directory while writes go on.
   *
   * @param checkCancelled run often; whatever it throws ends the backup
   * @return the size of the copy in bytes
   */
  long backup(Path directory, Runnable checkCancelled);

  /**
   * Reads every file from disk, and checks its checksums, key order, filters and guards.
   *
   * @param checkCancelled run often; whatever it throws ends the check
   * @return the problems found, each naming its file
   */
  List<String> checkIntegrity(Runnable checkCancelled);

  boolean isReadOnly();

  @Override
  void close();
}
