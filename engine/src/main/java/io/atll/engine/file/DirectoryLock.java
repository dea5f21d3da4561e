package io.atll.engine.file;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.atll.engine.api.StorageException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An operating-system lock on a directory's {@code LOCK} file, which holds the writer's pid. */
final class DirectoryLock implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(DirectoryLock.class);

  /** Past the pid, since Windows lets nobody else read a locked region. */
  private static final long LOCKED_BYTE = 1024;

  private final String claim;
  private final boolean shared;
  private final @Nullable RandomAccessFile file;

  private DirectoryLock(String claim, boolean shared, @Nullable RandomAccessFile file) {
    this.claim = claim;
    this.shared = shared;
    this.file = file;
  }

  static DirectoryLock acquire(Path realPath, boolean shared) throws IOException {
    // Closing any descriptor of the file would release this process's lock, so the process's own
    // claims are checked first. System properties are the one registry that all class loaders see.
    String claim = "io.atll.open:" + realPath;
    if (System.getProperties().putIfAbsent(claim, "") != null) {
      throw refusal(realPath, "this process (" + ProcessHandle.current().pid() + ")");
    }
    RandomAccessFile file = null;
    try {
      File path = realPath.resolve(FileNames.LOCK).toFile();
      if (!shared || path.exists()) {
        file = new RandomAccessFile(path, shared ? "r" : "rw");
        if (!tryLock(file, shared)) {
          throw refusal(realPath, holder(file));
        }
        if (!shared) {
          record(file, ProcessHandle.current().pid() + "\n");
        }
      }
      return new DirectoryLock(claim, shared, file);
    } catch (IOException | RuntimeException e) {
      release(claim, file);
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null && !shared) {
      record(file, "");
    }
    release(claim, file);
  }

  /** This is the one operation of a FileChannel that an interrupt does not disturb. */
  private static boolean tryLock(RandomAccessFile file, boolean shared) throws IOException {
    return file.getChannel().tryLock(LOCKED_BYTE, 1, shared) != null;
  }

  private static String holder(RandomAccessFile file) throws IOException {
    if (tryLock(file, true)) {
      return "a process that has it open read-only";
    }
    byte[] bytes = new byte[20];
    String pid = new String(bytes, 0, Math.max(0, file.read(bytes)), US_ASCII).strip();
    return pid.matches("\\d+") ? "process " + pid : "another process";
  }

  /** The pid only improves a message, so a full disk does not stop the database from opening. */
  private static void record(RandomAccessFile file, String text) {
    try {
      file.setLength(0);
      file.write(text.getBytes(US_ASCII));
    } catch (IOException e) {
      LOG.debug("Cannot write the lock file", e);
    }
  }

  private static void release(String claim, @Nullable RandomAccessFile file) throws IOException {
    try {
      if (file != null) {
        file.close();
      }
    } finally {
      System.clearProperty(claim);
    }
  }

  private static StorageException refusal(Path directory, String holder) {
    return new StorageException(
        StorageException.Reason.LOCKED, "The database in " + directory + " is in use by " + holder);
  }
}
