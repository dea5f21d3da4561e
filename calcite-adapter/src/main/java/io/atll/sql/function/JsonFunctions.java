package io.atll.sql.function;

import static io.atll.sql.type.DataType.BOOLEAN;
import static io.atll.sql.type.DataType.INTEGER;
import static io.atll.sql.type.DataType.JSON;
import static io.atll.sql.type.DataType.VARCHAR;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.expression.Arguments;
import io.atll.sql.expression.Call;
import io.atll.sql.type.JsonTree;
import io.atll.sql.type.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Functions that read, build and edit JSON. A path that leads nowhere gives NULL. */
final class JsonFunctions {
  /** Builds a document from arguments, any of which it can ask for as JSON. */
  @FunctionalInterface
  private interface Builder {
    @Nullable JsonTree build(Arguments arguments, IntFunction<JsonTree> values);
  }

  private JsonFunctions() {}

  static void declare(Registry registry) {
    registry.strict("json", "text", JSON, a -> JsonTree.parse(a.text(0)).text());
    registry.strict("json_valid", "text", BOOLEAN, a -> isValid(a.text(0)));
    for (String signature : List.of("text, text", "text, integer")) {
      registry.strict("json_get", signature, JSON, a -> json(member(a)));
      registry.strict("json_get_text", signature, VARCHAR, a -> plain(member(a)));
    }
    registry.strict("json_query", "text, text", JSON, a -> json(find(a)));
    registry.strict("json_extract", "text, text", VARCHAR, a -> plain(find(a)));
    registry.strict("json_value", "text, text", VARCHAR, a -> scalar(find(a)));
    registry.strict("json_exists", "text, text", BOOLEAN, a -> find(a) != null);
    registry.strict(
        "json_type json_typeof jsonb_typeof", "text, text?", VARCHAR, a -> typeName(find(a)));
    registry.strict(
        "json_array_length jsonb_array_length",
        "text, text?",
        INTEGER,
        a ->
            find(a) instanceof JsonTree.Elements array
                ? Long.valueOf(array.elements().size())
                : null);
    registry.strict("json_remove", "text, text...", JSON, JsonFunctions::remove);
    builder(registry, "to_json to_jsonb json_quote", "any", (a, values) -> values.apply(0));
    builder(
        registry, "json_array json_build_array jsonb_build_array", "any...", JsonFunctions::array);
    builder(
        registry,
        "json_object json_build_object jsonb_build_object",
        "any...",
        JsonFunctions::object);
    for (JsonPath.Edit edit : JsonPath.Edit.values()) {
      builder(
          registry,
          "json_" + edit.name().toLowerCase(Locale.ROOT),
          "text, text, any, any...",
          (a, values) -> edit(edit, a, values));
    }
  }

  private static void builder(Registry registry, String names, String signature, Builder builder) {
    registry.custom(
        names,
        signature,
        (name, arguments) ->
            new Call(
                name,
                JSON,
                arguments,
                Call.Mode.LENIENT,
                a ->
                    json(
                        builder.build(
                            a, i -> Json.toTree(a.nullable(i), arguments.get(i).type())))));
  }

  private static boolean isValid(String text) {
    try {
      JsonTree.parse(text);
      return true;
    } catch (SqlError e) {
      if (e.state() == SqlState.LIMIT_EXCEEDED) {
        throw e;
      }
      return false;
    }
  }

  private static @Nullable JsonTree find(Arguments arguments) {
    return JsonPath.parse(arguments.text(1, "$")).find(JsonTree.parse(arguments.text(0)));
  }

  /** The right side of {@code ->}: a name, an index, or as in SQLite a path. */
  private static @Nullable JsonTree member(Arguments arguments) {
    return arguments.get(1) instanceof String key
            && (key.equals("$") || key.startsWith("$.") || key.startsWith("$["))
        ? find(arguments)
        : new JsonPath(List.of(arguments.get(1))).find(JsonTree.parse(arguments.text(0)));
  }

  private static @Nullable String json(@Nullable JsonTree tree) {
    String text = tree == null ? null : tree.text();
    Checks.length(text == null ? 0 : text.length());
    return text;
  }

  /** A string without its quotes, NULL for null, and anything else as JSON. */
  private static @Nullable String plain(@Nullable JsonTree tree) {
    return tree instanceof JsonTree.Text string
        ? string.value()
        : Json.NULL.equals(tree) ? null : json(tree);
  }

  private static @Nullable String scalar(@Nullable JsonTree tree) {
    return tree instanceof JsonTree.Members || tree instanceof JsonTree.Elements
        ? null
        : plain(tree);
  }

  private static @Nullable String typeName(@Nullable JsonTree tree) {
    if (tree instanceof JsonTree.Word word) {
      return switch (word.spelling()) {
        case "null" -> "null";
        case "true", "false" -> "boolean";
        default -> "number";
      };
    } else if (tree instanceof JsonTree.Text) {
      return "string";
    }
    return tree == null ? null : tree instanceof JsonTree.Members ? "object" : "array";
  }

  private static JsonTree array(Arguments arguments, IntFunction<JsonTree> values) {
    List<JsonTree> elements = new ArrayList<>();
    for (int i = 0; i < arguments.count(); i++) {
      elements.add(values.apply(i));
    }
    return new JsonTree.Elements(elements);
  }

  private static JsonTree object(Arguments arguments, IntFunction<JsonTree> values) {
    Map<String, JsonTree> members = new LinkedHashMap<>();
    for (int i = 0; i < arguments.count(); i += 2) {
      members.put(keyOfPair(arguments, i), values.apply(i + 1));
    }
    return new JsonTree.Members(members);
  }

  private static @Nullable JsonTree edit(
      JsonPath.Edit edit, Arguments arguments, IntFunction<JsonTree> values) {
    if (arguments.nullable(0) == null) {
      return null;
    }
    JsonTree document = JsonTree.parse(arguments.text(0));
    for (int i = 1; i < arguments.count(); i += 2) {
      document = JsonPath.parse(keyOfPair(arguments, i)).edit(document, edit, values.apply(i + 1));
    }
    return document;
  }

  private static @Nullable String remove(Arguments arguments) {
    JsonTree document = JsonTree.parse(arguments.text(0));
    for (int i = 1; i < arguments.count(); i++) {
      JsonPath path = JsonPath.parse(arguments.text(i));
      if (path.steps().isEmpty()) {
        return null;
      }
      path.remove(document);
    }
    return document.text();
  }

  private static String keyOfPair(Arguments arguments, int index) {
    if (index + 1 == arguments.count() || arguments.nullable(index) == null) {
      throw Checks.invalid("Arguments must come in pairs: a key that is not NULL, then a value");
    }
    return Values.text(arguments.get(index));
  }
}
