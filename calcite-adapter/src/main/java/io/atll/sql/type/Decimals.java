package io.atll.sql.type;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Exact numbers: rounding, which is always half away from zero, range and division. */
public final class Decimals {
  /** Every number of this many digits fits a long. */
  public static final int LONG_DIGITS = 18;

  private static final int QUOTIENT_DIGITS = 20;
  private static final MathContext SIGNIFICANT = new MathContext(DataType.MAX_DIGITS);
  private static final double TWO_TO_53 = 0x1p53;
  private static final long[] POWERS_OF_TEN = new long[LONG_DIGITS + 1];

  static {
    POWERS_OF_TEN[0] = 1;
    for (int i = 1; i <= LONG_DIGITS; i++) {
      POWERS_OF_TEN[i] = POWERS_OF_TEN[i - 1] * 10;
    }
  }

  private Decimals() {}

  /** For an exponent from 0 to {@link #LONG_DIGITS}. */
  public static long powerOfTen(int exponent) {
    return POWERS_OF_TEN[exponent];
  }

  /** Any boxed number as a decimal. A double gives its shortest form: 0.1, not 0.1000...055. */
  public static BigDecimal of(Object number) {
    if (number instanceof BigDecimal decimal) {
      return decimal;
    }
    if (number instanceof Long integer) {
      return BigDecimal.valueOf(integer);
    }
    double value = (Double) number;
    if (!Double.isFinite(value)) {
      throw new SqlError(SqlState.NUMBER_OUT_OF_RANGE, value + " is not an exact number");
    }
    // Large whole numbers keep every digit, so that they order consistently with BIGINT.
    double size = Math.abs(value);
    return size >= TWO_TO_53 && size <= 0x1p63 ? new BigDecimal(value) : shortest(value);
  }

  /** The fewest digits that read back as the double; Java 17's own text sometimes has more. */
  static BigDecimal shortest(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value);
    for (int digits = 15; digits < decimal.precision(); digits++) {
      BigDecimal shorter = decimal.round(new MathContext(digits));
      if (shorter.doubleValue() == value) {
        return shorter.stripTrailingZeros();
      }
    }
    return decimal;
  }

  /** Rounds to the scale of a DECIMAL type, and refuses what then has too many digits. */
  public static BigDecimal fit(BigDecimal value, DataType type) {
    if (value.signum() != 0 && integerDigits(value) > DataType.MAX_DIGITS) {
      throw outOfRange(value, type);
    }
    BigDecimal rounded;
    if (type.hasFloatingScale()) {
      rounded = value.scale() > DataType.MAX_DIGITS ? round(value, DataType.MAX_DIGITS) : value;
      rounded = rounded.round(SIGNIFICANT).stripTrailingZeros();
      rounded = rounded.scale() < 0 ? rounded.setScale(0) : rounded;
    } else {
      rounded = round(value, type.scale());
    }
    if (rounded.precision() > type.precision()) {
      throw outOfRange(value, type);
    }
    return rounded;
  }

  /**
   * The quotient as a {@link DataType#NUMBER}: at least 20 significant digits, and at least six
   * more after the point than the dividend has.
   */
  public static BigDecimal divide(BigDecimal dividend, BigDecimal divisor) {
    if (divisor.signum() == 0) {
      throw divisionByZero();
    }
    long leading = integerDigits(dividend) - integerDigits(divisor);
    long scale = Math.max(QUOTIENT_DIGITS - leading, dividend.scale() + 6L);
    int capped = (int) Math.min(scale, DataType.MAX_DIGITS);
    return fit(dividend.divide(divisor, capped, RoundingMode.HALF_UP), DataType.NUMBER);
  }

  /** The double nearest to an unscaled long at a scale. */
  public static double toDouble(long unscaled, int scale) {
    // Both operands are exact as doubles, so the one division rounds correctly.
    return scale <= LONG_DIGITS && unscaled > -(1L << 53) && unscaled < (1L << 53)
        ? unscaled / (double) POWERS_OF_TEN[scale]
        : BigDecimal.valueOf(unscaled, scale).doubleValue();
  }

  public static SqlError divisionByZero() {
    return new SqlError(SqlState.DIVISION_BY_ZERO, "Division by zero");
  }

  public static SqlError outOfRange(Object value, DataType type) {
    return new SqlError(
        SqlState.NUMBER_OUT_OF_RANGE,
        Values.abbreviate(value.toString()) + " is out of range for " + type);
  }

  /** Digits before the point; negative for each zero that follows it. */
  static long integerDigits(BigDecimal value) {
    return (long) value.precision() - value.scale();
  }

  /** As {@code setScale}, but without computing a huge power of ten for a tiny value. */
  static BigDecimal round(BigDecimal value, int scale) {
    return value.signum() == 0 || integerDigits(value) < -scale
        ? BigDecimal.valueOf(0, scale)
        : value.setScale(scale, RoundingMode.HALF_UP);
  }
}
