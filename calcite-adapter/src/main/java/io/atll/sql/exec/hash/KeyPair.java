package io.atll.sql.exec.hash;

import io.atll.sql.expression.Arguments;
import io.atll.sql.expression.Call;
import io.atll.sql.expression.Cast;
import io.atll.sql.expression.Comparison;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.CommonType;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Decimals;
import io.atll.sql.type.TypeKind;
import java.util.List;

/**
 * Two expressions whose equality is found by hashing. Each is converted, if need be, so that values
 * are held alike exactly when they are equal. No conversion can fail.
 *
 * @param nullsMatch whether NULL equals NULL, as under {@code IS NOT DISTINCT FROM}
 */
public record KeyPair(Expression left, Expression right, boolean nullsMatch) {
  public KeyPair {
    Expression one = Comparison.comparable(left, right);
    Expression other = Comparison.comparable(right, left);
    left = convert(one, other.type());
    right = convert(other, one.type());
  }

  public static List<Expression> lefts(List<KeyPair> pairs) {
    return pairs.stream().map(KeyPair::left).toList();
  }

  public static List<Expression> rights(List<KeyPair> pairs) {
    return pairs.stream().map(KeyPair::right).toList();
  }

  /** Whether one is a double and the other has exact values that a double cannot tell apart. */
  public static boolean lackCommonNumber(DataType one, DataType other) {
    return one.kind().isApproximate() != other.kind().isApproximate()
        && one.kind().isNumeric()
        && other.kind().isNumeric()
        && Math.max(one.precision(), other.precision()) > DataType.DOUBLE.precision();
  }

  private static Expression convert(Expression own, DataType other) {
    DataType type = own.type();
    if (heldAlike(type, other)) {
      return own;
    } else if (lackCommonNumber(type, other)) {
      return new Call("digits", DataType.VARCHAR, List.of(own), Call.Mode.STRICT, KeyPair::digits);
    }
    DataType common = CommonType.of(List.of(type, other));
    if (common.kind() == TypeKind.DECIMAL && !(holds(common, type) && holds(common, other))) {
      common = DataType.NUMBER;
    }
    return heldAlike(type, common) ? own : Cast.of(own, common);
  }

  private static boolean heldAlike(DataType one, DataType other) {
    return one.kind().valueClass() == other.kind().valueClass() && one.scale() == other.scale();
  }

  private static boolean holds(DataType wide, DataType narrow) {
    return wide.precision() - wide.scale() >= narrow.precision() - narrow.scale();
  }

  private static String digits(Arguments arguments) {
    Object value = arguments.get(0);
    return value instanceof Double number && !Double.isFinite(number)
        ? number.toString()
        : Decimals.of(value).stripTrailingZeros().toString();
  }
}
