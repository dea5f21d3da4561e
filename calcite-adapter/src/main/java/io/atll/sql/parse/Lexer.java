package io.atll.sql.parse;

import static io.atll.sql.parse.generated.GrammarConstants.AMPERSAND;
import static io.atll.sql.parse.generated.GrammarConstants.ARROW;
import static io.atll.sql.parse.generated.GrammarConstants.BAR;
import static io.atll.sql.parse.generated.GrammarConstants.BINARY_STRING;
import static io.atll.sql.parse.generated.GrammarConstants.CARET;
import static io.atll.sql.parse.generated.GrammarConstants.COLON;
import static io.atll.sql.parse.generated.GrammarConstants.COMMA;
import static io.atll.sql.parse.generated.GrammarConstants.CONCAT;
import static io.atll.sql.parse.generated.GrammarConstants.DOT;
import static io.atll.sql.parse.generated.GrammarConstants.DOUBLE_COLON;
import static io.atll.sql.parse.generated.GrammarConstants.EOF;
import static io.atll.sql.parse.generated.GrammarConstants.EQ;
import static io.atll.sql.parse.generated.GrammarConstants.GE;
import static io.atll.sql.parse.generated.GrammarConstants.GT;
import static io.atll.sql.parse.generated.GrammarConstants.HOOK;
import static io.atll.sql.parse.generated.GrammarConstants.IDENTIFIER;
import static io.atll.sql.parse.generated.GrammarConstants.LBRACE;
import static io.atll.sql.parse.generated.GrammarConstants.LE;
import static io.atll.sql.parse.generated.GrammarConstants.LONG_ARROW;
import static io.atll.sql.parse.generated.GrammarConstants.LPAREN;
import static io.atll.sql.parse.generated.GrammarConstants.LT;
import static io.atll.sql.parse.generated.GrammarConstants.MINUS;
import static io.atll.sql.parse.generated.GrammarConstants.NE;
import static io.atll.sql.parse.generated.GrammarConstants.NOT_TILDE;
import static io.atll.sql.parse.generated.GrammarConstants.NOT_TILDE_STAR;
import static io.atll.sql.parse.generated.GrammarConstants.NUMBER;
import static io.atll.sql.parse.generated.GrammarConstants.PERCENT;
import static io.atll.sql.parse.generated.GrammarConstants.PLUS;
import static io.atll.sql.parse.generated.GrammarConstants.QUOTED_IDENTIFIER;
import static io.atll.sql.parse.generated.GrammarConstants.RBRACE;
import static io.atll.sql.parse.generated.GrammarConstants.RPAREN;
import static io.atll.sql.parse.generated.GrammarConstants.SEMICOLON;
import static io.atll.sql.parse.generated.GrammarConstants.SHIFT_LEFT;
import static io.atll.sql.parse.generated.GrammarConstants.SHIFT_RIGHT;
import static io.atll.sql.parse.generated.GrammarConstants.SLASH;
import static io.atll.sql.parse.generated.GrammarConstants.STAR;
import static io.atll.sql.parse.generated.GrammarConstants.STRING;
import static io.atll.sql.parse.generated.GrammarConstants.TILDE;
import static io.atll.sql.parse.generated.GrammarConstants.TILDE_STAR;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;

/**
 * Steps through the tokens of SQL text. It allocates nothing, because every statement passes
 * through it on its way to the plan cache.
 */
final class Lexer {
  private final String sql;
  private int start;
  private int end;
  private int previous = EOF;
  private int previousEnd;

  Lexer(String sql) {
    if (sql.length() > Limits.LENGTH) {
      throw new SqlError(
          SqlState.LIMIT_EXCEEDED, "The statement is longer than " + Limits.LENGTH + " characters");
    }
    this.sql = sql;
  }

  /** Where the current token starts. */
  int start() {
    return start;
  }

  /** The offset just past the current token. */
  int end() {
    return end;
  }

  /** Moves to the next token and gives its kind, a constant of the grammar. */
  int next() {
    previousEnd = end;
    previous = read();
    return previous;
  }

  private int read() {
    skipBlanks();
    start = end;
    if (end == sql.length()) {
      return EOF;
    }
    char first = sql.charAt(end++);
    if (isDigit(first) || (first == '.' && isDigit(peek()))) {
      return number(first);
    }
    return isWordStart(first) ? word(first) : punctuation(first);
  }

  /** An error that points at the current token. */
  SqlError error(SqlState state, String reason) {
    return new SqlError(state, reason).at(Positions.at(sql, start));
  }

  private void skipBlanks() {
    while (end < sql.length()) {
      char c = sql.charAt(end);
      if (c == ' ' || isBlank(c)) {
        end++;
      } else if (c == '-' && sql.startsWith("--", end)) {
        while (end < sql.length() && peek() != '\n' && peek() != '\r') {
          end++;
        }
      } else if (c == '/' && sql.startsWith("/*", end)) {
        skipComment();
      } else {
        return;
      }
    }
  }

  /** Comments nest, as the standard has it. */
  private void skipComment() {
    start = end;
    int depth = 0;
    do {
      if (end == sql.length()) {
        throw error(SqlState.SYNTAX_ERROR, "The comment has no end");
      } else if (take("/*")) {
        depth++;
      } else if (take("*/")) {
        depth--;
      } else {
        end++;
      }
    } while (depth > 0);
  }

  private int number(char first) {
    if (first == '0' && (peek() | ' ') == 'x' && isHexDigit(charAt(end + 1))) {
      do {
        end++;
      } while (isHexDigit(peek()));
    } else {
      skipDigits();
      if (first != '.' && take('.')) {
        skipDigits();
      }
      int exponent = charAt(end + 1) == '+' || charAt(end + 1) == '-' ? end + 2 : end + 1;
      if ((peek() | ' ') == 'e' && isDigit(charAt(exponent))) {
        end = exponent;
        skipDigits();
      }
    }
    if (isWordStart(peek())) {
      throw error(SqlState.SYNTAX_ERROR, "A number runs into a word");
    }
    return NUMBER;
  }

  private int word(char first) {
    if (peek() == '\'' && "xXeEnN".indexOf(first) >= 0) {
      end++;
      skipQuoted('\'', (first | ' ') == 'e');
      return (first | ' ') == 'x' ? BINARY_STRING : STRING;
    }
    for (char c = peek(); isWordStart(c) || isDigit(c) || c == '$'; c = peek()) {
      end++;
    }
    // Straight after a dot, even a reserved word is a name.
    return (previous == DOT && start == previousEnd)
        ? IDENTIFIER
        : Keywords.kindOf(sql, start, end);
  }

  private int punctuation(char first) {
    return switch (first) {
      case '\'' -> {
        skipQuoted('\'', false);
        yield STRING;
      }
      case '"', '`', '[' -> {
        // Or else a[1] would be the column a, labelled 1.
        if (first == '['
            && start == previousEnd
            && (Keywords.isName(previous) || previous == RPAREN)) {
          throw Unsupported.ARRAYS.error().at(Positions.at(sql, start));
        }
        skipQuoted(first == '[' ? ']' : first, false);
        yield QUOTED_IDENTIFIER;
      }
      case '(' -> LPAREN;
      case ')' -> RPAREN;
      case '{' -> LBRACE;
      case '}' -> RBRACE;
      case ',' -> COMMA;
      case ';' -> SEMICOLON;
      case '.' -> DOT;
      case '?' -> HOOK;
      case '+' -> PLUS;
      case '*' -> STAR;
      case '/' -> SLASH;
      case '%' -> PERCENT;
      case '^' -> CARET;
      case '&' -> AMPERSAND;
      case '=' -> {
        take('=');
        yield EQ;
      }
      case '-' -> take(">>") ? LONG_ARROW : take('>') ? ARROW : MINUS;
      case '|' -> take('|') ? CONCAT : BAR;
      case '~' -> take('*') ? TILDE_STAR : TILDE;
      case '<' -> take('=') ? LE : take('>') ? NE : take('<') ? SHIFT_LEFT : LT;
      case '>' -> take('=') ? GE : take('>') ? SHIFT_RIGHT : GT;
      case '!' -> take('=') ? NE : take("~*") ? NOT_TILDE_STAR : require('~', NOT_TILDE);
      case ':' -> take(':') ? DOUBLE_COLON : COLON;
      case '$' -> dollarQuoted();
      default -> throw unexpected();
    };
  }

  private int dollarQuoted() {
    require('$', STRING);
    int close = sql.indexOf("$$", end);
    if (close < 0) {
      throw error(SqlState.SYNTAX_ERROR, "The closing $$ is missing");
    }
    end = close + 2;
    return STRING;
  }

  private void skipQuoted(char quote, boolean backslashEscapes) {
    do {
      int close = backslashEscapes ? unescapedQuote() : sql.indexOf(quote, end);
      if (close < 0) {
        throw error(SqlState.SYNTAX_ERROR, "The closing " + quote + " is missing");
      }
      end = close + 1;
    } while (take(quote));
  }

  private int unescapedQuote() {
    int at = end;
    while (at < sql.length() && sql.charAt(at) != '\'') {
      at += sql.charAt(at) == '\\' ? 2 : 1;
    }
    return at < sql.length() ? at : -1;
  }

  private int require(char next, int kind) {
    if (!take(next)) {
      throw unexpected();
    }
    return kind;
  }

  private SqlError unexpected() {
    char c = sql.charAt(start);
    String shown = Character.isISOControl(c) ? "U+%04X".formatted((int) c) : "'" + c + "'";
    String hint = c == '$' || c == '@' ? "; a parameter is written as ?" : "";
    return error(SqlState.SYNTAX_ERROR, "Unexpected character " + shown + hint);
  }

  private void skipDigits() {
    while (isDigit(peek())) {
      end++;
    }
  }

  private boolean take(char expected) {
    boolean found = peek() == expected;
    end += found ? 1 : 0;
    return found;
  }

  private boolean take(String expected) {
    boolean found = sql.startsWith(expected, end);
    end += found ? expected.length() : 0;
    return found;
  }

  private char peek() {
    return charAt(end);
  }

  private char charAt(int offset) {
    return offset < sql.length() ? sql.charAt(offset) : 0;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isHexDigit(char c) {
    return isDigit(c) || ((c | ' ') >= 'a' && (c | ' ') <= 'f');
  }

  /** As in PostgreSQL and SQLite, whatever is beyond ASCII and not blank can be part of a name. */
  private static boolean isWordStart(char c) {
    return c < 0x80 ? ((c | ' ') >= 'a' && (c | ' ') <= 'z') || c == '_' : !isBlank(c);
  }

  /** Also the no-break space and the byte-order mark, which come with pasted text and files. */
  private static boolean isBlank(char c) {
    return (c < ' ' || c >= 0x80)
        && (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xfeff);
  }
}
