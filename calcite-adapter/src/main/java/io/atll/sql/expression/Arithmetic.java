package io.atll.sql.expression;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.CommonType;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Decimals;
import io.atll.sql.type.TypeKind;
import io.atll.sql.vector.DoubleVector;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code + - * / %}. A result that does not fit its type is an error, never wrapped. */
public final class Arithmetic extends Call {
  private static final Constant ZERO = new Constant(0L, DataType.TINYINT);

  private final ArithmeticOperator operator;

  Arithmetic(
      ArithmeticOperator operator, Expression left, Expression right, DataType type, Body body) {
    super(operator.symbol(), type, List.of(left, right), Mode.STRICT, body);
    this.operator = operator;
  }

  public static Expression of(ArithmeticOperator operator, Expression left, Expression right) {
    if (!isNumberLike(left.type()) || !isNumberLike(right.type())) {
      Expression temporal = DateArithmetic.find(operator, left, right);
      if (temporal == null) {
        throw new SqlError(
            SqlState.UNKNOWN_FUNCTION,
            "There is no operator " + left.type() + " " + operator.symbol() + " " + right.type());
      }
      return temporal;
    }
    Expression a = asNumber(left, right.type());
    Expression b = asNumber(right, left.type());
    DataType type = resultType(operator, a.type(), b.type());
    return new Arithmetic(operator, a, b, type, arguments -> apply(operator, arguments, type));
  }

  /** Unary minus. */
  public static Expression negate(Expression operand) {
    return operand.type().kind() == TypeKind.INTERVAL
        ? of(ArithmeticOperator.MULTIPLY, operand, Constant.of(-1L))
        : of(ArithmeticOperator.SUBTRACT, ZERO, operand);
  }

  private static boolean isNumberLike(DataType type) {
    return type.kind().isNumeric() || type.kind().isText() || type.kind() == TypeKind.NULL;
  }

  private static Expression asNumber(Expression operand, DataType other) {
    TypeKind kind = operand.type().kind();
    if (other.kind().isApproximate()) {
      return Cast.of(operand, DataType.DOUBLE);
    } else if (kind == TypeKind.NULL) {
      return Cast.of(operand, DataType.INTEGER);
    } else if (kind.isInteger() && operand instanceof Parameter parameter) {
      // Its type says only that the value is small; the caller may well have bound a long.
      return new Parameter(parameter.index(), DataType.BIGINT);
    }
    return kind.isText() ? Cast.of(operand, DataType.NUMBER) : operand;
  }

  private static DataType resultType(ArithmeticOperator operator, DataType left, DataType right) {
    if (left.kind().isApproximate()) {
      return DataType.DOUBLE;
    } else if (left.kind().isInteger() && right.kind().isInteger()) {
      return CommonType.of(List.of(left, right, DataType.INTEGER));
    }
    boolean floating = left.hasFloatingScale() || right.hasFloatingScale();
    int leftDigits = left.precision() - left.scale();
    int rightDigits = right.precision() - right.scale();
    int scale = Math.max(left.scale(), right.scale());
    return switch (operator) {
      case ADD, SUBTRACT ->
          CommonType.decimal(Math.max(leftDigits, rightDigits) + 1, scale, floating);
      case MULTIPLY ->
          CommonType.decimal(leftDigits + rightDigits, left.scale() + right.scale(), floating);
      case DIVIDE -> DataType.NUMBER;
      case REMAINDER -> CommonType.decimal(Math.min(leftDigits, rightDigits), scale, floating);
    };
  }

  private static Object apply(ArithmeticOperator operator, Arguments arguments, DataType type) {
    TypeKind kind = type.kind();
    if (kind == TypeKind.DOUBLE) {
      return operator.apply(arguments.real(0), arguments.real(1));
    } else if (kind == TypeKind.DECIMAL) {
      return Decimals.fit(operator.apply(arguments.decimal(0), arguments.decimal(1)), type);
    }
    long result;
    try {
      result = operator.apply(arguments.integer(0), arguments.integer(1));
    } catch (ArithmeticException e) {
      throw Decimals.outOfRange(operator.apply(arguments.decimal(0), arguments.decimal(1)), type);
    }
    if (result < kind.minimum() || result > kind.maximum()) {
      throw Decimals.outOfRange(result, type);
    }
    return result;
  }

  @Override
  protected @Nullable Vector kernel(Inputs inputs) {
    if (!operands.get(0).type().kind().isNumeric()
        || !type().kind().isNumeric()
        || type().hasFloatingScale()) {
      return null;
    }
    boolean[] nulls = inputs.nulls();
    int size = inputs.size();
    if (type().kind() == TypeKind.DOUBLE) {
      double[] left = ((DoubleVector) inputs.vector(0)).values();
      double[] right = ((DoubleVector) inputs.vector(1)).values();
      double[] results = new double[size];
      for (int i = 0; i < size; i++) {
        results[i] = nulls != null && nulls[i] ? 0 : operator.apply(left[i], right[i]);
      }
      return new DoubleVector(type(), results, nulls, size);
    }
    long[] x = aligned(inputs, 0);
    long[] y = aligned(inputs, 1);
    long[] results = x == null || y == null ? null : LongKernels.apply(operator, x, y, nulls, size);
    return results == null ? null : LongKernels.checked(type(), results, nulls, size);
  }

  /** Scales add up in a product; the other operators need both sides at the result's scale. */
  private long @Nullable [] aligned(Inputs inputs, int side) {
    DataType given = operands.get(side).type();
    DataType wanted = operator == ArithmeticOperator.MULTIPLY ? given : type();
    Object scalar = inputs.scalar(side);
    if (scalar != null) {
      return LongKernels.repeat(scalar, wanted, inputs.size());
    }
    return inputs.vector(side) instanceof LongVector vector
        ? LongKernels.rescale(vector, given.scale(), wanted.scale())
        : null;
  }

  @Override
  Precedence precedence() {
    boolean sum = operator == ArithmeticOperator.ADD || operator == ArithmeticOperator.SUBTRACT;
    return sum ? Precedence.SUM : Precedence.PRODUCT;
  }

  @Override
  public String describe(List<String> inputNames) {
    return operator == ArithmeticOperator.SUBTRACT && operands.get(0).equals(ZERO)
        ? "-" + describeOperand(operands.get(1), inputNames)
        : super.describe(inputNames);
  }
}
