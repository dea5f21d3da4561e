package io.atll.sql.exec.hash;

import io.atll.sql.vector.Batch;
import io.atll.sql.vector.BytesVector;
import io.atll.sql.vector.Selection;
import org.jspecify.annotations.Nullable;

/** The distinct rows of a batch of coded texts, found from their codes with no hashing. */
final class Combinations {
  private final Batch distinct;

  /** For each row, its position among the distinct ones. */
  private final int[] places;

  private Combinations(Batch rows, int[] combinations, int possible) {
    int[] firsts = number(combinations, possible);
    distinct = rows.select(firsts);
    places = combinations;
  }

  /** Null unless every column is coded, has no NULL, and there are far fewer codes than rows. */
  static @Nullable Combinations of(Batch rows) {
    int possible = 1;
    int[] combinations = null;
    for (int column = 0; column < rows.width(); column++) {
      if (!(rows.column(column) instanceof BytesVector text) || text.nulls() != null) {
        return null;
      }
      byte[] codes = text.codes();
      if (codes == null || 2L * possible * text.dictionary().size() > rows.size()) {
        return null;
      }
      combinations = combinations == null ? new int[rows.size()] : combinations;
      add(codes, possible, combinations);
      possible *= text.dictionary().size();
    }
    return combinations == null ? null : new Combinations(rows, combinations, possible);
  }

  /** In the order in which they first appear. */
  Batch distinct() {
    return distinct;
  }

  /** Gives each row what its distinct row has. */
  int[] spread(int[] byDistinct) {
    return Selection.compose(byDistinct, places, places.length);
  }

  private static void add(byte[] codes, int weight, int[] combinations) {
    for (int i = 0; i < combinations.length; i++) {
      combinations[i] += weight * (codes[i] & 0xFF);
    }
  }

  /** Renumbers the combinations from 0, and returns the first row of each. */
  private static int[] number(int[] combinations, int possible) {
    int[] numbersPlusOne = new int[possible];
    int[] firsts = new int[possible];
    int count = 0;
    for (int i = 0; i < combinations.length; i++) {
      if (numbersPlusOne[combinations[i]] == 0) {
        firsts[count++] = i;
        numbersPlusOne[combinations[i]] = count;
      }
      combinations[i] = numbersPlusOne[combinations[i]] - 1;
    }
    return Selection.first(firsts, count);
  }
}
