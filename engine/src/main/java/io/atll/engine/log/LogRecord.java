package io.atll.engine.log;

import io.atll.engine.codec.ByteSink;
import io.atll.engine.codec.Bytes;
import io.atll.engine.file.FormatStamp;

/**
 * The frame around everything in a log file.
 *
 * <pre>
 * record:  header crc:u32 length:u32 synced:u64 | payload | payload crc:u32
 * payload: 1 "atll.log" version:u32     first in each file
 *          2 change...                  a commit, numbered one above the last
 *          3 next log:varint            last in a file that has a successor
 * </pre>
 *
 * <p>{@code synced} is the last commit known to be durable when the record was written. The
 * header's checksum depends on its file and offset, so nothing inside a value can pass for a
 * record.
 */
final class LogRecord {
  static final int HEADER_BYTES = 16;
  static final int TRAILER_BYTES = Integer.BYTES;
  static final int LENGTH = 4;
  static final int SYNCED = 8;

  static final int START = 1;
  static final int COMMIT = 2;
  static final int SEAL = 3;

  static final FormatStamp STAMP = new FormatStamp("atll.log", 1);

  private LogRecord() {}

  /** Starts a record, leaving room for its header so that it can be written in one call. */
  static ByteSink begin(int kind, int capacity) {
    ByteSink record = new ByteSink(HEADER_BYTES + 1 + capacity + TRAILER_BYTES);
    record.extend(HEADER_BYTES);
    record.putByte(kind);
    return record;
  }

  /** Fills in the header and appends the trailer. */
  static void finish(ByteSink record, long synced, long log, long position) {
    int length = record.size() - HEADER_BYTES;
    byte[] bytes = record.array();
    Bytes.putInt(bytes, LENGTH, length);
    Bytes.putLong(bytes, SYNCED, synced);
    Bytes.putInt(bytes, 0, headerChecksum(bytes, 0, log, position));
    record.putInt(Bytes.checksum(bytes, HEADER_BYTES, length));
  }

  static int headerChecksum(byte[] bytes, int offset, long log, long position) {
    return Bytes.checksum(bytes, offset + LENGTH, HEADER_BYTES - LENGTH, log, position);
  }
}
