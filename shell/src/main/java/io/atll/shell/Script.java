package io.atll.shell;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Cuts text into pieces as it arrives. A statement ends at a semicolon outside quotes and comments,
 * or at the end of the text. A dot command starts where a statement could, and ends with its line.
 */
final class Script {
  private static final int END = -1;
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private final String file;
  private final PushbackReader reader;
  private final StringBuilder text = new StringBuilder();
  private int line = 1;
  private int column = 1;
  private boolean unfinished;

  private Script(String file, Reader reader) {
    this.file = file;
    this.reader = new PushbackReader(reader);
  }

  static Script of(String text) {
    return new Script("", new StringReader(text));
  }

  /** Reads UTF-8, or UTF-16 after its byte-order mark. Other bytes are refused, not replaced. */
  static Script of(String file, InputStream input) throws IOException {
    InputStream bytes = new BufferedInputStream(input);
    bytes.mark(1);
    Charset charset = bytes.read() >= 0xFE ? UTF_16 : UTF_8;
    bytes.reset();
    return new Script(file, new InputStreamReader(bytes, charset.newDecoder()));
  }

  /** Whether the text ends between pieces, so that the prompt need not ask for another line. */
  static boolean isComplete(String text) {
    Script script = of(text);
    try {
      Piece piece;
      do {
        piece = script.next();
      } while (piece != null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return !script.unfinished;
  }

  /** The next piece, or null at the end. */
  @Nullable Piece next() throws IOException {
    while (peek() != END) {
      text.setLength(0);
      int startLine = line;
      int startColumn = column;
      int first = read();
      if (first == '.') {
        readThrough('\n');
        return new Piece(text.toString().strip(), file, startLine, startColumn);
      }
      boolean blank = first == ';' || first == BYTE_ORDER_MARK || Character.isWhitespace(first);
      // A comment that never closes would swallow the statements after it: let the database say so.
      if (!blank && (!readComment(first) || unfinished)) {
        readStatement(first);
        return new Piece(text.toString().stripTrailing(), file, startLine, startColumn);
      }
    }
    return null;
  }

  private void readStatement(int first) throws IOException {
    for (int c = first; c != END; c = read()) {
      if (c == ';') {
        text.setLength(text.length() - 1);
        return;
      } else if (c == '\'' || c == '"' || c == '`') {
        readThrough(c);
      } else {
        readComment(c);
      }
    }
    unfinished = true;
  }

  /** Reads the rest of a comment, if the character just read opens one. */
  private boolean readComment(int opener) throws IOException {
    if (opener == '-' && peek() == '-') {
      readThrough('\n');
      return true;
    } else if (opener == '/' && peek() == '*') {
      read();
      do {
        readThrough('*');
      } while (peek() != '/' && peek() != END);
      unfinished |= read() == END;
      return true;
    }
    return false;
  }

  private void readThrough(int last) throws IOException {
    int c;
    do {
      c = read();
    } while (c != last && c != END);
  }

  private int read() throws IOException {
    int c = take();
    if (c != END) {
      text.append((char) c);
      line += c == '\n' ? 1 : 0;
      column = c == '\n' ? 1 : column + 1;
    }
    return c;
  }

  private int peek() throws IOException {
    int c = take();
    if (c != END) {
      reader.unread(c);
    }
    return c;
  }

  private int take() throws IOException {
    try {
      return reader.read();
    } catch (CharacterCodingException e) {
      throw new IOException(
          (file.isEmpty() ? "The input" : file) + " is not UTF-8 text. Save it as UTF-8.", e);
    }
  }
}
