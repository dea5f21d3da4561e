package io.atll.sql.function;

/** Steps over the code points of UTF-8 without decoding them. */
final class Utf8 {
  private Utf8() {}

  /** The offset that lies so many code points after another, or the end. */
  static int advance(byte[] bytes, int from, int end, long codePoints) {
    int at = from;
    for (long i = 0; i < codePoints && at < end; i++) {
      do {
        at++;
      } while (at < end && continues(bytes[at]));
    }
    return at;
  }

  /** The offset of the code point before the one at an offset. There must be one. */
  static int retreat(byte[] bytes, int from) {
    int at = from - 1;
    while (continues(bytes[at])) {
      at--;
    }
    return at;
  }

  private static boolean continues(byte next) {
    return (next & 0xC0) == 0x80;
  }
}
