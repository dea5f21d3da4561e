package io.atll.engine.recovery;

import io.atll.engine.api.OpenMode;
import io.atll.engine.api.StorageException;
import io.atll.engine.api.StorageException.Reason;
import io.atll.engine.file.Directory;
import io.atll.engine.file.FileNames;
import io.atll.engine.log.LogFile;
import io.atll.engine.log.Replay;
import io.atll.engine.manifest.Manifest;
import io.atll.engine.option.Option;
import io.atll.engine.option.OptionException;
import io.atll.engine.option.Options;
import io.atll.engine.read.LoggedMemtable;
import io.atll.engine.slot.Checkpoint;
import io.atll.engine.slot.Version;
import io.atll.engine.sstable.TableStore;
import io.atll.engine.write.Flusher;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The state of a directory as its manifest and logs give it.
 *
 * @param memtables one for each log, newest first
 */
public record Recovery(Version version, Replay replay, List<LoggedMemtable> memtables) {
  /** What an interrupted creation, a file manager or a file system may leave in a new directory. */
  private static final Set<String> HARMLESS =
      Set.of(FileNames.LOCK, FileNames.NEXT_MANIFEST, ".DS_Store", "lost+found");

  /**
   * Refuses a directory that must not be used, before the lock touches it.
   *
   * @return whether it holds a database
   */
  public static boolean inspect(Directory directory, OpenMode mode) {
    List<String> names = directory.list();
    if (names.contains(FileNames.MANIFEST)) {
      Manifest.verify(directory);
      return true;
    }
    if (names.stream().anyMatch(name -> FileNames.number(name) != 0)) {
      // The first manifest is durable before any other file is made, so this is no new database.
      throw new StorageException(
          Reason.DAMAGED, "File " + directory.describe(FileNames.MANIFEST) + " is missing");
    }
    if (!HARMLESS.containsAll(names)) {
      throw new StorageException(
          Reason.CANNOT_OPEN, directory.describe("") + " holds other files and no database");
    }
    if (mode != OpenMode.CREATE) {
      throw new StorageException(
          Reason.CANNOT_OPEN, "There is no database in " + directory.describe(""));
    }
    return false;
  }

  /** Reads a locked directory, or creates its database. */
  public static Recovery run(TableStore tables, Options options, OpenMode mode) {
    Directory directory = tables.directory();
    Version version = Version.empty();
    if (inspect(directory, mode)) {
      version = Manifest.read(tables);
      loadOptions(version, options, directory);
    } else {
      Manifest.write(directory, version);
    }
    directory.list().forEach(name -> directory.reserveFileNumber(FileNames.number(name)));
    if (version.checkpoint().log() == 0 && mode != OpenMode.READ_ONLY) {
      version = startLog(directory, version, 0);
    }
    long limit =
        mode == OpenMode.READ_ONLY
            ? Long.MAX_VALUE
            : Math.max(2 * options.get(Option.MEMTABLE_SIZE), options.get(Option.WORK_MEMORY));
    try (ReplayBuffer buffer = new ReplayBuffer(tables, limit)) {
      Replay replay = Replay.read(directory, version.checkpoint(), buffer::begin);
      if (!buffer.hasOverflowed()) {
        return new Recovery(version, replay, buffer.memtables());
      }
      buffer.finish(version, replay.lastSequence());
      replay.logs().forEach(log -> directory.delete(FileNames.log(log.number())));
    }
    return run(tables, options, mode);
  }

  private static void loadOptions(Version version, Options options, Directory directory) {
    try {
      options.load(version.storedOptions());
    } catch (OptionException e) {
      throw StorageException.damaged(
          directory.describe(FileNames.MANIFEST), "it stores a " + e.getMessage());
    }
  }

  /** Stores a version that holds every commit through a sequence number, with a new empty log. */
  static Version startLog(Directory directory, Version version, long sequence) {
    try (LogFile log = LogFile.create(directory)) {
      Version started = version.withCheckpoint(new Checkpoint(sequence, log.number(), 0));
      Manifest.write(directory, started);
      return started;
    }
  }

  /** The memtables whose logs were sealed, oldest first. */
  public List<Flusher.Sealed> sealed() {
    List<Replay.Log> logs = replay.logs();
    List<Flusher.Sealed> sealed = new ArrayList<>();
    for (int i = 0; i + 1 < logs.size(); i++) {
      LoggedMemtable memtable = memtables.get(logs.size() - 1 - i);
      sealed.add(
          new Flusher.Sealed(memtable, logs.get(i).lastSequence(), logs.get(i + 1).number()));
    }
    return sealed;
  }

  /** Deletes the engine's files that nothing refers to, and returns how many there were. */
  public int removeOrphans(Directory directory) {
    // A killed process may have renamed this manifest into place and not made that durable.
    directory.sync();
    Set<String> needed = new HashSet<>();
    version.files().forEach(file -> needed.add(FileNames.table(file.number())));
    replay.logs().forEach(log -> needed.add(FileNames.log(log.number())));
    List<String> orphans =
        directory.list().stream()
            .filter(name -> FileNames.number(name) != 0 || name.equals(FileNames.NEXT_MANIFEST))
            .filter(name -> !needed.contains(name))
            .toList();
    orphans.forEach(directory::delete);
    return orphans.size();
  }
}
