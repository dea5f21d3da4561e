package io.atll.sql.type;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds a {@link JsonTree} from Jackson's tokens, within limits that spare the stack and heap. */
final class JsonReader {
  private static final int DEEPEST_NESTING = 250;

  /** A node takes about a hundred bytes. */
  private static final long MOST_TOKENS = Runtime.getRuntime().maxMemory() / 400;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(DEEPEST_NESTING)
                  .maxTokenCount(MOST_TOKENS)
                  .maxStringLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private JsonReader() {}

  static JsonTree read(String text) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      JsonTree tree = parser.nextToken() == null ? null : value(parser);
      if (tree == null || parser.nextToken() != null) {
        throw new IOException("Expected exactly one value");
      }
      return tree;
    } catch (StreamConstraintsException e) {
      throw new SqlError(
          SqlState.LIMIT_EXCEEDED,
          "JSON is too large, or nests over " + DEEPEST_NESTING + " deep",
          e);
    } catch (IOException e) {
      throw new SqlError(SqlState.INVALID_JSON, Values.describe(text) + " is not valid JSON", e);
    }
  }

  private static JsonTree value(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, JsonTree> members = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String name = Texts.requireUnicode(parser.currentName());
        parser.nextToken();
        members.put(name, value(parser));
      }
      return new JsonTree.Members(members);
    } else if (token == JsonToken.START_ARRAY) {
      List<JsonTree> elements = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        elements.add(value(parser));
      }
      return new JsonTree.Elements(elements);
    }
    return token == JsonToken.VALUE_STRING
        ? new JsonTree.Text(Texts.requireUnicode(parser.getText()))
        : new JsonTree.Word(parser.getText());
  }
}
