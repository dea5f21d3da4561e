package io.atll.sql.exec.subquery;

import io.atll.sql.expression.ComparisonOperator;
import io.atll.sql.vector.Batch;
import io.atll.sql.vector.Vector;
import org.jspecify.annotations.Nullable;

/**
 * A comparison of rows in three-valued logic: by all columns for equality, else by the first that
 * differs.
 */
final class RowComparison {
  private final ComparisonOperator operator;

  RowComparison(ComparisonOperator operator) {
    this.operator = operator;
  }

  boolean isEquality() {
    return operator == ComparisonOperator.EQUAL;
  }

  /** The OR of one row's comparisons with each of the candidates. */
  @Nullable Boolean some(Batch needles, int position, Batch candidates) {
    Boolean answer = false;
    for (int i = 0; i < candidates.size(); i++) {
      Boolean one = compare(needles, position, candidates, i);
      if (one == null) {
        answer = null;
      } else if (one) {
        return true;
      }
    }
    return answer;
  }

  @Nullable Boolean compare(Batch left, int leftPosition, Batch right, int rightPosition) {
    boolean unknown = false;
    for (int column = 0; column < left.width(); column++) {
      Vector leftValues = left.column(column);
      Vector rightValues = right.column(column);
      if (leftValues.isNull(leftPosition) || rightValues.isNull(rightPosition)) {
        unknown = true;
        if (!isEquality() && operator != ComparisonOperator.NOT_EQUAL) {
          break;
        }
      } else {
        int order = leftValues.compare(leftPosition, rightValues, rightPosition);
        if (order != 0) {
          return operator.accept(order) != 0;
        }
      }
    }
    return unknown ? null : Boolean.valueOf(operator.accept(0) != 0);
  }
}
