package io.atll.engine.file;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/**
 * One flat directory of files.
 *
 * <p>Nothing here may respond to an interrupt. After a power loss, only what was synced is certain:
 * a file's bytes by {@link Handle#sync}, and its name by {@link #syncDirectory}.
 */
public interface FileSystem {
  /** How a file is opened. */
  enum Access {
    READ,
    /** For reading and writing a file that exists. */
    WRITE,
    /** For reading and writing a file that starts empty. */
    CREATE
  }

  /** An open file. Several threads may use it at once. */
  interface Handle extends Closeable {
    long size() throws IOException;

    /** Reads exactly {@code length} bytes, or throws {@link EOFException}. */
    void read(long position, byte[] into, int offset, int length) throws IOException;

    /** Hands bytes to the operating system. After a failure, any part may have been written. */
    void write(long position, byte[] from, int offset, int length) throws IOException;

    void truncate(long size) throws IOException;

    void sync() throws IOException;
  }

  /** There is no room for a write. */
  final class FullException extends IOException {
    private static final long serialVersionUID = 1;

    public FullException(String message) {
      super(message);
    }
  }

  /** How messages name a file; the empty name gives the directory. */
  String describe(String name);

  List<String> list() throws IOException;

  /** Opens a file, or throws {@link NoSuchFileException} if it must exist and does not. */
  Handle open(String name, Access access) throws IOException;

  /** Atomically gives a closed file another name, replacing any file of that name. */
  void rename(String from, String to) throws IOException;

  /** Removes a file if it exists. It may refuse one that is open. */
  void delete(String name) throws IOException;

  void syncDirectory() throws IOException;

  /**
   * Claims the directory until the result is closed.
   *
   * @param shared whether other shared claims may coexist; then nothing is written
   * @throws StorageException if someone else has it
   */
  Closeable lock(boolean shared) throws IOException;

  /** Makes a file appear in another directory without copying it, if that is possible. */
  default boolean link(String name, FileSystem target) {
    return false;
  }
}
