package io.atll.sql.exec.hash;

import io.atll.sql.expression.Cast;
import io.atll.sql.expression.Comparison;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.CommonType;
import io.atll.sql.type.DataType;
import java.util.List;

/**
 * Two expressions whose equality is found by hashing. Each is converted, if need be, so that equal
 * values are held alike.
 *
 * @param nullsMatch whether NULL equals NULL, as under {@code IS NOT DISTINCT FROM}
 */
public record KeyPair(Expression left, Expression right, boolean nullsMatch) {
  public KeyPair {
    Expression comparableLeft = Comparison.comparable(left, right);
    right = Comparison.comparable(right, left);
    left = comparableLeft;
    if (!heldAlike(left.type(), right.type())) {
      DataType common = CommonType.of(List.of(left.type(), right.type()));
      left = heldAlike(left.type(), common) ? left : Cast.of(left, common);
      right = heldAlike(right.type(), common) ? right : Cast.of(right, common);
    }
  }

  public static List<Expression> lefts(List<KeyPair> pairs) {
    return pairs.stream().map(KeyPair::left).toList();
  }

  public static List<Expression> rights(List<KeyPair> pairs) {
    return pairs.stream().map(KeyPair::right).toList();
  }

  private static boolean heldAlike(DataType one, DataType other) {
    return one.kind().valueClass() == other.kind().valueClass() && one.scale() == other.scale();
  }
}
