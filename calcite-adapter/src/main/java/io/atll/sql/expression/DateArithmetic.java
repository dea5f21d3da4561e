package io.atll.sql.expression;

import static io.atll.sql.expression.ArithmeticOperator.ADD;
import static io.atll.sql.expression.ArithmeticOperator.DIVIDE;
import static io.atll.sql.expression.ArithmeticOperator.MULTIPLY;
import static io.atll.sql.expression.ArithmeticOperator.SUBTRACT;

import io.atll.sql.type.CommonType;
import io.atll.sql.type.DataType;
import io.atll.sql.type.DateTimes;
import io.atll.sql.type.Interval;
import io.atll.sql.type.LongEncoding;
import io.atll.sql.type.TypeKind;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** The arithmetic operators on dates, times and intervals. */
public final class DateArithmetic {
  private DateArithmetic() {}

  /**
   * A date, time or timestamp moved by an interval: first by its months, stopping at the end of a
   * shorter one, and then by its time. A DATE gives a TIMESTAMP.
   */
  public static Object plus(Object value, Interval interval, EvaluationContext context) {
    if (value instanceof LocalTime time) {
      return DateTimes.time(DateTimes.micros(time) + interval.micros());
    } else if (value instanceof OffsetDateTime instant) {
      OffsetDateTime moved = instant;
      if (interval.months() != 0) {
        ZoneId zone = context.zone();
        moved = instant.atZoneSameInstant(zone).plusMonths(interval.months()).toOffsetDateTime();
      }
      return DateTimes.instant(DateTimes.micros(moved) + interval.micros());
    }
    LocalDateTime local =
        value instanceof LocalDate date ? date.atStartOfDay() : (LocalDateTime) value;
    return DateTimes.timestamp(
        DateTimes.micros(local.plusMonths(interval.months())) + interval.micros());
  }

  /** The operation, or null if the types have none. One operand at least is not a number. */
  static @Nullable Expression find(ArithmeticOperator operator, Expression left, Expression right) {
    TypeKind leftKind = left.type().kind();
    TypeKind rightKind = right.type().kind();
    if (operator == MULTIPLY || operator == DIVIDE) {
      boolean swap = operator == MULTIPLY && rightKind == TypeKind.INTERVAL;
      return swap ? scale(operator, right, left) : scale(operator, left, right);
    } else if (operator == ADD && rank(leftKind) < rank(rightKind)) {
      return find(ADD, right, left);
    } else if (operator != ADD && operator != SUBTRACT) {
      return null;
    } else if (isUntyped(leftKind) && rank(rightKind) > 0) {
      DataType type = rightKind == TypeKind.INTERVAL ? DataType.TIMESTAMP : DataType.of(rightKind);
      return find(operator, Cast.of(left, type), right);
    } else if (rank(leftKind) == 0) {
      return null;
    } else if (isUntyped(rightKind)) {
      // Text is an interval, unless it is a literal that cannot be one.
      Expression interval = Cast.of(right, DataType.INTERVAL);
      boolean other =
          operator == SUBTRACT && right instanceof Constant && !(interval instanceof Constant);
      return find(operator, left, other ? Cast.of(right, DataType.of(leftKind)) : interval);
    } else if (rightKind == TypeKind.INTERVAL) {
      return move(operator, left, right);
    } else if (leftKind == TypeKind.DATE && rightKind.isInteger()) {
      return new Arithmetic(operator, left, right, DataType.DATE, a -> plusDays(a, operator));
    } else if (operator == ADD && leftKind == TypeKind.DATE && rightKind == TypeKind.TIME) {
      return new Arithmetic(
          ADD,
          left,
          right,
          DataType.TIMESTAMP,
          a -> ((LocalDate) a.get(0)).atTime((LocalTime) a.get(1)));
    }
    DataType common = CommonType.find(left.type(), right.type());
    return operator == SUBTRACT && common != null ? difference(left, right, common) : null;
  }

  /** Addition is written with the operand of higher rank first. */
  private static int rank(TypeKind kind) {
    return kind.hasDate() ? 3 : kind == TypeKind.TIME ? 2 : kind == TypeKind.INTERVAL ? 1 : 0;
  }

  private static boolean isUntyped(TypeKind kind) {
    return kind.isText() || kind == TypeKind.NULL;
  }

  private static @Nullable Expression scale(
      ArithmeticOperator operator, Expression interval, Expression factor) {
    TypeKind kind = factor.type().kind();
    if (interval.type().kind() != TypeKind.INTERVAL || !(kind.isNumeric() || isUntyped(kind))) {
      return null;
    }
    return new Arithmetic(
        operator,
        interval,
        Cast.of(factor, DataType.NUMBER),
        DataType.INTERVAL,
        operator == MULTIPLY
            ? a -> ((Interval) a.get(0)).times(a.decimal(1))
            : a -> ((Interval) a.get(0)).dividedBy(a.decimal(1)));
  }

  private static Expression move(
      ArithmeticOperator operator, Expression value, Expression interval) {
    TypeKind kind = value.type().kind();
    if (kind == TypeKind.INTERVAL) {
      return new Arithmetic(
          operator,
          value,
          interval,
          DataType.INTERVAL,
          a -> ((Interval) a.get(0)).plus(signed(a, operator)));
    }
    Call.Body moved = a -> plus(a.get(0), signed(a, operator), a.context());
    if (kind != TypeKind.DATE) {
      return new Arithmetic(operator, value, interval, DataType.of(kind), moved);
    } else if (interval instanceof Constant constant
        && constant.value() instanceof Interval step
        && step.micros() % Interval.DAY == 0) {
      return new Arithmetic(
          operator,
          value,
          interval,
          DataType.DATE,
          a -> ((LocalDateTime) plus(a.get(0), signed(a, operator), a.context())).toLocalDate());
    }
    return new Arithmetic(operator, value, interval, DataType.TIMESTAMP, moved);
  }

  private static Interval signed(Arguments arguments, ArithmeticOperator operator) {
    Interval interval = (Interval) arguments.get(1);
    return operator == ADD ? interval : interval.negate();
  }

  private static LocalDate plusDays(Arguments arguments, ArithmeticOperator operator) {
    long days = arguments.integer(1);
    if (days != (int) days) {
      throw DateTimes.outOfRange();
    }
    return DateTimes.date(operator.apply(((LocalDate) arguments.get(0)).toEpochDay(), days));
  }

  private static Expression difference(Expression left, Expression right, DataType type) {
    boolean days = type.kind() == TypeKind.DATE;
    return new Arithmetic(
        SUBTRACT,
        Cast.of(left, type),
        Cast.of(right, type),
        days ? DataType.INTEGER : DataType.INTERVAL,
        a -> {
          long distance = LongEncoding.encode(a.get(0), type) - LongEncoding.encode(a.get(1), type);
          return days ? Long.valueOf(distance) : new Interval(0, distance);
        });
  }
}
