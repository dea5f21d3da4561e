package io.atll.sql.plan.access;

import io.atll.sql.catalog.Index;
import io.atll.sql.plan.logical.Compare;
import io.atll.sql.plan.logical.Lists;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/**
 * Entries of an index: those with given values in the leading columns and then, perhaps, the next
 * column between bounds or starting like a pattern.
 *
 * @param like a call of LIKE on the next column
 * @param used the conditions that these entries are chosen by
 */
public record Span(
    List<Equal> prefix,
    @Nullable Compare low,
    @Nullable Compare high,
    @Nullable RexNode like,
    List<RexNode> used) {

  /** The values that one column may have. */
  public record Equal(List<RexNode> values, boolean nullMatches) {}

  public boolean isEverything() {
    return prefix.isEmpty() && !hasRange();
  }

  public boolean hasRange() {
    return low != null || high != null || like != null;
  }

  /** Whether it is one value, which is not NULL, for each of the leading columns. */
  public boolean isLookup() {
    return !prefix.isEmpty()
        && !hasRange()
        && seeks() == 1
        && !Lists.any(prefix, Equal::nullMatches);
  }

  /** The number of key ranges that it takes. */
  public double seeks() {
    double seeks = 1;
    for (Equal equal : prefix) {
      seeks *= equal.values().size();
    }
    return seeks;
  }

  /** Whether each of its ranges holds at most one entry. */
  boolean isPoint(Index index) {
    return index.isUnique()
        && prefix.size() == index.parts().size()
        && !Lists.any(prefix, Equal::nullMatches);
  }
}
