package io.atll.engine.sstable;

import io.atll.engine.api.StorageException;
import io.atll.engine.codec.ByteSink;
import io.atll.engine.codec.Bytes;
import io.atll.engine.file.FormatStamp;

/**
 * The end of a table file, which says where its parts are.
 *
 * <pre>data bytes:u64 filter lines:u32 index bytes:u32 "atll.sst" version:u32 crc:u32</pre>
 */
record Footer(long dataBytes, int filterLines, int indexBytes) {
  static final int BYTES = Long.BYTES + 3 * Integer.BYTES + FormatStamp.BYTES;

  private static final FormatStamp STAMP = new FormatStamp("atll.sst", 1);
  private static final int CHECKED_BYTES = BYTES - Integer.BYTES;

  static Footer decode(byte[] bytes, long file, long position, String fileName) {
    if (Bytes.getInt(bytes, CHECKED_BYTES)
        != Bytes.checksum(bytes, 0, CHECKED_BYTES, file, position)) {
      throw StorageException.damaged(fileName, "its footer fails its checksum");
    }
    STAMP.check(fileName, bytes, CHECKED_BYTES - FormatStamp.BYTES);
    Footer footer =
        new Footer(Bytes.getLong(bytes, 0), Bytes.getInt(bytes, 8), Bytes.getInt(bytes, 12));
    if (footer.dataBytes <= 0
        || footer.dataBytes > position
        || footer.filterLines <= 0
        || footer.indexBytes <= 0
        || footer.indexPosition() + footer.indexBytes != position) {
      throw StorageException.damaged(fileName, "its footer does not match its size");
    }
    return footer;
  }

  void writeTo(ByteSink out, long file, long position) {
    int start = out.size();
    out.putLong(dataBytes);
    out.putInt(filterLines);
    out.putInt(indexBytes);
    STAMP.writeTo(out);
    out.putInt(Bytes.checksum(out.array(), start, CHECKED_BYTES, file, position));
  }

  int filterPages() {
    return (filterLines - 1) / BloomFilter.PAGE_LINES + 1;
  }

  long filterPagePosition(int page) {
    return dataBytes + (long) page * (BloomFilter.PAGE_BYTES + BlockFrame.OVERHEAD);
  }

  /** The bytes of filter in a page; only the last is not full. */
  int filterPageBytes(int page) {
    return Math.min(BloomFilter.PAGE_LINES, filterLines - page * BloomFilter.PAGE_LINES)
        * BloomFilter.LINE_BYTES;
  }

  long indexPosition() {
    return dataBytes
        + (long) filterLines * BloomFilter.LINE_BYTES
        + (long) filterPages() * BlockFrame.OVERHEAD;
  }
}
