package io.atll.engine.file;

import io.atll.engine.api.StorageException;
import io.atll.engine.api.StorageException.Reason;
import io.atll.engine.file.FileSystem.Access;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The engine's view of a {@link FileSystem}. It counts bytes, numbers files, turns errors into
 * {@link StorageException}s, and closes whatever is still open at the end.
 *
 * <p>After a failed sync or rename, nobody knows what the disk holds, and a second sync could
 * report success for data that the kernel has dropped. So the directory then changes nothing more;
 * reads go on, and recovery sorts it out at the next open.
 */
public final class Directory implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Directory.class);

  private final FileSystem files;
  private final boolean readOnly;
  private final LongAdder bytesRead = new LongAdder();
  private final LongAdder bytesWritten = new LongAdder();
  private final AtomicLong lastNumber = new AtomicLong();
  private final Set<OpenFile> openFiles = ConcurrentHashMap.newKeySet();
  private final Set<String> undeleted = new HashSet<>();
  private volatile @Nullable StorageException failure;
  private volatile boolean closed;
  private @Nullable Closeable lock;

  public Directory(FileSystem files, boolean readOnly) {
    this.files = files;
    this.readOnly = readOnly;
  }

  public boolean isReadOnly() {
    return readOnly;
  }

  /** Keeps other engines out until this is closed, or only writers if it is read-only. */
  public synchronized void lock() {
    try {
      lock = files.lock(readOnly);
    } catch (IOException e) {
      throw new StorageException(Reason.CANNOT_OPEN, message("lock", "", e), e);
    }
  }

  public long bytesRead() {
    return bytesRead.sum();
  }

  /** Every byte written since opening: logs, tables, manifests and temporary files. */
  public long bytesWritten() {
    return bytesWritten.sum();
  }

  public String describe(String name) {
    return files.describe(name);
  }

  public long newFileNumber() {
    return lastNumber.incrementAndGet();
  }

  public long lastFileNumber() {
    return lastNumber.get();
  }

  /** Keeps new file numbers above one that is in use. */
  public void reserveFileNumber(long number) {
    lastNumber.accumulateAndGet(number, Math::max);
  }

  /** The names in the directory, in order. */
  public List<String> list() {
    try {
      return files.list().stream().sorted().toList();
    } catch (IOException e) {
      throw translate("list", "", e);
    }
  }

  public synchronized OpenFile open(String name, Access access) {
    if (access == Access.READ) {
      checkOpen();
    } else {
      checkWritable();
    }
    try {
      OpenFile file = new OpenFile(this, name, files.open(name, access));
      openFiles.add(file);
      return file;
    } catch (IOException e) {
      throw translate("open", name, e);
    }
  }

  public void rename(String from, String to) {
    checkWritable();
    try {
      files.rename(from, to);
    } catch (IOException e) {
      throw fail("rename", from, e);
    }
  }

  public void sync() {
    checkWritable();
    try {
      files.syncDirectory();
    } catch (IOException e) {
      throw fail("sync", "", e);
    }
  }

  /** Makes a file appear in another directory without copying it, if that is possible. */
  public boolean link(String name, Directory target) {
    return files.link(name, target.files);
  }

  /** Deletes a file that nothing needs. One that resists is tried again with the next. */
  public synchronized void delete(String name) {
    undeleted.add(name);
    retryDeletes();
  }

  /** The error that ended writing, if one has. */
  public @Nullable StorageException failure() {
    return failure;
  }

  public void checkOpen() {
    if (closed) {
      throw StorageException.closed();
    }
  }

  public void checkWritable() {
    checkOpen();
    if (readOnly) {
      throw new StorageException(Reason.READ_ONLY, "The database is open read-only");
    }
    StorageException cause = failure;
    if (cause != null) {
      throw new StorageException(
          Reason.IO,
          "Writes are refused until the database is reopened: " + cause.getMessage(),
          cause);
    }
  }

  /** Ends writing, since the state of the disk is no longer known. */
  public void refuseWrites(StorageException cause) {
    if (failure == null) {
      failure = cause;
    }
  }

  @Override
  public synchronized void close() {
    openFiles.forEach(OpenFile::close);
    retryDeletes();
    closed = true;
    try {
      if (lock != null) {
        lock.close();
      }
    } catch (IOException e) {
      LOG.warn("Cannot unlock {}", describe(""), e);
    }
    lock = null;
  }

  void countRead(int bytes) {
    bytesRead.add(bytes);
  }

  void countWritten(int bytes) {
    bytesWritten.add(bytes);
  }

  void forget(OpenFile file) {
    openFiles.remove(file);
  }

  StorageException fail(String action, String name, IOException error) {
    StorageException cause = new StorageException(Reason.IO, message(action, name, error), error);
    refuseWrites(cause);
    return cause;
  }

  StorageException translate(String action, String name, IOException error) {
    if (error instanceof NoSuchFileException) {
      return new StorageException(Reason.DAMAGED, "File " + describe(name) + " is missing");
    }
    if (error instanceof EOFException) {
      return StorageException.damaged(describe(name), "it is cut short");
    }
    Reason reason = error instanceof FileSystem.FullException ? Reason.DISK_FULL : Reason.IO;
    return new StorageException(reason, message(action, name, error), error);
  }

  private String message(String action, String name, IOException error) {
    return "Cannot " + action + " " + describe(name) + ": " + error.getMessage();
  }

  private void retryDeletes() {
    if (!closed && !readOnly && failure == null) {
      undeleted.removeIf(this::tryDelete);
    }
  }

  private boolean tryDelete(String name) {
    try {
      files.delete(name);
      return true;
    } catch (IOException e) {
      LOG.debug("Cannot delete {} yet", describe(name), e);
      return false;
    }
  }
}
