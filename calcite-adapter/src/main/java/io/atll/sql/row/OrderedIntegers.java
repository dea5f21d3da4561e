package io.atll.sql.row;

import java.math.BigInteger;

/**
 * Integers of up to 32 bytes, in a short form whose bytes order as the numbers do.
 *
 * <pre>
 * 00         not a number: kept for NULL
 * 01 .. 20   negative, and its low 32 .. 1 bytes follow, in two's complement
 * 21 .. DE   0 .. 189
 * DF .. FE   positive, and its 1 .. 32 bytes follow
 * </pre>
 *
 * Each number takes its shortest form, so equal numbers have equal bytes whatever their type. A
 * {@code mask} of 0xFF reads an inverted number, and one of 0 a plain one.
 */
public final class OrderedIntegers {
  private static final int MAX_BYTES = 32;
  private static final int ZERO = MAX_BYTES + 1;
  private static final int LAST_SMALL = 0xFE - MAX_BYTES;

  private OrderedIntegers() {}

  public static void write(ByteWriter out, long value) {
    if (value >= 0 && value <= LAST_SMALL - ZERO) {
      out.write(ZERO + (int) value);
      return;
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros(value < 0 ? ~value : value);
    int count = Math.max(1, (bits + 7) / 8);
    out.write(value < 0 ? ZERO - count : LAST_SMALL + count);
    out.writeBigEndian(value, count);
  }

  public static long read(ByteReader in) {
    return readLong(in, in.read(), 0);
  }

  static void write(ByteWriter out, BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      write(out, value.longValue());
      return;
    }
    int count = (value.bitLength() + 7) / 8;
    byte[] bytes = value.toByteArray();
    out.write(value.signum() < 0 ? ZERO - count : LAST_SMALL + count);
    out.write(bytes, bytes.length - count, count);
  }

  /** How many bytes follow a first byte. */
  static int lengthAfter(int header) {
    return header < ZERO ? ZERO - header : Math.max(0, header - LAST_SMALL);
  }

  static long readLong(ByteReader in, int header, int mask) {
    int count = lengthAfter(header);
    if (count == 0) {
      return (long) header - ZERO;
    } else if (count > Long.BYTES) {
      throw ByteReader.malformed("an integer is too wide");
    }
    long low = Field.readLong(in.array(), in.take(count), count) ^ (mask == 0 ? 0 : -1);
    long high = count == Long.BYTES ? 0 : -1L << (Byte.SIZE * count);
    return header < ZERO ? low | high : low & ~high;
  }

  static BigInteger readBig(ByteReader in, int header, int mask) {
    int count = lengthAfter(header);
    if (count < Long.BYTES) {
      return BigInteger.valueOf(readLong(in, header, mask));
    }
    byte[] bytes = new byte[count + 1];
    bytes[0] = (byte) (header < ZERO ? -1 : 0);
    for (int i = 1; i <= count; i++) {
      bytes[i] = (byte) (in.read() ^ mask);
    }
    return new BigInteger(bytes);
  }
}
