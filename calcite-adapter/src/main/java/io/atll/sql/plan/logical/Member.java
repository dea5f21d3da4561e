package io.atll.sql.plan.logical;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * One relation of a {@link Logical.Joins}. It is lateral if it reads columns of earlier members.
 *
 * @param on the conjuncts that decide a match; none for an inner member, whose conditions belong to
 *     the whole graph
 */
public record Member(Kind kind, Logical relation, List<RexNode> on) {
  /** How a member joins the rows of the members before it. */
  public enum Kind {
    INNER,
    LEFT,
    SEMI,
    ANTI;

    /** Whether the member's columns can be read after the join. */
    public boolean addsColumns() {
      return this == INNER || this == LEFT;
    }
  }

  public static Member inner(Logical relation) {
    return new Member(Kind.INNER, relation, List.of());
  }

  /** The member's columns that ON equates with values from outside it. */
  public List<RexInputRef> equatedColumns() {
    ImmutableBitSet own = relation.columns();
    List<RexInputRef> equated = new ArrayList<>();
    for (RexNode condition : on) {
      Compare compare = Compare.ofColumn(condition, own);
      if (compare != null && compare.kind() == SqlKind.EQUALS && !Hazards.isVolatile(condition)) {
        equated.add((RexInputRef) compare.left());
      }
    }
    return equated;
  }

  public boolean matchesAtMostOnce() {
    return Properties.isUnique(relation, Scalars.columns(equatedColumns()));
  }
}
