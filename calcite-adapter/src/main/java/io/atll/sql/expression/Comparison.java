package io.atll.sql.expression;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.CommonType;
import io.atll.sql.type.DataType;
import io.atll.sql.type.TypeKind;
import io.atll.sql.type.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code = <> < <= > >=}. Numbers of different types, and dates with timestamps, are compared as
 * they are: no conversion loses anything, and a column stays bare for an index to serve.
 */
public final class Comparison extends Condition {
  private final ComparisonOperator operator;

  private Comparison(ComparisonOperator operator, Expression left, Expression right) {
    super(
        operator.symbol(),
        List.of(left, right),
        arguments -> operator.accept(Values.compare(arguments.get(0), arguments.get(1))) != 0);
    this.operator = operator;
  }

  public static Expression of(ComparisonOperator operator, Expression left, Expression right) {
    return new Comparison(operator, ready(left, right), ready(right, left));
  }

  /** {@code IS NOT DISTINCT FROM}: equality under which NULL equals NULL. */
  public static Expression notDistinct(Expression left, Expression right) {
    return new Call(
        "IS NOT DISTINCT FROM",
        DataType.BOOLEAN,
        List.of(ready(left, right), ready(right, left)),
        Mode.LENIENT,
        arguments -> Values.compare(arguments.nullable(0), arguments.nullable(1)) == 0) {
      @Override
      Precedence precedence() {
        return Precedence.COMPARISON;
      }

      @Override
      public String describe(List<String> inputNames) {
        return describeInfix("IS NOT DISTINCT FROM", inputNames);
      }
    };
  }

  /**
   * One side of a comparison as the user wrote it, converted to suit the other. Where either side
   * could give way, a scalar does. Fails with 42804 if the two cannot be compared.
   */
  public static Expression comparable(Expression own, Expression other) {
    TypeKind kind = own.type().kind();
    TypeKind otherKind = other.type().kind();
    if (kind == TypeKind.NULL) {
      return Cast.of(own, DataType.of(otherKind.isText() ? TypeKind.VARCHAR : otherKind));
    } else if (kind == TypeKind.VARCHAR && otherKind == TypeKind.CHAR) {
      return withoutPadding(own);
    } else if (kind.isText() && !otherKind.isText() && otherKind != TypeKind.NULL) {
      return fromText(own, otherKind);
    } else if (kind == TypeKind.DECIMAL && otherKind.isApproximate() && own.isScalar()) {
      return Cast.of(own, DataType.DOUBLE);
    } else if (kind == TypeKind.BOOLEAN && otherKind.isInteger()) {
      return Cast.of(own, DataType.INTEGER);
    } else if (kind.isInteger() && otherKind == TypeKind.BOOLEAN) {
      return own;
    } else if (CommonType.find(own.type(), other.type()) == null) {
      throw new SqlError(
          SqlState.TYPE_MISMATCH, "Cannot compare " + own.type() + " with " + other.type());
    } else if (kind == TypeKind.TIMESTAMP_TZ && otherKind.hasDate() && otherKind != kind) {
      return own.isScalar() && !other.isScalar() ? Cast.of(own, DataType.TIMESTAMP) : own;
    } else if (otherKind == TypeKind.TIMESTAMP_TZ && otherKind != kind) {
      return other.isScalar() && !own.isScalar() ? own : Cast.of(own, DataType.TIMESTAMP_TZ);
    }
    return own;
  }

  /**
   * Converts only what cannot be compared as it is, so that a comparison keeps its meaning when a
   * plan replaces one of its columns by a scalar.
   */
  static Expression ready(Expression own, Expression other) {
    TypeKind kind = own.type().kind();
    TypeKind otherKind = other.type().kind();
    boolean alike =
        (kind.isText() && otherKind.isText()) || (kind.isNumeric() && otherKind.isNumeric());
    return alike ? own : comparable(own, other);
  }

  private static Expression withoutPadding(Expression text) {
    boolean bare =
        text instanceof Constant constant && !String.valueOf(constant.value()).endsWith(" ");
    return bare ? text : Cast.of(text, DataType.of(TypeKind.CHAR));
  }

  /** Reads text as a type that keeps all of it: '1.5' is not rounded to meet an integer. */
  private static Expression fromText(Expression text, TypeKind kind) {
    DataType met = DataType.of(kind);
    DataType wide =
        switch (kind) {
          case TINYINT, SMALLINT, INTEGER, BIGINT -> DataType.NUMBER;
          case REAL -> DataType.DOUBLE;
          case DATE -> DataType.TIMESTAMP;
          default -> met;
        };
    Expression converted = Cast.of(text, wide);
    return converted instanceof Constant exact
            && Cast.of(text, met) instanceof Constant narrow
            && Values.compare(exact.value(), narrow.value()) == 0
        ? narrow
        : converted;
  }

  ComparisonOperator operator() {
    return operator;
  }

  @Override
  protected int @Nullable [] select(Inputs inputs) {
    Object left = inputs.scalar(0);
    Object right = inputs.scalar(1);
    if (right != null) {
      return ComparisonKernels.withScalar(operator, inputs.vector(0), right, 1);
    }
    return left != null
        ? ComparisonKernels.withScalar(operator, inputs.vector(1), left, -1)
        : ComparisonKernels.pairwise(operator, inputs.vector(0), inputs.vector(1));
  }

  @Override
  Precedence precedence() {
    return Precedence.COMPARISON;
  }
}
