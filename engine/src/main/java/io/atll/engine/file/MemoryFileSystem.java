package io.atll.engine.file;

import io.atll.engine.api.StorageException;
import io.atll.engine.codec.Bytes;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/** A directory on the heap, which lasts as long as this object. */
public final class MemoryFileSystem implements FileSystem {
  private final Map<String, MemoryFile> files = new ConcurrentHashMap<>();
  private final AtomicBoolean locked = new AtomicBoolean();

  @Override
  public String describe(String name) {
    return ":memory:" + name;
  }

  @Override
  public List<String> list() {
    return List.copyOf(files.keySet());
  }

  @Override
  public Handle open(String name, Access access) throws IOException {
    if (access == Access.CREATE) {
      files.put(name, new MemoryFile());
    }
    return existing(name);
  }

  @Override
  public void rename(String from, String to) throws IOException {
    files.put(to, existing(from));
    files.remove(from);
  }

  @Override
  public void delete(String name) {
    files.remove(name);
  }

  @Override
  public void syncDirectory() {}

  @Override
  public Closeable lock(boolean shared) {
    if (locked.getAndSet(true)) {
      throw new StorageException(StorageException.Reason.LOCKED, "The database is already open");
    }
    return () -> locked.set(false);
  }

  private MemoryFile existing(String name) throws NoSuchFileException {
    MemoryFile file = files.get(name);
    if (file == null) {
      throw new NoSuchFileException(name);
    }
    return file;
  }

  /** Held in pages, so that growing copies little. Only the first page is ever partly allocated. */
  private static final class MemoryFile implements Handle {
    private static final int PAGE = 32 << 10;

    private final List<byte[]> pages = new ArrayList<>(List.<byte[]>of(Bytes.EMPTY));
    private long size;

    @Override
    public synchronized long size() {
      return size;
    }

    @Override
    public synchronized void read(long position, byte[] into, int offset, int length)
        throws EOFException {
      if (position + length > size) {
        throw new EOFException();
      }
      transfer(position, into, offset, length, false);
    }

    @Override
    public synchronized void write(long position, byte[] from, int offset, int length) {
      size = Math.max(size, position + length);
      byte[] first = pages.get(0);
      if (first.length < Math.min(PAGE, size)) {
        pages.set(0, Arrays.copyOf(first, (int) Math.min(PAGE, size + first.length)));
      }
      while ((long) pages.size() * PAGE < size) {
        pages.add(new byte[PAGE]);
      }
      transfer(position, from, offset, length, true);
    }

    @Override
    public synchronized void truncate(long newSize) {
      size = Math.min(size, newSize);
    }

    @Override
    public void sync() {}

    @Override
    public void close() {}

    private void transfer(long position, byte[] bytes, int offset, int length, boolean write) {
      for (int done = 0; done < length; ) {
        byte[] page = pages.get((int) ((position + done) / PAGE));
        int at = (int) ((position + done) % PAGE);
        int step = Math.min(length - done, PAGE - at);
        if (write) {
          System.arraycopy(bytes, offset + done, page, at, step);
        } else {
          System.arraycopy(page, at, bytes, offset + done, step);
        }
        done += step;
      }
    }
  }
}
