package io.atll.engine.log;

import io.atll.engine.codec.ByteSource;
import io.atll.engine.codec.Bytes;
import io.atll.engine.file.Directory;
import io.atll.engine.file.FileNames;
import io.atll.engine.file.FileSystem;
import io.atll.engine.file.OpenFile;
import org.jspecify.annotations.Nullable;

/** Finds the intact records of one log file, and judges those that are not. */
final class LogScanner implements AutoCloseable {
  private static final int WINDOW_BYTES = 256 << 10;
  private static final int SECTOR_BYTES = 512;
  private static final int CRC32C_POLYNOMIAL = 0x82F63B78;
  private static final int FRAME_BYTES = LogRecord.HEADER_BYTES + LogRecord.TRAILER_BYTES;

  private final long number;
  private final OpenFile file;
  private final long size;
  private byte[] window = Bytes.EMPTY;
  private long windowStart;
  private int windowLength;

  /** An intact record, whose payload is valid until the scanner is used again. */
  record Found(ByteSource payload, long synced, long end) {}

  LogScanner(Directory directory, long number) {
    this.number = number;
    file = directory.open(FileNames.log(number), FileSystem.Access.READ);
    size = file.size();
  }

  @Nullable Found recordAt(long position) {
    int length = payloadLength(position);
    if (length == 0 || headerSyndrome(position) != 0 || payloadSyndrome(position, length) != 0) {
      return null;
    }
    int at = load(position, FRAME_BYTES + length);
    int payload = at + LogRecord.HEADER_BYTES;
    return new Found(
        new ByteSource(file.describe(), window, payload, payload + length),
        Bytes.getLong(window, at + LogRecord.SYNCED),
        position + FRAME_BYTES + length);
  }

  /** The last commit that any intact record from a position on says was durable. */
  long syncedClaimFrom(long start) {
    long synced = 0;
    for (long position = start; position < size; ) {
      Found found = recordAt(position);
      synced = found == null ? synced : Math.max(synced, found.synced);
      position = found == null ? position + 1 : found.end;
    }
    return synced;
  }

  /**
   * Whether the record at a position is one bit away from intact. A power cut loses whole sectors,
   * which read as zeros or not at all, so that is damage even where nothing says it was synced.
   */
  boolean hasFlippedBit(long position) {
    if (position + FRAME_BYTES > size) {
      return false;
    }
    int headerSyndrome = headerSyndrome(position);
    if (headerSyndrome != 0) {
      return isOneBit(headerSyndrome, LogRecord.HEADER_BYTES - LogRecord.LENGTH)
          && !hasBlankSector(position, LogRecord.HEADER_BYTES);
    }
    int length = payloadLength(position);
    return length > 0
        && !hasBlankSector(position, FRAME_BYTES + length)
        && isOneBit(payloadSyndrome(position, length), length);
  }

  @Override
  public void close() {
    file.close();
  }

  /** The length that a header here would give, or 0 if the file cannot hold such a record. */
  private int payloadLength(long position) {
    long room = Math.min(size - position, Integer.MAX_VALUE) - FRAME_BYTES;
    if (room <= 0) {
      return 0;
    }
    int at = load(position, LogRecord.HEADER_BYTES);
    int length = Bytes.getInt(window, at + LogRecord.LENGTH);
    return length > 0 && length <= room ? length : 0;
  }

  // A syndrome is the difference between a stored checksum and the true one.

  private int headerSyndrome(long position) {
    int at = load(position, LogRecord.HEADER_BYTES);
    return Bytes.getInt(window, at) ^ LogRecord.headerChecksum(window, at, number, position);
  }

  private int payloadSyndrome(long position, int length) {
    int payload = load(position, FRAME_BYTES + length) + LogRecord.HEADER_BYTES;
    return Bytes.getInt(window, payload + length) ^ Bytes.checksum(window, payload, length);
  }

  /** A CRC is linear, so each flipped bit has a syndrome that depends only on its place. */
  private static boolean isOneBit(int syndrome, int checkedBytes) {
    int ofBit = 1;
    for (long bit = 8L * checkedBytes; bit > 0; bit--) {
      ofBit = (ofBit >>> 1) ^ (CRC32C_POLYNOMIAL & -(ofBit & 1));
      if (ofBit == syndrome) {
        return true;
      }
    }
    return Integer.bitCount(syndrome) == 1;
  }

  /** Whether some sector's part of a span is all zeros. */
  private boolean hasBlankSector(long position, int length) {
    int at = load(position, length);
    boolean blank = true;
    for (int i = 0; i < length; i++) {
      blank &= window[at + i] == 0;
      if ((position + i + 1) % SECTOR_BYTES == 0 || i + 1 == length) {
        if (blank) {
          return true;
        }
        blank = true;
      }
    }
    return false;
  }

  /** Brings a span of the file into the window, and returns where it starts there. */
  private int load(long position, int length) {
    if (position < windowStart || position + length > windowStart + windowLength) {
      windowStart = position;
      windowLength = (int) Math.min(Math.max(WINDOW_BYTES, length), size - position);
      if (window.length < windowLength) {
        window = new byte[windowLength];
      }
      file.read(position, window, windowLength);
    }
    return (int) (position - windowStart);
  }
}
