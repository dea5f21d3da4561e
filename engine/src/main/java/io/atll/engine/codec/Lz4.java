package io.atll.engine.codec;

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

  /** Where each hash was last seen. It is never cleared, since every candidate is verified. */
  private final int[] seen = new int[1 << HASH_BITS];

  /** Appends the compressed form of the first bytes of an array. */
  public void compress(byte[] source, int length, ByteSink out) {
    int at = out.extend(length + length / 255 + 32);
    byte[] target = out.array();
    int[] table = seen;
    int literals = 0;
    int misses = 0;
    for (int position = 0; position <= length - AFTER_MATCH_START; ) {
      int word = Bytes.getInt(source, position);
      int hash = (word * 0x9E3779B1) >>> (Integer.SIZE - HASH_BITS);
      int match = table[hash];
      table[hash] = position;
      if (match >= position
          || position - match > MAX_DISTANCE
          || Bytes.getInt(source, match) != word) {
        position += 1 + (misses++ >>> SKIP_BITS);
        continue;
      }
      int distance = position - match;
      int end = matchEnd(source, position + MIN_MATCH, distance, length - AFTER_MATCH_END);
      while (position > literals
          && position > distance
          && source[position - 1] == source[position - 1 - distance]) {
        position--;
      }
      at = putSequence(source, literals, position - literals, distance, end - position, target, at);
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

  /** Returns whether a span holds compressed data that fills {@code target} exactly. */
  public static boolean decompress(byte[] source, int from, int to, byte[] target) {
    try {
      return expand(source, from, to, target);
    } catch (IndexOutOfBoundsException malformed) {
      return false;
    }
  }

  private static boolean expand(byte[] source, int from, int to, byte[] target) {
    int in = from;
    int at = 0;
    while (in < to) {
      int token = source[in++] & 0xFF;
      int literals = token >>> 4;
      if (literals < EXTENDED && in + 16 <= to && at + 16 <= target.length) {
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
        return in == to && at == target.length;
      }
      int distance = (source[in] & 0xFF) | (source[in + 1] & 0xFF) << 8;
      in += 2;
      int length = (token & EXTENDED) + MIN_MATCH;
      if (length <= 16 && distance >= Long.BYTES && at + 16 <= target.length) {
        Bytes.putLong(target, at, Bytes.getLong(target, at - distance));
        Bytes.putLong(target, at + 8, Bytes.getLong(target, at - distance + 8));
      } else {
        for (int more = length == EXTENDED + MIN_MATCH ? 255 : 0; more == 255; length += more) {
          more = source[in++] & 0xFF;
        }
        if (distance == 0 || length < 0 || length > target.length - at) {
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

  private static int putSequence(
      byte[] source, int from, int literals, int distance, int length, byte[] target, int start) {
    target[start] =
        (byte) (Math.min(literals, EXTENDED) << 4 | Math.min(length - MIN_MATCH, EXTENDED));
    int at = putMoreLength(literals, target, start + 1);
    if (literals <= Long.BYTES) {
      Bytes.putLong(target, at, Bytes.getLong(source, from));
    } else {
      System.arraycopy(source, from, target, at, literals);
    }
    at += literals;
    target[at] = (byte) distance;
    target[at + 1] = (byte) (distance >>> 8);
    return putMoreLength(length - MIN_MATCH, target, at + 2);
  }

  private static int putMoreLength(int length, byte[] target, int start) {
    int at = start;
    for (int rest = length - EXTENDED; rest >= 0; rest -= 255) {
      target[at++] = (byte) Math.min(rest, 255);
    }
    return at;
  }
}
