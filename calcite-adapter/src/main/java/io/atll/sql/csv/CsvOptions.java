package io.atll.sql.csv;

import io.atll.engine.option.OptionException;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The options of an import or export, as in {@code delimiter=; date_order=dmy}. Null is unset. */
final class CsvOptions {
  static final List<String> OF_IMPORT =
      List.of(
          "encoding",
          "delimiter",
          "skip",
          "skip_footer",
          "header",
          "decimal",
          "date_order",
          "null",
          "text",
          "ignore",
          "raw");
  static final List<String> OF_EXPORT = List.of("delimiter", "bom", "raw");

  private static final Map<String, Character> DELIMITERS =
      Map.of("comma", ',', "semicolon", ';', "tab", '\t', "\\t", '\t', "pipe", '|');

  private static final Pattern ASSIGNMENT =
      Pattern.compile("(\\w+)\\s*=[ ]*(?:\"([^\"]*)\"|'([^']*)'|([^\\s,;&]+|[,;\t]))[\\s,;&]*");

  private final Map<String, String> values = new HashMap<>();

  CsvOptions(String text, List<String> known) {
    Matcher next = ASSIGNMENT.matcher(text);
    for (int at = text.length() - text.stripLeading().length();
        at < text.length();
        at = next.end()) {
      if (!next.region(at, text.length()).lookingAt()) {
        throw invalid("Options are written name=value, unlike " + text.substring(at));
      }
      String name = next.group(1).toLowerCase(Locale.ROOT);
      if (!known.contains(name)) {
        throw OptionException.unknown(name, known);
      }
      values.put(name, next.group(next.group(2) != null ? 2 : next.group(3) != null ? 3 : 4));
    }
  }

  @Nullable Charset encoding() {
    String name = values.get("encoding");
    try {
      return name == null ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw invalid("There is no encoding " + name + "; UTF-8 and windows-1250 are examples");
    }
  }

  @Nullable Character delimiter() {
    String name = values.get("delimiter");
    if (name == null) {
      return null;
    } else if (name.matches("[^\"\r\n]") && name.length() == 1) {
      return name.charAt(0);
    }
    Character named = DELIMITERS.get(name.toLowerCase(Locale.ROOT));
    if (named == null) {
      throw invalid("delimiter is one character, or comma, semicolon, tab or pipe; not " + name);
    }
    return named;
  }

  @Nullable Character decimalMark() {
    String mark = choice("decimal", "point", "comma", ".", ",");
    if (mark == null) {
      return null;
    }
    return mark.equals("point") || mark.equals(".") ? '.' : ',';
  }

  @Nullable DateOrder dateOrder() {
    String order = choice("date_order", "dmy", "mdy", "ymd");
    return order == null ? null : DateOrder.valueOf(order.toUpperCase(Locale.ROOT));
  }

  @Nullable String nullText() {
    return values.get("null");
  }

  @Nullable Boolean flag(String name) {
    String value = choice(name, "true", "false");
    return value == null ? null : Boolean.valueOf(value);
  }

  boolean isOn(String name) {
    return Boolean.TRUE.equals(flag(name));
  }

  @Nullable Integer count(String name) {
    String value = values.get(name);
    if (value != null && !value.matches("\\d{1,6}")) {
      throw invalid(name + " is a number from 0 to 999999, not " + value);
    }
    return value == null ? null : Integer.valueOf(value);
  }

  /** Whether an option that lists columns, as {@code a|b} or {@code *}, holds this one. */
  boolean lists(String name, String column) {
    String list = values.get(name);
    return list != null
        && Arrays.stream(list.split("\\|"))
            .anyMatch(item -> item.equals("*") || item.equalsIgnoreCase(column));
  }

  private @Nullable String choice(String name, String... allowed) {
    String value = values.get(name);
    if (value == null) {
      return null;
    } else if (!List.of(allowed).contains(value.toLowerCase(Locale.ROOT))) {
      throw invalid(name + " is one of " + String.join(" ", allowed) + "; not " + value);
    }
    return value.toLowerCase(Locale.ROOT);
  }

  private static SqlError invalid(String reason) {
    return new SqlError(SqlState.INVALID_ARGUMENT, reason);
  }
}
