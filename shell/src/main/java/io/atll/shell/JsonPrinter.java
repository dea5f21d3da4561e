package io.atll.shell;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Prints a result as one JSON array with an object for each row. */
final class JsonPrinter {
  private JsonPrinter() {}

  static void print(ResultSet rows, Output output) throws SQLException, IOException {
    List<Heading> headings = Heading.of(rows);
    List<String> keys = keys(headings);
    String separator = "\n  ";
    output.text("[");
    while (rows.next()) {
      StringJoiner object = new StringJoiner(", ", "{", "}");
      for (int i = 0; i < keys.size(); i++) {
        String text = rows.getString(i + 1);
        String value = text == null ? "null" : headings.get(i).isBare(text) ? text : quote(text);
        object.add(keys.get(i) + ": " + value);
      }
      output.text(separator + object);
      separator = ",\n  ";
    }
    output.line(separator.startsWith(",") ? "\n]" : "]");
  }

  /** The quoted labels. A repeated one is numbered, since readers keep one value for a key. */
  private static List<String> keys(List<Heading> headings) {
    Set<String> keys = new LinkedHashSet<>();
    for (Heading heading : headings) {
      String key = heading.label();
      for (int n = 2; !keys.add(quote(key)); n++) {
        key = heading.label() + "_" + n;
      }
    }
    return new ArrayList<>(keys);
  }

  private static String quote(String text) {
    StringBuilder json = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '"', '\\' -> json.append('\\').append(c);
        case '\n' -> json.append("\\n");
        case '\t' -> json.append("\\t");
        default -> json.append(c < ' ' ? "\\u%04x".formatted((int) c) : String.valueOf(c));
      }
    }
    return json.append('"').toString();
  }
}
