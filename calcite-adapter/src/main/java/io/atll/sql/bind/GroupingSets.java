package io.atll.sql.bind;

import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Limits;
import io.atll.sql.parse.Positions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.util.ImmutableBitSet;

/** Writes out a GROUP BY, with its ROLLUP, CUBE and GROUPING SETS, as sets of keys. */
final class GroupingSets {
  private final ToIntFunction<SqlNode> keys;

  private GroupingSets(ToIntFunction<SqlNode> keys) {
    this.keys = keys;
  }

  /**
   * The sets, in the order that Calcite requires.
   *
   * @param keys gives the number of an expression's key
   */
  static List<ImmutableBitSet> of(List<SqlNode> elements, ToIntFunction<SqlNode> keys) {
    GroupingSets expander = new GroupingSets(keys);
    List<ImmutableBitSet> sets = List.of(ImmutableBitSet.of());
    for (SqlNode element : elements) {
      sets = product(sets, expander.expand(element), element);
    }
    List<ImmutableBitSet> sorted = ImmutableBitSet.ORDERING.sortedCopy(sets);
    if (!ImmutableBitSet.ORDERING.isStrictlyOrdered(sorted)) {
      throw Positions.error(
          SqlState.UNSUPPORTED, "GROUP BY gives the same grouping set twice", elements.get(0));
    }
    return sorted;
  }

  private List<ImmutableBitSet> expand(SqlNode element) {
    List<ImmutableBitSet> sets = new ArrayList<>(List.of(ImmutableBitSet.of()));
    switch (element.getKind()) {
      case GROUPING_SETS -> {
        sets.clear();
        for (SqlNode part : Syntax.parts(element)) {
          sets.addAll(expand(part));
          requireFew(sets.size(), element);
        }
      }
      case ROLLUP -> {
        for (SqlNode part : Syntax.parts(element)) {
          sets.add(sets.get(sets.size() - 1).union(set(part)));
          requireFew(sets.size(), element);
        }
      }
      case CUBE -> {
        for (SqlNode part : Syntax.parts(element)) {
          sets = product(sets, List.of(ImmutableBitSet.of(), set(part)), element);
        }
      }
      default -> sets.set(0, set(element));
    }
    return sets;
  }

  private ImmutableBitSet set(SqlNode node) {
    boolean several = node.getKind() == SqlKind.ROW || node instanceof SqlNodeList;
    ImmutableBitSet.Builder set = ImmutableBitSet.builder();
    for (SqlNode key : several ? Syntax.parts(node) : List.of(node)) {
      set.set(keys.applyAsInt(key));
    }
    return set.build();
  }

  private static List<ImmutableBitSet> product(
      List<ImmutableBitSet> first, List<ImmutableBitSet> second, SqlNode place) {
    requireFew(first.size() * second.size(), place);
    List<ImmutableBitSet> product = new ArrayList<>();
    for (ImmutableBitSet set : first) {
      second.forEach(other -> product.add(set.union(other)));
    }
    return product;
  }

  private static void requireFew(int sets, SqlNode place) {
    if (sets > Limits.GROUPING_SETS) {
      throw Positions.error(
          SqlState.TOO_COMPLEX,
          "There are more than " + Limits.GROUPING_SETS + " grouping sets",
          place);
    }
  }
}
