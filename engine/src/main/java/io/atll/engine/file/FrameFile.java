package io.atll.engine.file;

import io.atll.engine.api.StorageException;
import io.atll.engine.api.TemporaryFile;
import io.atll.engine.codec.Bytes;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * A temporary file. Each frame is {@code length:u32 crc(length):u32 bytes crc(bytes):u32}; the
 * length has its own checksum so that a damaged one allocates nothing.
 */
public final class FrameFile implements TemporaryFile {
  private static final int HEADER_BYTES = 2 * Integer.BYTES;

  private final Directory directory;
  private final long number;
  private final OpenFile file;
  private final AtomicLong end = new AtomicLong();
  private final Consumer<FrameFile> onClose;

  /** Creates the file, and passes it to {@code onClose} once it has been deleted. */
  public FrameFile(Directory directory, Consumer<FrameFile> onClose) {
    this.directory = directory;
    this.onClose = onClose;
    number = directory.newFileNumber();
    file = directory.open(FileNames.temporary(number), FileSystem.Access.CREATE);
  }

  @Override
  public long append(byte[] bytes, int offset, int length) {
    byte[] frame = new byte[HEADER_BYTES + length + Integer.BYTES];
    long position = end.getAndAdd(frame.length);
    Bytes.putInt(frame, 0, length);
    Bytes.putInt(frame, Integer.BYTES, Bytes.checksum(frame, 0, Integer.BYTES, number, position));
    System.arraycopy(bytes, offset, frame, HEADER_BYTES, length);
    Bytes.putInt(frame, HEADER_BYTES + length, Bytes.checksum(bytes, offset, length));
    file.write(position, frame, 0, frame.length);
    return position;
  }

  @Override
  public byte[] read(long position) {
    byte[] header = file.read(position, HEADER_BYTES);
    int expected = Bytes.checksum(header, 0, Integer.BYTES, number, position);
    check(position, expected == Bytes.getInt(header, Integer.BYTES));
    byte[] bytes = file.read(position + HEADER_BYTES, Bytes.getInt(header, 0));
    byte[] trailer = file.read(position + HEADER_BYTES + bytes.length, Integer.BYTES);
    check(position, Bytes.checksum(bytes, 0, bytes.length) == Bytes.getInt(trailer, 0));
    return bytes;
  }

  @Override
  public void close() {
    file.close();
    directory.delete(FileNames.temporary(number));
    onClose.accept(this);
  }

  private void check(long position, boolean intact) {
    if (!intact) {
      throw StorageException.damaged(
          file.describe(), "the frame at offset " + position + " fails its checksum");
    }
  }
}
