package io.atll.sql.expression;

import io.atll.sql.type.DataType;
import io.atll.sql.type.Decimals;
import java.math.BigDecimal;

/** The five operators, on each class of number. */
public enum ArithmeticOperator {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  REMAINDER("%");

  private final String symbol;

  ArithmeticOperator(String symbol) {
    this.symbol = symbol;
  }

  String symbol() {
    return symbol;
  }

  /** Throws ArithmeticException on overflow. */
  long apply(long left, long right) {
    requireDivisor(right != 0);
    return switch (this) {
      case ADD -> Math.addExact(left, right);
      case SUBTRACT -> Math.subtractExact(left, right);
      case MULTIPLY -> Math.multiplyExact(left, right);
      case DIVIDE -> right == -1 ? Math.negateExact(left) : left / right;
      case REMAINDER -> left % right;
    };
  }

  double apply(double left, double right) {
    requireDivisor(right != 0);
    double result =
        switch (this) {
          case ADD -> left + right;
          case SUBTRACT -> left - right;
          case MULTIPLY -> left * right;
          case DIVIDE -> left / right;
          case REMAINDER -> left % right;
        };
    if (Double.isInfinite(result) && Double.isFinite(left) && Double.isFinite(right)) {
      throw Decimals.outOfRange(left + " " + symbol + " " + right, DataType.DOUBLE);
    }
    return result + 0.0;
  }

  BigDecimal apply(BigDecimal left, BigDecimal right) {
    requireDivisor(right.signum() != 0);
    return switch (this) {
      case ADD -> left.add(right);
      case SUBTRACT -> left.subtract(right);
      case MULTIPLY -> left.multiply(right);
      case DIVIDE -> Decimals.divide(left, right);
      case REMAINDER -> left.remainder(right);
    };
  }

  private void requireDivisor(boolean nonZero) {
    if (!nonZero && (this == DIVIDE || this == REMAINDER)) {
      throw Decimals.divisionByZero();
    }
  }
}
