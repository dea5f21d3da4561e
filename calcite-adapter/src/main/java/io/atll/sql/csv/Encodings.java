package io.atll.sql.csv;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Finds a file's encoding, and checks that all of it decodes. */
final class Encodings {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final int BUFFER_SIZE = 1 << 16;
  private static final int HEAD_SIZE = 512;

  /**
   * What decoding a whole file met.
   *
   * @param badLine the first line with bytes that are no character, or 0
   * @param wide characters outside ASCII that did decode
   * @param odd whether some word is one that no Western language would have
   */
  private record Trial(long badLine, long bad, long wide, boolean odd) {}

  /** Western words seldom have more accented letters in a row; other scripts in Latin-1 do. */
  private static final int LONGEST_WESTERN = 3;

  /** What the letters of Central European code pages turn into. They stand inside no word. */
  private static final String NOT_IN_WORDS = "³¹¿¯£¥±¶¾¼";

  private Encodings() {}

  static Charset detect(CsvFile file, @Nullable Charset given) throws IOException {
    Charset stated = given != null ? given : declared(file);
    Charset charset = stated != null ? stated : UTF_8;
    Trial trial = decode(file, charset);
    if (trial.bad() == 0) {
      return charset;
    }
    // Legacy text is seldom valid UTF-8 by chance, so a file with both is damaged or mixed.
    if (stated == null && trial.wide() == 0) {
      Trial western = decode(file, WINDOWS_1252);
      if (western.bad() == 0 && !western.odd()) {
        return WINDOWS_1252;
      }
    }
    throw new SqlError(
        SqlState.BAD_FILE_FORMAT,
        "%s, line %s: the text is not %s. Name its encoding, as in encoding=windows-1250"
            .formatted(file.name(), trial.badLine(), charset.name()));
  }

  /** The encoding that the first bytes show: a byte-order mark, or the zeros of UTF-16. */
  private static @Nullable Charset declared(CsvFile file) throws IOException {
    byte[] head;
    try (InputStream input = file.open()) {
      head = input.readNBytes(HEAD_SIZE);
    }
    String hex = HexFormat.of().formatHex(head);
    if (hex.startsWith("504b0304") || hex.startsWith("d0cf11e0") || hex.startsWith("1f8b")) {
      throw new SqlError(
          SqlState.BAD_FILE_FORMAT,
          file.name() + " is a workbook or an archive. Save or unpack it as CSV first");
    } else if (hex.startsWith("efbbbf")) {
      return UTF_8;
    } else if (hex.startsWith("fffe0000") || hex.startsWith("0000feff")) {
      return Charset.forName("UTF-32");
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (hex.startsWith("fffe") || (zeros[1] > head.length / 4 && zeros[0] < zeros[1] / 4 + 1)) {
      return UTF_16LE;
    }
    return hex.startsWith("feff") || (zeros[0] > head.length / 4 && zeros[1] < zeros[0] / 4 + 1)
        ? UTF_16BE
        : null;
  }

  private static Trial decode(CsvFile file, Charset charset) throws IOException {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE);
    CharBuffer chars = CharBuffer.allocate(2 * BUFFER_SIZE);
    long line = 1;
    long badLine = 0;
    long bad = 0;
    long wide = 0;
    int wideInRow = 0;
    boolean odd = false;
    boolean symbolInWord = false;
    char previous = ' ';
    try (InputStream input = file.open()) {
      for (boolean end = false; !end; bytes.compact()) {
        int count = input.read(bytes.array(), bytes.position(), bytes.remaining());
        end = count < 0;
        bytes.position(bytes.position() + Math.max(0, count)).flip();
        boolean failed;
        do {
          failed = decoder.decode(bytes, chars.clear(), end).isError();
          for (chars.flip(); chars.hasRemaining(); ) {
            char c = chars.get();
            line += c == '\n' ? 1 : 0;
            wide += c > 0x7F ? 1 : 0;
            wideInRow = c > 0x7F && Character.isLetter(c) ? wideInRow + 1 : 0;
            odd |= wideInRow > LONGEST_WESTERN || (symbolInWord && Character.isLetter(c));
            symbolInWord = c > 0x7F && Character.isLetter(previous) && NOT_IN_WORDS.indexOf(c) >= 0;
            previous = c;
          }
          if (failed) {
            badLine = bad++ == 0 ? line : badLine;
            bytes.get();
          }
        } while (failed);
      }
    }
    return new Trial(badLine, bad, wide, odd);
  }
}
