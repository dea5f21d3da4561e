package io.atll.sql.function;

import static io.atll.sql.type.DataType.BOOLEAN;
import static io.atll.sql.type.DataType.INTEGER;
import static io.atll.sql.type.DataType.VARCHAR;

import io.atll.sql.expression.Arguments;
import io.atll.sql.expression.Call;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Texts;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Pattern matching. Each function takes the text first and the pattern second. */
final class PatternFunctions {
  /** What a function makes of its arguments and a fresh matcher over the text. */
  @FunctionalInterface
  private interface Search {
    @Nullable Object run(Arguments arguments, Matcher matcher);
  }

  private PatternFunctions() {}

  static void declare(Registry registry) {
    registry.custom("like", "text, text, text?", (name, arguments) -> Like.of(arguments, false));
    registry.custom("ilike", "text, text, text?", (name, arguments) -> Like.of(arguments, true));
    Search whole = (a, matcher) -> matcher.matches();
    registry.custom(
        "similar_to",
        "text, text, text?",
        binder(BOOLEAN, RegularExpressions::similar, 2, LikePattern.DEFAULT_ESCAPE, whole));
    registry.custom(
        "glob_match",
        "text, text",
        binder(BOOLEAN, (source, none) -> RegularExpressions.glob(source), 2, "", whole));
    registry.custom(
        "regexp_like", "text, text, text?", regex(BOOLEAN, 2, (a, matcher) -> matcher.find()));
    registry.custom(
        "regexp_replace", "text, text, text, text?", regex(VARCHAR, 3, PatternFunctions::replace));
    registry.custom(
        "regexp_substr",
        "text, text, integer?, integer?, text?, integer?",
        regex(
            VARCHAR, 4, (a, matcher) -> seek(a, matcher) ? group(matcher, a.integer(5, 0)) : null));
    registry.custom(
        "regexp_instr",
        "text, text, integer?, integer?",
        regex(
            INTEGER,
            4,
            (a, matcher) ->
                seek(a, matcher) ? a.text(0).codePointCount(0, matcher.start()) + 1L : 0L));
    registry.custom(
        "regexp_count",
        "text, text, integer?, text?",
        regex(INTEGER, 3, (a, matcher) -> from(a, matcher).results().count()));
    registry.custom(
        "regexp_extract", "text, text, integer?", regex(VARCHAR, 3, PatternFunctions::extract));
    registry.custom("substring", "text, text", regex(VARCHAR, 2, PatternFunctions::extract));
  }

  private static Builtin.Binder regex(DataType result, int flagsPosition, Search search) {
    return binder(result, RegularExpressions::regex, flagsPosition, "", search);
  }

  private static Builtin.Binder binder(
      DataType result,
      BiFunction<String, String, Pattern> compiler,
      int optionsPosition,
      String defaultOptions,
      Search search) {
    return (name, arguments) -> {
      LastCompiled<Pattern> patterns = new LastCompiled<>(compiler);
      return new Call(
          name,
          result,
          arguments,
          Call.Mode.STRICT,
          a -> {
            Pattern pattern = patterns.get(a.text(1), a.text(optionsPosition, defaultOptions));
            return RegularExpressions.search(
                pattern, a.text(0), a.context(), matcher -> search.run(a, matcher));
          });
    };
  }

  /** Starts at the position in the third argument. */
  private static Matcher from(Arguments arguments, Matcher matcher) {
    String text = arguments.text(0);
    return matcher.region(
        Texts.advance(text, 0, positive(arguments.integer(2, 1)) - 1), text.length());
  }

  /** Finds the occurrence that the fourth argument counts. */
  private static boolean seek(Arguments arguments, Matcher matcher) {
    long occurrence = positive(arguments.integer(3, 1));
    from(arguments, matcher);
    for (long i = 0; i < occurrence; i++) {
      if (!matcher.find()) {
        return false;
      }
    }
    return true;
  }

  /** The group asked for; else the first, if the pattern has one; else the whole match. */
  private static @Nullable String extract(Arguments arguments, Matcher matcher) {
    return matcher.find()
        ? group(matcher, arguments.integer(2, Math.min(1, matcher.groupCount())))
        : null;
  }

  private static @Nullable String group(Matcher matcher, long number) {
    if (number < 0 || number > matcher.groupCount()) {
      throw Checks.invalid("The pattern has no group " + number);
    }
    return matcher.group((int) number);
  }

  /** Replaces the first match, or all of them with the flag {@code g}. */
  private static String replace(Arguments arguments, Matcher matcher) {
    String text = arguments.text(0);
    boolean all = arguments.text(3, "").contains("g");
    StringBuilder result = new StringBuilder();
    int copied = 0;
    while (matcher.find()) {
      // An empty match may fall inside a surrogate pair.
      if (matcher.start() == text.length()
          || !Character.isLowSurrogate(text.charAt(matcher.start()))) {
        expand(arguments.text(2), matcher, result.append(text, copied, matcher.start()));
        copied = matcher.end();
      }
      if (!all) {
        break;
      }
    }
    return result.append(text, copied, text.length()).toString();
  }

  /** Groups are written {@code \1} or {@code $1}, and the whole match {@code \&}. */
  private static void expand(String template, Matcher matcher, StringBuilder result) {
    int at = 0;
    while (at < template.length()) {
      char character = template.charAt(at++);
      char next = at < template.length() ? template.charAt(at) : ' ';
      int group = character == '\\' && next == '&' ? 0 : next - '0';
      if ((character == '\\' || character == '$')
          && group >= 0
          && group <= Math.min(9, matcher.groupCount())) {
        result.append(Objects.toString(matcher.group(group), ""));
        at++;
      } else if (character == '\\' && (next == '\\' || next == '$')) {
        result.append(template.charAt(at++));
      } else {
        result.append(character);
      }
      Checks.length(result.length());
    }
  }

  private static long positive(long number) {
    if (number < 1) {
      throw Checks.invalid("A position or occurrence must be at least 1, not " + number);
    }
    return number;
  }
}
