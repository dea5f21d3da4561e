package io.atll.engine.recovery;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.StorageException;
import io.atll.engine.file.Directory;
import io.atll.engine.file.FileNames;
import io.atll.engine.file.FileSystem;
import io.atll.engine.file.OpenFile;
import io.atll.engine.manifest.RunWriter;
import io.atll.engine.read.TreeSnapshot;
import io.atll.engine.slot.Version;
import io.atll.engine.sstable.Extent;
import io.atll.engine.sstable.TableFile;
import io.atll.engine.sstable.TableStore;
import java.util.List;

/** Writes a snapshot as a database of its own. The manifest comes last, so a part never opens. */
public final class Backup {
  private static final int COPY_BYTES = 256 << 10;

  private Backup() {}

  /** Fills an empty directory, and returns the size of its table files. */
  public static long write(
      TreeSnapshot snapshot, Directory source, TableStore target, Runnable checkCancelled) {
    Directory directory = target.directory();
    if (!directory.list().isEmpty()) {
      throw new StorageException(
          StorageException.Reason.INVALID_ARGUMENT,
          "A backup needs a new or empty directory, and " + directory.describe("") + " has files");
    }
    try {
      return fill(snapshot, source, target, checkCancelled);
    } catch (RuntimeException e) {
      directory.list().forEach(directory::delete);
      throw e;
    }
  }

  private static long fill(
      TreeSnapshot snapshot, Directory source, TableStore target, Runnable checkCancelled) {
    Directory directory = target.directory();
    // Read-only processes lock the copy through this file, and cannot create it.
    directory.open(FileNames.LOCK, FileSystem.Access.CREATE).close();
    for (TableFile file : snapshot.version().files()) {
      checkCancelled.run();
      if (!source.link(FileNames.table(file.number()), directory)) {
        copy(file, source, directory, checkCancelled);
      }
    }
    directory.reserveFileNumber(source.lastFileNumber());
    try (RunWriter run = new RunWriter(target, snapshot.sequence())) {
      run.addAll(snapshot.unflushedEntries(KeyRange.ALL));
      List<Extent> unflushed = run.finish();
      Version copy =
          Recovery.startLog(
              directory, snapshot.version().withL0Run(unflushed), snapshot.sequence());
      run.keepFiles();
      return copy.files().stream().mapToLong(TableFile::size).sum();
    }
  }

  private static void copy(
      TableFile file, Directory source, Directory target, Runnable checkCancelled) {
    String name = FileNames.table(file.number());
    byte[] buffer = new byte[(int) Math.min(COPY_BYTES, file.size())];
    try (OpenFile from = source.open(name, FileSystem.Access.READ);
        OpenFile to = target.open(name, FileSystem.Access.CREATE)) {
      for (long position = 0; position < file.size(); position += buffer.length) {
        checkCancelled.run();
        int length = (int) Math.min(buffer.length, file.size() - position);
        from.read(position, buffer, length);
        to.write(position, buffer, 0, length);
      }
      to.sync();
    }
  }
}
