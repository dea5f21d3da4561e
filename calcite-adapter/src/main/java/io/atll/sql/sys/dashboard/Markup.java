package io.atll.sql.sys.dashboard;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Builds HTML and SVG. Every text and attribute value is escaped, and there is no other way in, so
 * a name or a key can only ever be text.
 */
final class Markup {
  private final StringBuilder out = new StringBuilder("<!DOCTYPE html>\n");
  private final Deque<String> open = new ArrayDeque<>();

  /** Starts an element. Attributes are names and values in turn. */
  Markup open(String tag, Object... attributes) {
    open.push(tag);
    return empty(tag, attributes);
  }

  /** An element that has no end tag. */
  Markup empty(String tag, Object... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      Object value = attributes[i + 1];
      out.append(' ').append(attributes[i]).append("=\"");
      text(value instanceof Double number ? coordinate(number) : value.toString());
      out.append('"');
    }
    out.append('>');
    return this;
  }

  Markup element(String tag, String text, Object... attributes) {
    return open(tag, attributes).text(text).close();
  }

  Markup text(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '&' -> out.append("&amp;");
        case '"' -> out.append("&quot;");
        case '\'' -> out.append("&#39;");
        default -> out.append(c);
      }
    }
    return this;
  }

  Markup close() {
    out.append("</").append(open.pop()).append('>');
    return this;
  }

  static String coordinate(double number) {
    return Double.toString(Math.round(number * 10) / 10.0);
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
