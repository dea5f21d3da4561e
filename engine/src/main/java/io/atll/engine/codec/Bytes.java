package io.atll.engine.codec;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** Primitives on byte arrays. */
public final class Bytes {
  public static final byte[] EMPTY = new byte[0];

  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Bytes() {}

  public static int getInt(byte[] bytes, int offset) {
    return (int) INT.get(bytes, offset);
  }

  public static void putInt(byte[] bytes, int offset, int value) {
    INT.set(bytes, offset, value);
  }

  public static long getLong(byte[] bytes, int offset) {
    return (long) LONG.get(bytes, offset);
  }

  public static void putLong(byte[] bytes, int offset, long value) {
    LONG.set(bytes, offset, value);
  }

  /**
   * Orders two keys as unsigned bytes. Keys are short, and on those this beats the set-up cost of
   * {@link Arrays#compareUnsigned}.
   */
  public static int compare(
      byte[] left, int leftOffset, int leftLength, byte[] right, int rightOffset, int rightLength) {
    int length = Math.min(leftLength, rightLength);
    if (length < Long.BYTES) {
      for (int i = 0; i < length; i++) {
        if (left[leftOffset + i] != right[rightOffset + i]) {
          return (left[leftOffset + i] & 0xFF) - (right[rightOffset + i] & 0xFF);
        }
      }
      return leftLength - rightLength;
    }
    int lastWord = length - Long.BYTES;
    for (int i = 0; ; i = Math.min(i + Long.BYTES, lastWord)) {
      long leftWord = getLong(left, leftOffset + i);
      long rightWord = getLong(right, rightOffset + i);
      if (leftWord != rightWord) {
        return Long.compareUnsigned(Long.reverseBytes(leftWord), Long.reverseBytes(rightWord));
      }
      if (i == lastWord) {
        return leftLength - rightLength;
      }
    }
  }

  /** The first eight bytes, padded with zeros, as a number that orders as they do. */
  public static long head(byte[] bytes, int offset, int length) {
    if (length >= Long.BYTES) {
      return Long.reverseBytes(getLong(bytes, offset)) ^ Long.MIN_VALUE;
    }
    long head = 0;
    for (int i = 0; i < length; i++) {
      head |= (bytes[offset + i] & 0xFFL) << (56 - 8 * i);
    }
    return head ^ Long.MIN_VALUE;
  }

  /** How many leading bytes two keys have in common. */
  public static int sharedPrefix(
      byte[] left, int leftOffset, int leftLength, byte[] right, int rightOffset, int rightLength) {
    int length = Math.min(leftLength, rightLength);
    int at = 0;
    for (; at + Long.BYTES <= length; at += Long.BYTES) {
      long difference = getLong(left, leftOffset + at) ^ getLong(right, rightOffset + at);
      if (difference != 0) {
        return at + Long.numberOfTrailingZeros(difference) / Byte.SIZE;
      }
    }
    while (at < length && left[leftOffset + at] == right[rightOffset + at]) {
      at++;
    }
    return at;
  }

  /** The least key that is greater than {@code key}. */
  public static byte[] successor(byte[] key) {
    return Arrays.copyOf(key, key.length + 1);
  }

  /** CRC32C. */
  public static int checksum(byte[] bytes, int offset, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, offset, length);
    return (int) crc.getValue();
  }

  /** A checksum that holds only at one place of one file, so that misplaced data fails it. */
  public static int checksum(byte[] bytes, int offset, int length, long file, long position) {
    return checksum(bytes, offset, length) ^ (int) KeyHash.mix((file << 40) + position);
  }
}
