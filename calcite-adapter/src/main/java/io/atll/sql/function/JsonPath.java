package io.atll.sql.function;

import io.atll.sql.type.JsonTree;
import io.atll.sql.type.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The way to one value in a document, such as {@code $.items[0]."unit price"}.
 *
 * @param steps each a member's name, or an index; a negative index counts from the end
 */
record JsonPath(List<Object> steps) {
  /** The index of {@code [#]}, which is just past the end. */
  private static final long APPEND = Long.MAX_VALUE;

  private static final int MOST_STEPS = 250;
  private static final Pattern ROOT = Pattern.compile("\\s*+(?:lax |strict )?\\s*+\\$");
  private static final Pattern STEP =
      Pattern.compile(
          "\\.\"(?<quoted>[^\"]*+)\"|\\.(?<name>[^.\\[*?()]++)"
              + "|\\[(?:#(?=-))?(?<index>-?\\d{1,9})]|\\[(?<end>#|last)]");

  /** What an edit may do at the end of its path. */
  enum Edit {
    SET,
    INSERT,
    REPLACE
  }

  static JsonPath parse(String text) {
    List<Object> steps = new ArrayList<>();
    Matcher root = ROOT.matcher(text);
    Matcher step = STEP.matcher(text);
    int at = root.lookingAt() ? root.end() : -1;
    while (at >= 0 && steps.size() < MOST_STEPS && step.region(at, text.length()).lookingAt()) {
      if (step.group("end") != null) {
        steps.add(step.group("end").equals("#") ? APPEND : -1L);
      } else if (step.group("index") != null) {
        steps.add(Long.valueOf(step.group("index")));
      } else {
        steps.add(step.group(step.group("name") != null ? "name" : "quoted"));
      }
      at = step.end();
    }
    if (at != text.length()) {
      throw Checks.invalid(Values.describe(text) + " is not a JSON path like '$.name[0]'");
    }
    return new JsonPath(steps);
  }

  @Nullable JsonTree find(JsonTree document) {
    JsonTree tree = document;
    for (int i = 0; i < steps.size() && tree != null; i++) {
      tree = child(tree, steps.get(i));
    }
    return tree;
  }

  /** Puts a value at the path, making the objects that lead to it. Returns the document. */
  JsonTree edit(JsonTree document, Edit edit, JsonTree value) {
    return edit(document, 0, edit, value);
  }

  private JsonTree edit(JsonTree tree, int depth, Edit edit, JsonTree value) {
    if (depth == steps.size()) {
      return edit == Edit.INSERT ? tree : value;
    }
    JsonTree old = child(tree, steps.get(depth));
    if (old != null) {
      put(tree, steps.get(depth), edit(old, depth + 1, edit, value));
    } else if (edit != Edit.REPLACE) {
      boolean array = depth + 1 < steps.size() && steps.get(depth + 1) instanceof Long;
      JsonTree empty =
          array
              ? new JsonTree.Elements(new ArrayList<>())
              : new JsonTree.Members(new LinkedHashMap<>());
      put(tree, steps.get(depth), edit(empty, depth + 1, Edit.SET, value));
    }
    return tree;
  }

  /** Removes the value at the path, which must not be the root. */
  void remove(JsonTree document) {
    Object last = steps.get(steps.size() - 1);
    JsonTree parent = new JsonPath(steps.subList(0, steps.size() - 1)).find(document);
    if (parent instanceof JsonTree.Members object && last instanceof String name) {
      object.members().remove(name);
    } else if (parent instanceof JsonTree.Elements array && child(array, last) != null) {
      array.elements().remove((int) index(array, last));
    }
  }

  private static @Nullable JsonTree child(JsonTree tree, Object step) {
    if (tree instanceof JsonTree.Elements array) {
      long index = index(array, step);
      return index >= 0 && index < array.elements().size()
          ? array.elements().get((int) index)
          : null;
    }
    return tree instanceof JsonTree.Members object && step instanceof String name
        ? object.members().get(name)
        : null;
  }

  private static void put(JsonTree tree, Object step, JsonTree value) {
    if (tree instanceof JsonTree.Members object && step instanceof String name) {
      object.members().put(name, value);
    } else if (tree instanceof JsonTree.Elements array
        && index(array, step) == array.elements().size()) {
      array.elements().add(value);
    } else if (tree instanceof JsonTree.Elements array && child(array, step) != null) {
      array.elements().set((int) index(array, step), value);
    }
  }

  /** Negative if the step is no index of the array's. */
  private static long index(JsonTree.Elements array, Object step) {
    int size = array.elements().size();
    if (!(step instanceof Long index)) {
      return -1;
    }
    return index == APPEND ? size : index < 0 ? size + index : index;
  }
}
