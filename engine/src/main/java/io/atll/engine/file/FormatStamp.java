package io.atll.engine.file;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.atll.engine.api.StorageException;
import io.atll.engine.codec.ByteSink;
import io.atll.engine.codec.Bytes;

/** The magic number and format version that identify one kind of file. */
public record FormatStamp(long magic, int version) {
  public static final int BYTES = Long.BYTES + Integer.BYTES;

  /** Makes a stamp whose magic number reads as eight ASCII characters. */
  public FormatStamp(String magic, int version) {
    this(Bytes.getLong(magic.getBytes(US_ASCII), 0), version);
  }

  public void writeTo(ByteSink sink) {
    sink.putLong(magic);
    sink.putInt(version);
  }

  /** Checks a stamp whose checksum has held, so that damage is never taken for a newer version. */
  public void check(String file, byte[] bytes, int offset) {
    int found = Bytes.getInt(bytes, offset + Long.BYTES);
    if (Bytes.getLong(bytes, offset) != magic || found < 1) {
      throw StorageException.damaged(file, "it is another kind of file");
    }
    if (found > version) {
      throw new StorageException(
          StorageException.Reason.NEWER_FORMAT,
          "File %s has format version %d, and this release reads up to version %d"
              .formatted(file, found, version));
    }
  }
}
