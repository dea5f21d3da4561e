package io.atll.sql.function;

import static io.atll.sql.type.DataType.BIGINT;
import static io.atll.sql.type.DataType.BOOLEAN;
import static io.atll.sql.type.DataType.DOUBLE;
import static io.atll.sql.type.DataType.INTEGER;
import static io.atll.sql.type.DataType.NUMBER;

import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.expression.Arguments;
import io.atll.sql.expression.Arithmetic;
import io.atll.sql.expression.ArithmeticOperator;
import io.atll.sql.expression.Call;
import io.atll.sql.expression.Constant;
import io.atll.sql.expression.Expression;
import io.atll.sql.type.Casts;
import io.atll.sql.type.CommonType;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Decimals;
import io.atll.sql.type.TypeKind;
import io.atll.sql.type.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.ZoneOffset;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.DoubleUnaryOperator;

/** Functions on numbers. An argument outside a function's domain is an error, never NaN. */
final class MathFunctions {
  /** More than a double has on either side of its point. */
  private static final int MOST_ROUNDED_DIGITS = 400;

  private MathFunctions() {}

  static void declare(Registry registry) {
    registry.custom("abs", "number", MathFunctions::absolute);
    registry.strict(
        "sign", "number", INTEGER, a -> (long) Integer.signum(Values.compare(a.get(0), 0L)));
    registry.custom("round", "number, integer?", rounding(RoundingMode.HALF_UP));
    registry.custom("trunc truncate", "number, integer?", rounding(RoundingMode.DOWN));
    registry.custom("floor", "number", rounding(RoundingMode.FLOOR));
    registry.custom("ceil ceiling", "number", rounding(RoundingMode.CEILING));
    registry.custom(
        "mod",
        "number, number",
        (name, a) -> Arithmetic.of(ArithmeticOperator.REMAINDER, a.get(0), a.get(1)));
    registry.strict(
        "div",
        "number, number",
        NUMBER,
        a -> Decimals.fit(quotient(a.decimal(0), a.decimal(1)), NUMBER));
    registry.strict(
        "gcd", "integer, integer", BIGINT, a -> convert(new BigDecimal(divisor(a)), BIGINT));
    registry.strict("lcm", "integer, integer", BIGINT, MathFunctions::multiple);
    registry.strict(
        "width_bucket", "number, number, number, integer", BIGINT, MathFunctions::bucket);
    registry.strict("isnan", "double", BOOLEAN, a -> Double.isNaN(a.real(0)));
    registry.strict("pi", "", DOUBLE, a -> Math.PI);
    registry.changing("random rand", "", DOUBLE, a -> ThreadLocalRandom.current().nextDouble());
    registry.strict(
        "rand", "integer", DOUBLE, a -> new SplittableRandom(a.integer(0)).nextDouble());
    registry.strict("power pow", "double, double", DOUBLE, a -> power(a.real(0), a.real(1)));
    registry.strict("sqrt", "double", DOUBLE, a -> power(a.real(0), 0.5));
    registry.strict("log", "double, double", DOUBLE, a -> logarithm(a.real(0), a.real(1)));
    registry.strict("atan2", "double, double", DOUBLE, a -> Math.atan2(a.real(0), a.real(1)) + 0.0);
    real(registry, "ln", x -> Math.log(positive(x)));
    real(registry, "log log10", x -> Math.log10(positive(x)));
    real(registry, "log2", x -> logarithm(2, x));
    real(registry, "exp", Math::exp);
    real(registry, "cbrt", Math::cbrt);
    real(registry, "degrees", Math::toDegrees);
    real(registry, "radians", Math::toRadians);
    real(registry, "sin", Math::sin);
    real(registry, "cos", Math::cos);
    real(registry, "tan", Math::tan);
    real(registry, "cot", x -> 1 / Math.tan(x));
    real(registry, "asin", Math::asin);
    real(registry, "acos", Math::acos);
    real(registry, "atan", Math::atan);
    real(registry, "sinh", Math::sinh);
    real(registry, "cosh", Math::cosh);
    real(registry, "tanh", Math::tanh);
    registry.strict("bitand", "integer, integer", BIGINT, a -> a.integer(0) & a.integer(1));
    registry.strict("bitor", "integer, integer", BIGINT, a -> a.integer(0) | a.integer(1));
    registry.strict("bitxor", "integer, integer", BIGINT, a -> a.integer(0) ^ a.integer(1));
    registry.strict("bitnot", "integer", BIGINT, a -> ~a.integer(0));
    registry.strict(
        "bit_count bitcount", "integer", INTEGER, a -> (long) Long.bitCount(a.integer(0)));
    registry.strict(
        "shift_left lshift",
        "integer, integer",
        BIGINT,
        a -> convert(new BigDecimal(big(a, 0).shiftLeft(distance(a))), BIGINT));
    registry.strict(
        "shift_right rshift",
        "integer, integer",
        BIGINT,
        a -> big(a, 0).shiftRight(distance(a)).longValue());
  }

  private static void real(Registry registry, String names, DoubleUnaryOperator function) {
    registry.custom(
        names,
        "double",
        (name, arguments) ->
            new Call(
                name,
                DOUBLE,
                arguments,
                Call.Mode.STRICT,
                a -> {
                  double result = function.applyAsDouble(a.real(0));
                  if (Double.isFinite(a.real(0)) && !Double.isFinite(result)) {
                    throw Decimals.outOfRange(name + "(" + Values.text(a.get(0)) + ")", DOUBLE);
                  }
                  return result + 0.0;
                }));
  }

  private static Expression absolute(String name, List<Expression> arguments) {
    DataType given = arguments.get(0).type();
    DataType type = given.kind().isInteger() ? CommonType.of(List.of(given, INTEGER)) : given;
    return new Call(
        name,
        type,
        arguments,
        Call.Mode.STRICT,
        a ->
            a.get(0) instanceof Double real
                ? Double.valueOf(Math.abs(real))
                : convert(a.decimal(0).abs(), type));
  }

  /** A DECIMAL takes the scale that is asked for, if that is a literal. */
  private static Builtin.Binder rounding(RoundingMode mode) {
    return (name, arguments) -> {
      DataType given = arguments.get(0).type();
      Expression digits = arguments.size() == 1 ? Constant.of(0L) : arguments.get(1);
      DataType type;
      if (given.kind() != TypeKind.DECIMAL) {
        type = given.kind().isInteger() ? CommonType.of(List.of(given, INTEGER)) : DOUBLE;
      } else if (digits instanceof Constant constant && constant.value() instanceof Long scale) {
        int kept = (int) Math.max(0, Math.min(DataType.MAX_DIGITS, scale));
        type = CommonType.decimal(given.precision() - given.scale() + 1, kept, false);
      } else {
        type = NUMBER;
      }
      return new Call(name, type, arguments, Call.Mode.STRICT, a -> round(a, mode, type));
    };
  }

  private static Object round(Arguments arguments, RoundingMode mode, DataType type) {
    if (!Double.isFinite(arguments.real(0))) {
      return arguments.get(0);
    }
    long digits =
        Math.max(-MOST_ROUNDED_DIGITS, Math.min(MOST_ROUNDED_DIGITS, arguments.integer(1, 0)));
    Object rounded = convert(arguments.decimal(0).setScale((int) digits, mode), type);
    if (rounded instanceof Double real && real.isInfinite()) {
      throw Decimals.outOfRange(arguments.get(0), type);
    }
    return rounded;
  }

  private static BigDecimal quotient(BigDecimal dividend, BigDecimal divisor) {
    if (divisor.signum() == 0) {
      throw Decimals.divisionByZero();
    }
    return dividend.divide(divisor, 0, RoundingMode.DOWN);
  }

  private static BigInteger divisor(Arguments arguments) {
    return big(arguments, 0).gcd(big(arguments, 1));
  }

  private static Object multiple(Arguments arguments) {
    BigInteger product = big(arguments, 0).multiply(big(arguments, 1)).abs();
    return convert(new BigDecimal(product.divide(divisor(arguments).max(BigInteger.ONE))), BIGINT);
  }

  /** Which of so many equal buckets between two bounds a value is in; 0 or one more if outside. */
  private static Object bucket(Arguments arguments) {
    BigDecimal buckets = arguments.decimal(3);
    BigDecimal width = arguments.decimal(2).subtract(arguments.decimal(1));
    if (buckets.signum() <= 0 || width.signum() == 0) {
      throw Checks.invalid("width_bucket needs two different bounds and at least one bucket");
    }
    BigDecimal offset = arguments.decimal(0).subtract(arguments.decimal(1));
    BigDecimal index = offset.multiply(buckets).divide(width, 0, RoundingMode.FLOOR);
    return convert(index.min(buckets).add(BigDecimal.ONE).max(BigDecimal.ZERO), BIGINT);
  }

  private static double power(double base, double exponent) {
    double result = Math.pow(base, exponent);
    if (Double.isFinite(base) && Double.isFinite(exponent) && !Double.isFinite(result)) {
      String call = Values.text(base) + " to the power " + Values.text(exponent);
      throw Double.isNaN(result) || base == 0
          ? new SqlError(SqlState.INVALID_POWER_ARGUMENT, call + " is undefined")
          : Decimals.outOfRange(call, DOUBLE);
    }
    return result + 0.0;
  }

  /** Exact for a whole power, where the quotient alone may miss by a bit. */
  private static double logarithm(double base, double value) {
    if (base == 1) {
      throw Decimals.divisionByZero();
    }
    double result = Math.log(positive(value)) / Math.log(positive(base));
    return (Math.pow(base, Math.rint(result)) == value ? Math.rint(result) : result) + 0.0;
  }

  private static double positive(double value) {
    if (value <= 0) {
      throw new SqlError(
          SqlState.INVALID_LOGARITHM_ARGUMENT, Values.text(value) + " has no logarithm");
    }
    return value;
  }

  private static int distance(Arguments arguments) {
    if (arguments.integer(1) < 0) {
      throw Checks.invalid("Cannot shift by " + arguments.integer(1) + " bits");
    }
    return (int) Math.min(Long.SIZE, arguments.integer(1));
  }

  private static BigInteger big(Arguments arguments, int index) {
    return BigInteger.valueOf(arguments.integer(index));
  }

  private static Object convert(BigDecimal value, DataType type) {
    return Casts.convert(value, type, ZoneOffset.UTC);
  }
}
