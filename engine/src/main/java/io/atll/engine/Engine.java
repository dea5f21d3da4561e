package io.atll.engine;

import static java.util.Objects.requireNonNull;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.OpenMode;
import io.atll.engine.api.RangeEstimate;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.Snapshot;
import io.atll.engine.api.StagedWrites;
import io.atll.engine.api.StorageException.Reason;
import io.atll.engine.api.TemporaryFile;
import io.atll.engine.cache.BlockCache;
import io.atll.engine.compaction.Compactor;
import io.atll.engine.file.Directory;
import io.atll.engine.file.DiskFileSystem;
import io.atll.engine.file.FileSystem;
import io.atll.engine.file.MemoryFileSystem;
import io.atll.engine.file.TemporaryFiles;
import io.atll.engine.log.LogWriter;
import io.atll.engine.manifest.VersionSet;
import io.atll.engine.option.Option;
import io.atll.engine.option.Options;
import io.atll.engine.read.LoggedMemtable;
import io.atll.engine.read.Tree;
import io.atll.engine.read.TreeSnapshot;
import io.atll.engine.recovery.Backup;
import io.atll.engine.recovery.IntegrityCheck;
import io.atll.engine.recovery.Recovery;
import io.atll.engine.sstable.TableStore;
import io.atll.engine.stage.Stage;
import io.atll.engine.telemetry.Telemetry;
import io.atll.engine.write.Committer;
import io.atll.engine.write.Flusher;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An open ATLL database. Safe for any number of threads.
 *
 * <p>Its own threads are daemons, and a commit has left the process when it returns. So a program
 * that never calls {@link #close} still exits, and loses nothing.
 */
public final class Engine implements AutoCloseable {
  private final Options options;
  private final Directory directory;
  private final BlockCache cache;
  private final TableStore tables;
  private final TemporaryFiles temporaryFiles;
  private final VersionSet versions;
  private final Tree tree;
  private final Compactor compactor;
  private final FlushThread flushThread;
  private final @Nullable Committer committer;
  private final int orphansRemoved;
  private boolean closed;

  private Engine(EngineConfig config, Options options, Directory directory) {
    this.options = options;
    this.directory = directory;
    cache = new BlockCache(() -> options.get(Option.CACHE_SIZE));
    options.onChange(cache::trim);
    tables = new TableStore(directory, cache, options, config.summarizers(), config.background());
    temporaryFiles = new TemporaryFiles(directory);
    Recovery recovery = Recovery.run(tables, options, config.mode());
    versions = new VersionSet(tables, recovery.version());
    Telemetry telemetry = new Telemetry(config.clock());
    tree =
        new Tree(
            versions, recovery.memtables(), recovery.replay().lastSequence(), telemetry.reads());
    compactor =
        new Compactor(versions, options, telemetry, config.clock(), config.random(), new Host());
    flushThread = new FlushThread(compactor, config.clock(), config.background());
    if (directory.isReadOnly()) {
      committer = null;
      orphansRemoved = 0;
      return;
    }
    LogWriter log = new LogWriter(directory, recovery.replay());
    orphansRemoved = recovery.removeOrphans(directory);
    Flusher flusher =
        new Flusher(
            versions, log, flushed -> tree.pageOutFlushed(flushed, temporaryFiles::create, cache));
    recovery.sealed().forEach(flusher::add);
    LoggedMemtable active = recovery.memtables().get(0);
    committer =
        new Committer(
            versions, tree, log, active, flusher, flushThread, options, telemetry.writes());
  }

  /**
   * Opens a directory.
   *
   * @param options as in {@code Map.of("cache_size", "64MB")}
   * @throws StorageException if it cannot be opened
   * @throws OptionException for a bad option
   */
  public static Engine open(Path directory, OpenMode mode, Map<String, String> options) {
    return open(EngineConfig.of(directory, mode, options));
  }

  /** Opens a directory with the default options, creating the database if there is none. */
  public static Engine open(Path directory) {
    return open(directory, OpenMode.CREATE, Map.of());
  }

  /** Opens a new database on the heap, which is gone once it is closed. */
  public static Engine inMemory(Map<String, String> options) {
    return open(EngineConfig.of(new MemoryFileSystem(), OpenMode.CREATE, options));
  }

  public static Engine open(EngineConfig config) {
    Options options = new Options(config.options());
    Directory directory = new Directory(config.files(), config.mode() == OpenMode.READ_ONLY);
    Recovery.inspect(directory, config.mode());
    Engine engine;
    try {
      directory.lock();
      engine = new Engine(config, options, directory);
    } catch (RuntimeException | Error e) {
      directory.close();
      throw e;
    }
    if (engine.committer != null) {
      engine.committer.resumeFlushes();
    }
    if (config.background()) {
      engine.compactor.start();
    }
    return engine;
  }

  /** Reads the newest committed value of a key, or null. */
  public byte @Nullable [] get(byte[] key) {
    return get(key, ReadPurpose.READ);
  }

  public byte @Nullable [] get(byte[] key, ReadPurpose purpose) {
    try (TreeSnapshot snapshot = tree.snapshot()) {
      return snapshot.get(key, purpose, null);
    }
  }

  public Snapshot snapshot() {
    return tree.snapshot();
  }

  /**
   * Commits a batch, all or nothing.
   *
   * @param sync whether the commit must survive a power loss, and not only a killed process
   */
  public void write(WriteBatch batch, boolean sync) {
    committer().commit(batch.encoded(), sync);
  }

  /** Starts a set of changes. Allocates next to nothing until the first is made. */
  public StagedWrites stage() {
    return new Stage(this::committer, tables, options);
  }

  /** Estimates a range from block indexes, and the blocks at its two ends. */
  public RangeEstimate estimate(KeyRange range) {
    try (TreeSnapshot snapshot = tree.snapshot()) {
      return snapshot.estimate(range);
    }
  }

  /**
   * Cuts a range into ascending parts that tile it, for scanning in parallel. Each lies in one slot
   * and has about so many bytes on disk. Reads block indexes and no data.
   */
  public List<KeyRange> split(KeyRange range, long partBytes) {
    try (TreeSnapshot snapshot = tree.snapshot()) {
      return snapshot.split(range, partBytes);
    }
  }

  public TemporaryFile createTemporaryFile() {
    return temporaryFiles.create();
  }

  /** Writes the memtable to L0, and returns once it is there. */
  public void flush() {
    committer().flush();
  }

  /**
   * Copies the committed state to a new or empty directory while writes go on.
   *
   * @param checkCancelled run often; whatever it throws ends the backup
   * @return the size of the copy in bytes
   */
  public long backup(Path target, Runnable checkCancelled) {
    return backup(DiskFileSystem.create(target, Reason.INVALID_ARGUMENT), checkCancelled);
  }

  public long backup(FileSystem target, Runnable checkCancelled) {
    try (TreeSnapshot snapshot = tree.snapshot();
        Directory copy = new Directory(target, false)) {
      return Backup.write(snapshot, directory, tables.in(copy), checkCancelled);
    }
  }

  /**
   * Reads every file from disk, and checks its checksums, key order, filters and guards.
   *
   * @param checkCancelled run often; whatever it throws ends the check
   * @return the problems found, each naming its file
   */
  public List<String> checkIntegrity(Runnable checkCancelled) {
    IntegrityCheck check = new IntegrityCheck(versions);
    if (committer != null) {
      committer.whileLogsRest(check::checkLogs);
    } else {
      try (TreeSnapshot snapshot = tree.snapshot()) {
        check.checkLogs(snapshot.sequence());
      }
    }
    check.checkTree(checkCancelled);
    return check.problems();
  }

  /** Where compaction is watched and steered, and options are set. */
  public Compactor compaction() {
    return compactor;
  }

  public Options options() {
    return options;
  }

  public boolean isReadOnly() {
    return directory.isReadOnly();
  }

  /**
   * Makes every commit durable, and releases all threads, files and locks. Snapshots and cursors
   * that are still open fail when they next need a file. Closing again does nothing.
   *
   * @throws StorageException if commits may not be durable; everything is still released
   */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      compactor.close();
      if (committer != null) {
        committer.close();
      }
    } finally {
      flushThread.join();
      temporaryFiles.close();
      versions.close();
    }
  }

  private Committer committer() {
    directory.checkWritable();
    return requireNonNull(committer);
  }

  private final class Host implements Compactor.Host {
    @Override
    public boolean isReadOnly() {
      return directory.isReadOnly();
    }

    @Override
    public void flush() {
      Engine.this.flush();
    }

    @Override
    public void awaitFlushes() {
      committer().finishFlushes();
    }

    @Override
    public int orphansRemoved() {
      return orphansRemoved;
    }
  }
}
