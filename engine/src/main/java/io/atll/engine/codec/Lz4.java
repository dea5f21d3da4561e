package io.atll.engine.codec;

import java.util.Arrays;

/**
 * LZ4's block format, moving eight bytes at a time.
 *
 * <p>Libraries do that with JNI or Unsafe, at which newer JVMs print warnings, and their plain Java
 * goes a byte at a time. Tests check this class against lz4-java in both directions.
 *
 * <pre>sequence: token:u8 [more literal length] literals distance:u16 [more match length]</pre>
 *
 * <p>The token's halves give the two lengths, and 15 means that more follows. The last sequence has
 * only literals. An instance compresses for one thread at a time.
 */
public final class Lz4 {
  private static final int MIN_MATCH = 4;
  private static final int MAX_DISTANCE = 0xFFFF;
  private static final int EXTENDED = 15;

  // The format wants so many bytes after the start and after the end of the last match.
  private static final int AFTER_MATCH_START = 12;
  private static final int AFTER_MATCH_END = 5;

  private static final int HASH_BITS = 12;

  /** The search takes longer steps after each 2^this misses in a row. */
  private static final int SKIP_BITS = 6;

  /** A search is for six bytes: shorter matches save little, and cost time in both directions. */
  private static final int UNSOUGHT_BITS = 16;

  /** Where each hash was last seen in the present input. */
  private final int[] seen = new int[1 << HASH_BITS];

  /**
   * Appends the compressed form of the first bytes of an array.
   *
   * <p>It is one long method so that the JIT compiles it once, and not into each of its callers.
   */
  public void compress(byte[] source, int length, ByteSink out) {
    int at = out.extend(length + length / 255 + 32);
    byte[] target = out.array();
    int[] table = seen;
    // Every candidate then lies behind the position, which spares an unpredictable branch.
    Arrays.fill(table, 0);
    int literals = 0;
    int misses = 0;
    for (int position = 1; position <= length - AFTER_MATCH_START; ) {
      long word = Bytes.getLong(source, position);
      int hash =
          (int) (((word << UNSOUGHT_BITS) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - HASH_BITS));
      int match = table[hash];
      table[hash] = position;
      long difference = Bytes.getLong(source, match) ^ word;
      int distance = position - match;
      if (difference << UNSOUGHT_BITS != 0 || distance > MAX_DISTANCE) {
        position += 1 + (misses++ >>> SKIP_BITS);
        continue;
      }
      int end =
          difference != 0
              ? position + (Long.numberOfTrailingZeros(difference) >>> 3)
              : matchEnd(source, position + MIN_MATCH, distance, length - AFTER_MATCH_END);
      while (position > literals
          && position > distance
          && source[position - 1] == source[position - 1 - distance]) {
        position--;
      }
      int copied = position - literals;
      int matched = end - position - MIN_MATCH;
      target[at] = (byte) (Math.min(copied, EXTENDED) << 4 | Math.min(matched, EXTENDED));
      at = putMoreLength(copied, target, at + 1);
      if (copied <= 16 && literals + 16 <= length) {
        Bytes.putLong(target, at, Bytes.getLong(source, literals));
        Bytes.putLong(target, at + 8, Bytes.getLong(source, literals + 8));
      } else {
        System.arraycopy(source, literals, target, at, copied);
      }
      at += copied;
      target[at] = (byte) distance;
      target[at + 1] = (byte) (distance >>> 8);
      at = putMoreLength(matched, target, at + 2);
      position = end;
      literals = end;
      misses = 0;
    }
    int rest = length - literals;
    target[at] = (byte) (Math.min(rest, EXTENDED) << 4);
    at = putMoreLength(rest, target, at + 1);
    System.arraycopy(source, literals, target, at, rest);
    out.truncate(at + rest);
  }

  /** Returns whether a span holds compressed data that is just so many bytes of {@code target}. */
  public static boolean decompress(byte[] source, int from, int to, byte[] target, int size) {
    try {
      return expand(source, from, to, target, size);
    } catch (IndexOutOfBoundsException malformed) {
      return false;
    }
  }

  private static boolean expand(byte[] source, int from, int to, byte[] target, int size) {
    int in = from;
    int at = 0;
    while (in < to) {
      int token = source[in++] & 0xFF;
      int literals = token >>> 4;
      if (literals < EXTENDED && in + 16 <= to && at + 16 <= size) {
        Bytes.putLong(target, at, Bytes.getLong(source, in));
        Bytes.putLong(target, at + 8, Bytes.getLong(source, in + 8));
      } else {
        for (int more = literals == EXTENDED ? 255 : 0; more == 255; literals += more) {
          more = source[in++] & 0xFF;
        }
        System.arraycopy(source, in, target, at, literals);
      }
      in += literals;
      at += literals;
      if (in >= to) {
        return in == to && at == size;
      }
      int distance = (source[in] & 0xFF) | (source[in + 1] & 0xFF) << 8;
      in += 2;
      int length = (token & EXTENDED) + MIN_MATCH;
      if (length < EXTENDED + MIN_MATCH && distance >= Long.BYTES && at + 24 <= size) {
        Bytes.putLong(target, at, Bytes.getLong(target, at - distance));
        Bytes.putLong(target, at + 8, Bytes.getLong(target, at - distance + 8));
        Bytes.putLong(target, at + 16, Bytes.getLong(target, at - distance + 16));
      } else {
        for (int more = length == EXTENDED + MIN_MATCH ? 255 : 0; more == 255; length += more) {
          more = source[in++] & 0xFF;
        }
        if (distance == 0 || length < 0 || length > size - at) {
          return false;
        }
        repeat(target, at, distance, length);
      }
      at += length;
    }
    return false;
  }

  /** Copies from so far back. Where that overlaps, each pass doubles what can be copied at once. */
  private static void repeat(byte[] bytes, int at, int distance, int length) {
    if (distance >= Long.BYTES && length <= 64 && at + length + Long.BYTES <= bytes.length) {
      for (int to = at; to < at + length; to += Long.BYTES) {
        Bytes.putLong(bytes, to, Bytes.getLong(bytes, to - distance));
      }
      return;
    }
    for (int done = 0; done < length; ) {
      int step = Math.min(length - done, distance + done);
      System.arraycopy(bytes, at - distance, bytes, at + done, step);
      done += step;
    }
  }

  private static int matchEnd(byte[] source, int from, int distance, int limit) {
    int end = from;
    for (; end + Long.BYTES <= limit; end += Long.BYTES) {
      long difference = Bytes.getLong(source, end) ^ Bytes.getLong(source, end - distance);
      if (difference != 0) {
        return end + (Long.numberOfTrailingZeros(difference) >>> 3);
      }
    }
    while (end < limit && source[end] == source[end - distance]) {
      end++;
    }
    return end;
  }

  private static int putMoreLength(int length, byte[] target, int start) {
    int at = start;
    int rest = length - EXTENDED;
    for (; rest >= 255; rest -= 255) {
      target[at++] = (byte) 255;
    }
    // Written in any case and kept only if it counts, since a branch here is often mispredicted.
    target[at] = (byte) rest;
    return at + (~rest >>> 31);
  }
}
