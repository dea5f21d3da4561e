package io.atll.sql.exec.scan;

import io.atll.sql.exec.Explain;
import io.atll.sql.expression.Constant;
import io.atll.sql.expression.Expression;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A condition on the leading columns of an index's key. Its expressions read no column, and may be
 * of any type that compares with the column's.
 *
 * @param prefix one for each of the first columns; there is a key range for each combination
 * @param last a condition on the column after those
 */
public record KeyMatch(List<Equal> prefix, @Nullable Last last) {
  /** Every key. */
  public static final KeyMatch ALL = new KeyMatch(List.of(), null);

  /** The column equals one of the values; NULL matches NULL only if {@code nullMatches}. */
  public record Equal(List<Expression> values, boolean nullMatches) {}

  /** A condition that only the last matched column may have. */
  public sealed interface Last {}

  /** In value order, whatever the column's direction. It has at least one bound. */
  public record Between(@Nullable Bound low, @Nullable Bound high) implements Last {}

  /** One end of a {@link Between}. */
  public record Bound(Expression value, boolean inclusive) {}

  /** The text starts as a LIKE pattern does before its first wildcard. The rest is not checked. */
  public record Like(Expression pattern, @Nullable Expression escape) implements Last {}

  /** How many key ranges it makes. */
  double rangeCount() {
    double count = 1;
    for (Equal equal : prefix) {
      count *= equal.values.size();
    }
    return count;
  }

  String describe(TableAccess access) {
    StringJoiner text = new StringJoiner(" AND ");
    for (int part = 0; part < prefix.size(); part++) {
      text.add(access.keyName(part) + describe(prefix.get(part)));
    }
    if (last instanceof Like like) {
      text.add(access.keyName(prefix.size()) + " LIKE " + like.pattern.describe(List.of()));
    } else if (last instanceof Between between) {
      String name = access.keyName(prefix.size());
      if (between.low != null) {
        text.add(name + describe(between.low, " >"));
      }
      if (between.high != null) {
        text.add(name + describe(between.high, " <"));
      }
    }
    return text.toString();
  }

  private static String describe(Equal equal) {
    String values = Explain.expressions(equal.values, List.of());
    if (equal.values.size() != 1) {
      return " IN (" + values + ")";
    } else if (!equal.nullMatches) {
      return " = " + values;
    }
    return equal.values.get(0) instanceof Constant constant && constant.value() == null
        ? " IS NULL"
        : " IS NOT DISTINCT FROM " + values;
  }

  private static String describe(Bound bound, String operator) {
    return operator + (bound.inclusive ? "= " : " ") + bound.value.describe(List.of());
  }
}
