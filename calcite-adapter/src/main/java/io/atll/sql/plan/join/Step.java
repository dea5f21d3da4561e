package io.atll.sql.plan.join;

import io.atll.sql.plan.logical.Compare;
import io.atll.sql.plan.logical.Hazards;
import io.atll.sql.plan.logical.Member;
import io.atll.sql.plan.logical.Scalars;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * The conditions that fall due when two sets of members meet.
 *
 * @param matching decide whether two rows match
 * @param keys those of them that a hash table can decide
 * @param after filter the result of a join that is not inner
 */
public record Step(Member.Kind kind, List<RexNode> matching, List<Key> keys, List<RexNode> after) {
  /** An equality between the two sides, turned so that each is on its own side. */
  public record Key(RexNode condition, Compare sides) {}

  /**
   * Finds the keys. A key is computed for every row of its side, so one that can fail is taken only
   * if it stands first, where nothing guards it.
   */
  public static List<Key> keys(
      List<RexNode> matching, ImmutableBitSet left, ImmutableBitSet right) {
    List<Key> keys = new ArrayList<>();
    for (RexNode condition : matching) {
      Compare compare = Compare.of(condition);
      if (compare == null
          || (compare.kind() != SqlKind.EQUALS && compare.kind() != SqlKind.IS_NOT_DISTINCT_FROM)) {
        continue;
      }
      Compare sides = Scalars.reads(compare.left(), left) ? compare : compare.reversed();
      if (Scalars.reads(sides.left(), left)
          && !Scalars.reads(sides.left(), right)
          && Scalars.reads(sides.right(), right)
          && !Scalars.reads(sides.right(), left)
          && (Hazards.isSafe(condition)
              || (condition.equals(matching.get(0)) && !Hazards.isVolatile(condition)))) {
        keys.add(new Key(condition, sides));
      }
    }
    return keys;
  }
}
