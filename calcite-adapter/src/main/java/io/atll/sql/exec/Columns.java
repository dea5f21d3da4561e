package io.atll.sql.exec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Lists that hold something for each column: types, names or positions. */
public final class Columns {
  private Columns() {}

  /** The elements at the given positions. */
  public static <T> List<T> pick(List<T> all, List<Integer> positions) {
    List<T> picked = new ArrayList<>(positions.size());
    for (int position : positions) {
      picked.add(all.get(position));
    }
    return picked;
  }

  public static <T> List<T> concat(List<T> left, List<T> right) {
    List<T> both = new ArrayList<>(left);
    both.addAll(right);
    return both;
  }

  /** The positions from {@code from} up to, but not including, {@code to}. */
  public static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }

  public static int[] toArray(List<Integer> positions) {
    int[] array = new int[positions.size()];
    Arrays.setAll(array, positions::get);
    return array;
  }
}
