package io.atll.sql.expression;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Inclusive bounds on a column, which is also not NULL.
 *
 * @param least a scalar, or null if there is no such bound
 */
public record ColumnBounds(int column, @Nullable Expression least, @Nullable Expression greatest) {
  /** Bounds that hold wherever a condition is TRUE, and outside which it has no side effect. */
  public static List<ColumnBounds> impliedBy(Expression condition) {
    List<ColumnBounds> bounds = new ArrayList<>();
    for (Expression term : Junction.conjuncts(condition)) {
      if (!term.isShareable()) {
        break;
      } else if (term instanceof Comparison comparison) {
        add(comparison, 0, bounds);
        add(comparison, 1, bounds);
      }
    }
    return bounds;
  }

  private static void add(Comparison comparison, int side, List<ColumnBounds> bounds) {
    Expression other = comparison.operands.get(1 - side);
    boolean below = comparison.operator().accept(side == 0 ? -1 : 1) != 0;
    boolean above = comparison.operator().accept(side == 0 ? 1 : -1) != 0;
    if (comparison.operands.get(side) instanceof ColumnReference column
        && other.isScalar()
        && !(below && above)) {
      bounds.add(new ColumnBounds(column.index(), below ? null : other, above ? null : other));
    }
  }
}
