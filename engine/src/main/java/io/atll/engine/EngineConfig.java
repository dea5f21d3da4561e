package io.atll.engine;

import io.atll.engine.api.OpenMode;
import io.atll.engine.api.StorageException;
import io.atll.engine.api.StorageException.Reason;
import io.atll.engine.api.Summarizer;
import io.atll.engine.file.DiskFileSystem;
import io.atll.engine.file.FileSystem;
import io.atll.engine.option.Options;
import io.atll.engine.telemetry.Clock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/**
 * Everything that an engine takes from outside.
 *
 * @param options names and values, which override stored ones while this engine is open
 * @param background false starts no thread: a commit then flushes for itself, and merges run only
 *     in {@code compaction().awaitIdle}, so that a test is the same every time
 * @param summarizers gives one for each file that is written, on any thread
 */
public record EngineConfig(
    FileSystem files,
    OpenMode mode,
    Map<String, String> options,
    Clock clock,
    RandomGenerator random,
    boolean background,
    Supplier<Summarizer> summarizers) {

  public EngineConfig {
    options = Map.copyOf(options);
  }

  /** With no summaries. */
  public EngineConfig(
      FileSystem files,
      OpenMode mode,
      Map<String, String> options,
      Clock clock,
      RandomGenerator random,
      boolean background) {
    this(files, mode, options, clock, random, background, () -> Summarizer.NONE);
  }

  /** With the real clock, and background threads. */
  public static EngineConfig of(FileSystem files, OpenMode mode, Map<String, String> options) {
    return new EngineConfig(files, mode, options, Clock.SYSTEM, new SplittableRandom(), true);
  }

  /** For a directory on disk, which is created here if it is missing and the mode allows. */
  public static EngineConfig of(Path directory, OpenMode mode, Map<String, String> options) {
    if (Files.exists(directory) && !Files.isDirectory(directory)) {
      throw new StorageException(Reason.CANNOT_OPEN, directory + " is not a directory");
    }
    if (mode != OpenMode.CREATE && !Files.exists(directory)) {
      throw new StorageException(Reason.CANNOT_OPEN, "There is no database in " + directory);
    }
    Options unused = new Options(options); // A mistyped option must leave no directory behind.
    return of(DiskFileSystem.create(directory, Reason.CANNOT_OPEN), mode, options);
  }

  public EngineConfig withClock(Clock newClock) {
    return new EngineConfig(files, mode, options, newClock, random, background, summarizers);
  }

  public EngineConfig withSummarizers(Supplier<Summarizer> newSummarizers) {
    return new EngineConfig(files, mode, options, clock, random, background, newSummarizers);
  }

  /** With no threads, and seeded randomness. */
  public EngineConfig deterministic(long seed) {
    return new EngineConfig(
        files, mode, options, clock, new SplittableRandom(seed), false, summarizers);
  }
}
