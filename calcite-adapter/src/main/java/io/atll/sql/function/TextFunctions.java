package io.atll.sql.function;

import static io.atll.sql.type.DataType.BOOLEAN;
import static io.atll.sql.type.DataType.INTEGER;
import static io.atll.sql.type.DataType.VARCHAR;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.expression.Arguments;
import io.atll.sql.type.Texts;
import io.atll.sql.type.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.codec.language.Soundex;
import org.jspecify.annotations.Nullable;

/** Functions on text. Positions count code points from 1, and no result depends on the locale. */
final class TextFunctions {
  private TextFunctions() {}

  static void declare(Registry registry) {
    registry.strict("||", "text, text", VARCHAR, a -> join(a, 0, ""));
    registry.lenient("concat", "text, text...", VARCHAR, a -> join(a, 0, ""));
    registry.lenient(
        "concat_ws",
        "text, text...",
        VARCHAR,
        a -> a.nullable(0) == null ? null : join(a, 1, a.text(0)));
    registry.strict(
        "length len char_length character_length",
        "text",
        INTEGER,
        a -> (long) Texts.length(a.text(0)));
    registry.strict("upper ucase", "text", VARCHAR, a -> a.text(0).toUpperCase(Locale.ROOT));
    registry.strict("lower lcase", "text", VARCHAR, a -> a.text(0).toLowerCase(Locale.ROOT));
    registry.strict("initcap", "text", VARCHAR, a -> capitalize(a.text(0)));
    registry.custom("substring substr", "text, integer, integer?", Substring::new);
    registry.strict("left", "text, integer", VARCHAR, a -> left(a.text(0), a.integer(1)));
    registry.strict("right", "text, integer", VARCHAR, a -> right(a.text(0), a.integer(1)));
    registry.strict("trim btrim", "text, text?", VARCHAR, a -> trim(a, true, true));
    registry.strict("ltrim", "text, text?", VARCHAR, a -> trim(a, true, false));
    registry.strict("rtrim", "text, text?", VARCHAR, a -> trim(a, false, true));
    registry.strict("lpad", "text, integer, text?", VARCHAR, a -> pad(a, true));
    registry.strict("rpad", "text, integer, text?", VARCHAR, a -> pad(a, false));
    registry.strict("repeat", "text, integer", VARCHAR, a -> repeat(a.text(0), a.integer(1)));
    registry.strict("space", "integer", VARCHAR, a -> repeat(" ", a.integer(0)));
    registry.strict(
        "replace", "text, text, text?", VARCHAR, a -> replace(a.text(0), a.text(1), a.text(2, "")));
    registry.strict(
        "reverse", "text", VARCHAR, a -> new StringBuilder(a.text(0)).reverse().toString());
    registry.strict("translate", "text, text, text", VARCHAR, TextFunctions::translate);
    registry.strict(
        "strpos instr",
        "text, text, integer?",
        INTEGER,
        a -> position(a.text(0), a.text(1), a.integer(2, 1)));
    registry.strict(
        "locate position",
        "text, text, integer?",
        INTEGER,
        a -> position(a.text(1), a.text(0), a.integer(2, 1)));
    registry.strict(
        "overlay",
        "text, text, integer, integer?",
        VARCHAR,
        a -> overlay(a.text(0), a.text(1), a.integer(2), a.integer(3, Texts.length(a.text(1)))));
    registry.strict(
        "insert",
        "text, integer, integer, text",
        VARCHAR,
        a -> overlay(a.text(0), a.text(3), a.integer(1), a.integer(2)));
    registry.strict("starts_with", "text, text", BOOLEAN, a -> a.text(0).startsWith(a.text(1)));
    registry.strict("ends_with", "text, text", BOOLEAN, a -> a.text(0).endsWith(a.text(1)));
    registry.strict(
        "split_part",
        "text, text, integer",
        VARCHAR,
        a -> part(a.text(0), a.text(1), a.integer(2)));
    registry.strict(
        "ascii unicode",
        "text",
        INTEGER,
        a -> a.text(0).isEmpty() ? 0L : (long) a.text(0).codePointAt(0));
    registry.strict("chr char", "integer, integer...", VARCHAR, TextFunctions::characters);
    registry.strict("soundex", "text", VARCHAR, a -> soundex(a.text(0)));
    registry.strict(
        "difference", "text, text", INTEGER, a -> likeness(soundex(a.text(0)), soundex(a.text(1))));
    registry.lenient("quote", "any", VARCHAR, a -> quote(a.nullable(0)));
    registry.lenient("printf format", "text, any...", VARCHAR, Printf::format);
  }

  /** Joins the arguments that are not NULL. */
  private static String join(Arguments arguments, int first, String separator) {
    StringBuilder joined = new StringBuilder();
    String gap = "";
    for (int i = first; i < arguments.count(); i++) {
      if (arguments.nullable(i) instanceof String text) {
        Checks.length((double) joined.length() + gap.length() + text.length());
        joined.append(gap).append(text);
        gap = separator;
      }
    }
    return joined.toString();
  }

  private static String capitalize(String text) {
    StringBuilder result = new StringBuilder(text.length());
    boolean inWord = false;
    for (int i = 0; i < text.length(); i = Texts.advance(text, i, 1)) {
      int character = text.codePointAt(i);
      result.appendCodePoint(
          inWord ? Character.toLowerCase(character) : Character.toTitleCase(character));
      inWord = Character.isLetterOrDigit(character);
    }
    return result.toString();
  }

  /** A negative count means all but so many. */
  private static String left(String text, long count) {
    return Texts.prefix(text, count < 0 ? Texts.length(text) + count : count);
  }

  private static String right(String text, long count) {
    long skipped = count < 0 ? -Math.max(count, -Long.MAX_VALUE) : Texts.length(text) - count;
    return text.substring(Texts.advance(text, 0, skipped));
  }

  private static String trim(Arguments arguments, boolean leading, boolean trailing) {
    String text = arguments.text(0);
    String unwanted = Checks.pattern(arguments.text(1, " "));
    int start = 0;
    int end = text.length();
    while (leading && start < end && unwanted.indexOf(text.codePointAt(start)) >= 0) {
      start += Character.charCount(text.codePointAt(start));
    }
    while (trailing && start < end && unwanted.indexOf(text.codePointBefore(end)) >= 0) {
      end -= Character.charCount(text.codePointBefore(end));
    }
    return text.substring(start, end);
  }

  private static String pad(Arguments arguments, boolean before) {
    String text = arguments.text(0);
    String fill = arguments.text(2, " ");
    long length = Math.max(0, arguments.integer(1));
    long missing = length - Texts.length(text);
    if (missing <= 0 || fill.isEmpty()) {
      return Texts.prefix(text, length);
    }
    int unit = Texts.length(fill);
    String padding = repeat(fill, missing / unit) + Texts.prefix(fill, missing % unit);
    return before ? padding + text : text + padding;
  }

  private static String repeat(String text, long times) {
    return Checks.length((double) text.length() * times) == 0 ? "" : text.repeat((int) times);
  }

  private static String replace(String text, String target, String replacement) {
    if (target.isEmpty()) {
      return text;
    }
    double length = text.length();
    for (int at = text.indexOf(target); at >= 0; at = text.indexOf(target, at + target.length())) {
      length += replacement.length() - target.length();
    }
    Checks.length(length);
    return text.replace(target, replacement);
  }

  private static String translate(Arguments arguments) {
    int[] from = Checks.pattern(arguments.text(1)).codePoints().toArray();
    int[] to = arguments.text(2).codePoints().limit(from.length).toArray();
    Map<Integer, Integer> replacements = new HashMap<>();
    for (int i = 0; i < from.length; i++) {
      replacements.putIfAbsent(from[i], i < to.length ? to[i] : -1);
    }
    StringBuilder result = new StringBuilder();
    arguments
        .text(0)
        .codePoints()
        .map(character -> replacements.getOrDefault(character, character))
        .filter(character -> character >= 0)
        .forEach(result::appendCodePoint);
    return result.toString();
  }

  private static long position(String text, String wanted, long start) {
    if (start < 1) {
      throw Checks.invalid("The position to search from must be at least 1, not " + start);
    }
    int at = text.indexOf(wanted, Texts.advance(text, 0, start - 1));
    return at < 0 ? 0 : text.codePointCount(0, at) + 1;
  }

  private static String overlay(String text, String replacement, long start, long length) {
    if (start < 1 || length < 0) {
      throw new SqlError(
          SqlState.SUBSTRING_ERROR, "Cannot replace " + length + " characters from " + start);
    }
    Checks.length((double) text.length() + replacement.length());
    int from = Texts.advance(text, 0, start - 1);
    return text.substring(0, from)
        + replacement
        + text.substring(Texts.advance(text, from, length));
  }

  /** A negative number counts from the end. */
  private static String part(String text, String separator, long number) {
    if (number == 0) {
      throw Checks.invalid("Parts are numbered from 1, or from -1 at the end");
    }
    Iterable<String> parts =
        separator.isEmpty() ? List.of(text) : Splitter.on(separator).split(text);
    long index = number > 0 ? number - 1 : Iterables.size(parts) + number;
    for (String part : parts) {
      if (index-- == 0) {
        return part;
      }
    }
    return "";
  }

  private static String characters(Arguments arguments) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < arguments.count(); i++) {
      long code = arguments.integer(i);
      if (code < 0
          || code > Character.MAX_CODE_POINT
          || Character.getType((int) code) == Character.SURROGATE) {
        throw new SqlError(SqlState.INVALID_CHARACTER, code + " is not a Unicode character");
      }
      text.appendCodePoint((int) code);
    }
    return text.toString();
  }

  private static String quote(@Nullable Object value) {
    Checks.quotable(value);
    return Values.literal(value);
  }

  private static String soundex(String text) {
    return Soundex.US_ENGLISH.soundex(text.replaceAll("[^A-Za-z]", ""));
  }

  private static long likeness(String first, String second) {
    long same = 0;
    for (int i = 0; i < Math.min(first.length(), second.length()); i++) {
      same += first.charAt(i) == second.charAt(i) ? 1 : 0;
    }
    return same;
  }
}
