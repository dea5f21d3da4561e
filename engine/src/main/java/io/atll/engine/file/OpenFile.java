package io.atll.engine.file;

import io.atll.engine.api.StorageException;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A file opened through a {@link Directory}, under its rules. Safe for several threads. */
public final class OpenFile implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(OpenFile.class);

  private final Directory directory;
  private final String name;
  private final FileSystem.Handle handle;
  private final AtomicBoolean closed = new AtomicBoolean();

  OpenFile(Directory directory, String name, FileSystem.Handle handle) {
    this.directory = directory;
    this.name = name;
    this.handle = handle;
  }

  /** How messages name the file. */
  public String describe() {
    return directory.describe(name);
  }

  public long size() {
    try {
      return handle.size();
    } catch (IOException e) {
      throw translate("measure", e);
    }
  }

  public byte[] read(long position, int length) {
    byte[] bytes = new byte[length];
    read(position, bytes, length);
    return bytes;
  }

  /** Fills the start of {@code into}. */
  public void read(long position, byte[] into, int length) {
    try {
      handle.read(position, into, 0, length);
      directory.countRead(length);
    } catch (IOException e) {
      throw translate("read", e);
    }
  }

  public void write(long position, byte[] from, int offset, int length) {
    directory.checkWritable();
    try {
      handle.write(position, from, offset, length);
      directory.countWritten(length);
    } catch (IOException e) {
      throw translate("write", e);
    }
  }

  /** Cuts off bytes that must not be read back, so a failure ends writing. */
  public void truncate(long size) {
    directory.checkWritable();
    try {
      handle.truncate(size);
    } catch (IOException e) {
      throw directory.fail("truncate", name, e);
    }
  }

  public void sync() {
    directory.checkWritable();
    try {
      handle.sync();
    } catch (IOException e) {
      throw directory.fail("sync", name, e);
    }
  }

  /** Never fails: whatever had to last was synced before. */
  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      directory.forget(this);
      try {
        handle.close();
      } catch (IOException e) {
        LOG.warn("Cannot close {}", describe(), e);
      }
    }
  }

  private StorageException translate(String action, IOException error) {
    return closed.get() ? StorageException.closed() : directory.translate(action, name, error);
  }
}
