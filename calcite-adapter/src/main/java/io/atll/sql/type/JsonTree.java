package io.atll.sql.type;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.List;
import java.util.Map;

/** A JSON document in memory. Its containers are mutable, and {@link #text} gives compact JSON. */
public sealed interface JsonTree {
  /** An object, with its members in the order written. Of two with one name, the last counts. */
  record Members(Map<String, JsonTree> members) implements JsonTree {}

  /** An array. */
  record Elements(List<JsonTree> elements) implements JsonTree {}

  /** A string. */
  record Text(String value) implements JsonTree {}

  /** A number, {@code true}, {@code false} or {@code null}, as it was written. */
  record Word(String spelling) implements JsonTree {}

  /** Fails with 22032 unless the text is exactly one JSON value. */
  static JsonTree parse(String text) {
    return JsonReader.read(text);
  }

  default String text() {
    return write(this, new StringBuilder()).toString();
  }

  private static StringBuilder write(JsonTree tree, StringBuilder out) {
    String gap = "";
    if (tree instanceof Members object) {
      out.append('{');
      for (Map.Entry<String, JsonTree> member : object.members.entrySet()) {
        write(new Text(member.getKey()), out.append(gap));
        write(member.getValue(), out.append(':'));
        gap = ",";
      }
      return out.append('}');
    } else if (tree instanceof Elements array) {
      out.append('[');
      for (JsonTree element : array.elements) {
        write(element, out.append(gap));
        gap = ",";
      }
      return out.append(']');
    } else if (tree instanceof Text string) {
      JsonStringEncoder.getInstance().quoteAsString(string.value, out.append('"'));
      return out.append('"');
    }
    return out.append(((Word) tree).spelling);
  }
}
