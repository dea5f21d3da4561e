package io.atll.sql.function;

import io.atll.sql.expression.Arguments;
import io.atll.sql.expression.Call;
import io.atll.sql.expression.Constant;
import io.atll.sql.expression.Expression;
import io.atll.sql.expression.Inputs;
import io.atll.sql.type.DataType;
import io.atll.sql.type.DateTimes;
import io.atll.sql.type.Decimals;
import io.atll.sql.type.Interval;
import io.atll.sql.type.TypeKind;
import io.atll.sql.vector.LongVector;
import io.atll.sql.vector.Vector;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code EXTRACT} of a known field: an INTEGER, or a DECIMAL where there may be a fraction. */
final class Extract extends Call {
  private final DateField field;

  Extract(String name, DateField field, List<Expression> arguments) {
    super(
        name,
        field.scale() == 0 ? DataType.INTEGER : DataType.NUMBER,
        arguments,
        Mode.STRICT,
        field.scale() == 0 ? a -> unscaled(field, a) : a -> decimal(field, a));
    this.field = field;
  }

  /** {@code date_part(field, value)}. */
  static Expression bind(String name, List<Expression> arguments) {
    return arguments.get(0) instanceof Constant constant && constant.value() instanceof String field
        ? new Extract(name, DateField.named(field), arguments)
        : new Call(
            name,
            DataType.NUMBER,
            arguments,
            Mode.STRICT,
            a -> decimal(DateField.named(a.text(0)), a));
  }

  /** The field of the last argument. */
  static long unscaled(DateField field, Arguments arguments) {
    int last = arguments.count() - 1;
    Object value = arguments.get(last);
    if (value instanceof Interval interval) {
      return field.of(interval);
    } else if (value instanceof LocalTime time) {
      if (!field.isOfTime()) {
        throw Checks.invalid("A time has no " + field);
      }
      return field.of(LocalDate.EPOCH.atTime(time));
    }
    return field == DateField.EPOCH && value instanceof OffsetDateTime instant
        ? DateTimes.micros(instant)
        : field.of(arguments.local(last));
  }

  private static BigDecimal decimal(DateField field, Arguments arguments) {
    return Decimals.fit(
        BigDecimal.valueOf(unscaled(field, arguments), field.scale()), DataType.NUMBER);
  }

  @Override
  protected @Nullable Vector kernel(Inputs inputs) {
    Vector source = inputs.vector(inputs.count() - 1);
    TypeKind kind = source.type().kind();
    if (field.scale() != 0 || (kind != TypeKind.DATE && kind != TypeKind.TIMESTAMP)) {
      return null;
    }
    long[] values = ((LongVector) source).values();
    long unit = kind == TypeKind.DATE ? Interval.DAY : 1;
    long[] results = new long[inputs.size()];
    for (int i = 0; i < results.length; i++) {
      if (!source.isNull(i)) {
        results[i] =
            field == DateField.YEAR
                ? year(kind == TypeKind.DATE ? values[i] : Math.floorDiv(values[i], Interval.DAY))
                : field.of(DateTimes.timestamp(values[i] * unit));
      }
    }
    return new LongVector(type(), results, source.nulls(), results.length);
  }

  /** Guesses from the mean length of a year, which is right or one too few. */
  private static long year(long epochDay) {
    long days = epochDay + daysIn(1969);
    long whole = days * 400 / daysIn(400);
    return whole + (days >= daysIn(whole + 1) ? 2 : 1);
  }

  /** The days in the first so many years. */
  private static long daysIn(long years) {
    return years * 365 + years / 4 - years / 100 + years / 400;
  }
}
