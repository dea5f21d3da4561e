package io.atll.engine.file;

import static java.util.Objects.requireNonNull;

import io.atll.engine.api.StorageException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A directory on disk. */
public final class DiskFileSystem implements FileSystem {
  private static final boolean WINDOWS = File.separatorChar == '\\';
  private static final int RENAME_ATTEMPTS = 50;

  private final Path directory;

  /** Uses a directory that exists. */
  public DiskFileSystem(Path directory) {
    this.directory = directory.toAbsolutePath();
  }

  /** Uses a directory, first creating it where it is missing, or fails for the given reason. */
  public static DiskFileSystem create(Path directory, StorageException.Reason onFailure) {
    try {
      createDurably(directory.toAbsolutePath());
      return new DiskFileSystem(directory);
    } catch (IOException e) {
      throw new StorageException(
          onFailure, "Cannot create the directory " + directory + ": " + e, e);
    }
  }

  private static void createDurably(Path absolute) throws IOException {
    Path existing = absolute;
    while (existing != null && !Files.exists(existing)) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(absolute)) {
      Files.createDirectories(absolute);
    }
    for (Path made = absolute; !made.equals(existing); ) {
      made = requireNonNull(made.getParent());
      sync(made);
    }
  }

  @Override
  public String describe(String name) {
    return directory.resolve(name).toString();
  }

  @Override
  public List<String> list() throws IOException {
    String[] names = directory.toFile().list();
    if (names == null) {
      throw new IOException("it is not a readable directory");
    }
    return List.of(names);
  }

  @Override
  public Handle open(String name, Access access) throws IOException {
    File file = directory.resolve(name).toFile();
    if (access != Access.CREATE && Files.notExists(file.toPath())) {
      throw new NoSuchFileException(file.toString());
    }
    try {
      if (access == Access.CREATE) {
        // Truncating in place would also cut a backup that shares the file through a hard link.
        delete(name);
      }
      return new DiskHandle(new RandomAccessFile(file, access == Access.READ ? "r" : "rw"));
    } catch (IOException e) {
      throw classify(e, 1);
    }
  }

  @Override
  public void rename(String from, String to) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        Files.move(directory.resolve(from), directory.resolve(to), StandardCopyOption.ATOMIC_MOVE);
        return;
      } catch (AccessDeniedException e) {
        // Windows refuses while anyone has either file open: a virus scanner, or a second process
        // that is about to find the directory locked.
        if (!WINDOWS || attempt == RENAME_ATTEMPTS) {
          throw e;
        }
        LockSupport.parkNanos(attempt * 1_000_000L);
      }
    }
  }

  @Override
  public void delete(String name) throws IOException {
    Files.deleteIfExists(directory.resolve(name));
  }

  @Override
  public void syncDirectory() throws IOException {
    sync(directory);
  }

  @Override
  public Closeable lock(boolean shared) throws IOException {
    return DirectoryLock.acquire(directory.toRealPath(), shared);
  }

  @Override
  public boolean link(String name, FileSystem target) {
    if (!(target instanceof DiskFileSystem disk)) {
      return false;
    }
    try {
      Files.createLink(disk.directory.resolve(name), directory.resolve(name));
      return true;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  private static void sync(Path directory) throws IOException {
    if (WINDOWS) {
      return; // A directory cannot be opened there, and NTFS journals its entries.
    }
    // Unlike a FileChannel, this kind is not closed by an interrupt, and force starts no thread.
    try (AsynchronousFileChannel channel =
        AsynchronousFileChannel.open(directory, StandardOpenOption.READ)) {
      channel.force(true);
    }
  }

  /** Java hides the error number and the message may be translated, so ask the disk as well. */
  private IOException classify(IOException error, int bytesWanted) {
    String message = String.valueOf(error.getMessage());
    File folder = directory.toFile();
    boolean full =
        message.contains("No space left")
            || message.contains("quota exceeded")
            || (bytesWanted > 0 && folder.canWrite() && folder.getUsableSpace() < bytesWanted);
    return full ? new FullException(message) : error;
  }

  /** Built on {@link RandomAccessFile}, which an interrupt does not close. */
  private final class DiskHandle implements Handle {
    /** The JDK copies each transfer through native memory of the same size. */
    private static final int MAX_TRANSFER = 1 << 20;

    private static final long UNKNOWN = -1;

    private final RandomAccessFile file;

    /** Where the file pointer is, which saves sequential access a system call. */
    private long pointer;

    DiskHandle(RandomAccessFile file) {
      this.file = file;
    }

    @Override
    public synchronized long size() throws IOException {
      return file.length();
    }

    @Override
    public synchronized void read(long position, byte[] into, int offset, int length)
        throws IOException {
      startAt(position);
      for (int done = 0; done < length; done += MAX_TRANSFER) {
        file.readFully(into, offset + done, Math.min(MAX_TRANSFER, length - done));
      }
      pointer = position + length;
    }

    @Override
    public synchronized void write(long position, byte[] from, int offset, int length)
        throws IOException {
      startAt(position);
      try {
        for (int done = 0; done < length; done += MAX_TRANSFER) {
          file.write(from, offset + done, Math.min(MAX_TRANSFER, length - done));
        }
      } catch (IOException e) {
        throw classify(e, length);
      }
      pointer = position + length;
    }

    @Override
    public synchronized void truncate(long size) throws IOException {
      pointer = UNKNOWN;
      file.setLength(size);
    }

    @Override
    public void sync() throws IOException {
      file.getFD().sync();
    }

    @Override
    public synchronized void close() throws IOException {
      file.close();
    }

    private void startAt(long position) throws IOException {
      boolean elsewhere = pointer != position;
      pointer = UNKNOWN;
      if (elsewhere) {
        file.seek(position);
      }
    }
  }
}
