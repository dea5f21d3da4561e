package io.atll.engine.sstable;

import io.atll.engine.api.StorageException;
import io.atll.engine.codec.ByteSink;
import io.atll.engine.codec.ByteSource;
import io.atll.engine.codec.Bytes;
import io.atll.engine.codec.Lz4;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How a data block, a filter page or an index is stored.
 *
 * <pre>
 * 0:u8 bytes crc:u32
 * 1:u8 length:varint LZ4(bytes) crc:u32
 * </pre>
 */
final class BlockFrame {
  /** What an uncompressed frame adds to its bytes. */
  static final int OVERHEAD = 1 + Integer.BYTES;

  private static final int PLAIN = 0;
  private static final int LZ4 = 1;
  private static final int LZ4_MAX_RATIO = 255;

  private BlockFrame() {}

  /** Appends the frame that will lie at a position of a file; returns whether it is compressed. */
  static boolean encode(ByteSink bytes, @Nullable Lz4 lz4, long file, long position, ByteSink out) {
    int start = out.size();
    boolean compressed = lz4 != null && compress(bytes, lz4, out);
    if (!compressed) {
      out.truncate(start);
      out.putByte(PLAIN);
      out.put(bytes);
    }
    out.putInt(Bytes.checksum(out.array(), start, out.size() - start, file, position));
    return compressed;
  }

  /** Checks the frame that was read from a position of a file, and returns it without its sum. */
  static ByteSource check(
      byte[] frame, int offset, int length, long file, long position, String fileName) {

    int end = offset + length - Integer.BYTES;
    if (length < OVERHEAD
        || Bytes.getInt(frame, end)
            != Bytes.checksum(frame, offset, end - offset, file, position)) {
      throw StorageException.damaged(
          fileName, "the block at offset " + position + " fails its checksum");
    }
    return new ByteSource(fileName, frame, offset, end);
  }

  /** The bytes of a checked frame, in an array of their own. */
  static byte[] unpack(ByteSource source) {
    if (isPlain(source)) {
      int start = source.position();
      return Arrays.copyOfRange(source.array(), start, start + source.remaining());
    }
    byte[] bytes = new byte[expandedSize(source)];
    expand(source, bytes, bytes.length);
    return bytes;
  }

  /** The same, in place of what a buffer held. */
  static void unpack(ByteSource source, ByteSink into) {
    into.clear();
    if (isPlain(source)) {
      into.put(source.array(), source.position(), source.remaining());
    } else {
      into.extend(expandedSize(source));
      expand(source, into.array(), into.size());
    }
  }

  private static boolean isPlain(ByteSource source) {
    int codec = source.getByte();
    source.check(codec == PLAIN || codec == LZ4, "a block has an unknown compression");
    return codec == PLAIN;
  }

  private static int expandedSize(ByteSource source) {
    int size = source.getVarint();
    source.check(size / LZ4_MAX_RATIO <= source.remaining(), "a block has a wrong length");
    return size;
  }

  private static void expand(ByteSource source, byte[] target, int size) {
    int start = source.position();
    source.check(
        Lz4.decompress(source.array(), start, start + source.remaining(), target, size),
        "a block does not decompress");
  }

  /** Returns false if that saves under a sixteenth, which is not worth decompressing for. */
  private static boolean compress(ByteSink bytes, Lz4 lz4, ByteSink out) {
    out.putByte(LZ4);
    out.putVarint(bytes.size());
    int start = out.size();
    lz4.compress(bytes.array(), bytes.size(), out);
    return out.size() - start < bytes.size() - bytes.size() / 16;
  }
}
