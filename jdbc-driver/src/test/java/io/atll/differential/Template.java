package io.atll.differential;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A statement with holes for values, so that one shape runs with many.
 *
 * @param ordered whether the order of its rows is fully decided
 * @param portable whether H2 accepts it and means the same by it
 */
record Template(String text, boolean ordered, boolean portable) {
  private static final Pattern HOLE = Pattern.compile("\\{(\\w+)}");

  /** A statement with its values written in, and the same with most of them as parameters. */
  record Filled(String literal, String marked, List<Object> parameters) {}

  Filled fill(Dice dice) {
    Deque<String> marks = new ArrayDeque<>();
    List<Object> parameters = new ArrayList<>();
    String literal =
        HOLE.matcher(text)
            .replaceAll(
                hole -> {
                  Kind kind = Kind.valueOf(hole.group(1));
                  Object value = dice.chance(4) ? null : kind.draw(dice);
                  marks.add(value == null ? kind.literal(null) : "?");
                  if (value != null) {
                    parameters.add(value);
                  }
                  return kind.literal(value);
                });
    return new Filled(literal, HOLE.matcher(text).replaceAll(hole -> marks.remove()), parameters);
  }
}
