package io.atll.sql.function;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.expression.EvaluationContext;
import io.atll.sql.type.Texts;
import io.atll.sql.type.Values;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Compiles the three pattern languages to Java's, and runs them so that they can be stopped. */
final class RegularExpressions {
  private static final int READS_BETWEEN_CHECKS = 1 << 14;
  private static final Pattern POSIX_CLASS = Pattern.compile("\\[:([a-z]{5,6}):]");

  private RegularExpressions() {}

  /**
   * Java's syntax, with POSIX's {@code [[:alpha:]]}. As in PostgreSQL, a dot matches a line end.
   */
  static Pattern regex(String source, String flags) {
    int bits = Pattern.DOTALL | Pattern.UNICODE_CHARACTER_CLASS;
    for (int i = 0; i < flags.length(); i++) {
      bits =
          switch (flags.charAt(i)) {
            case 'i' -> bits | Pattern.CASE_INSENSITIVE;
            case 'c' -> bits & ~Pattern.CASE_INSENSITIVE;
            case 'm', 'n' -> (bits | Pattern.MULTILINE) & ~Pattern.DOTALL;
            case 's' -> bits | Pattern.DOTALL;
            case 'x' -> bits | Pattern.COMMENTS;
            case 'g' -> bits;
            default ->
                throw Checks.invalid(
                    "Flags are among c, g, i, m, n, s and x, not " + Values.describe(flags));
          };
    }
    try {
      return Pattern.compile(POSIX_CLASS.matcher(source).replaceAll("\\\\p{Is$1}"), bits);
    } catch (PatternSyntaxException e) {
      throw new SqlError(
          SqlState.INVALID_REGULAR_EXPRESSION,
          "Invalid pattern " + Values.describe(source) + ": " + e.getDescription(),
          e);
    }
  }

  /** SIMILAR TO: LIKE's wildcards among a regular expression's operators. */
  static Pattern similar(String source, String escape) {
    int escapeCharacter = LikePattern.escapeCharacter(escape);
    StringBuilder regex = new StringBuilder();
    int depth = 0;
    for (int at = 0; at < source.length(); at = Texts.advance(source, at, 1)) {
      int character = source.codePointAt(at);
      if (character == escapeCharacter && at + escape.length() < source.length()) {
        at += escape.length();
        int escaped = source.codePointAt(at);
        regex.append("dDsSwW".indexOf(escaped) >= 0 ? "\\" + (char) escaped : literal(escaped));
      } else if (character == '\\' || (depth == 0 && ".^$".indexOf(character) >= 0)) {
        regex.append(literal(character));
      } else if (depth == 0 && (character == '%' || character == '_')) {
        regex.append(character == '%' ? ".*" : ".");
      } else {
        depth = Math.max(0, depth + (character == '[' ? 1 : character == ']' ? -1 : 0));
        regex.appendCodePoint(character);
      }
    }
    return regex(regex.toString(), "");
  }

  /** SQLite's GLOB: {@code *}, {@code ?} and {@code [...]}. */
  static Pattern glob(String source) {
    StringBuilder regex = new StringBuilder();
    boolean inClass = false;
    for (int character : source.codePoints().toArray()) {
      if (inClass ? "]^-".indexOf(character) >= 0 : character == '[') {
        inClass = character != ']';
        regex.appendCodePoint(character);
      } else if (!inClass && (character == '*' || character == '?')) {
        regex.append(character == '*' ? ".*" : ".");
      } else {
        regex.append(literal(character));
      }
    }
    return regex(regex.toString(), "");
  }

  /**
   * Runs a search, which may backtrack for long or recurse deeply, under the statement's control.
   */
  static @Nullable Object search(
      Pattern pattern,
      String text,
      EvaluationContext context,
      Function<Matcher, @Nullable Object> search) {
    try {
      return search.apply(pattern.matcher(new WatchedText(text, context)));
    } catch (StackOverflowError e) {
      throw new SqlError(
          SqlState.TOO_COMPLEX,
          "Pattern "
              + Values.describe(pattern.pattern())
              + " repeats a group too often on this text");
    }
  }

  private static String literal(int character) {
    return "\\x{" + Integer.toHexString(character) + "}";
  }

  /** Text that looks for a cancellation as it is read. */
  private static final class WatchedText implements CharSequence {
    private final String text;
    private final EvaluationContext context;
    private int reads;

    WatchedText(String text, EvaluationContext context) {
      this.text = text;
      this.context = context;
    }

    @Override
    public char charAt(int index) {
      if (++reads % READS_BETWEEN_CHECKS == 0) {
        context.checkCancelled();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
