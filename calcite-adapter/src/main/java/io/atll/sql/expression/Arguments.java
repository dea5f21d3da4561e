package io.atll.sql.expression;

import io.atll.sql.type.DateTimes;
import io.atll.sql.type.Decimals;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The boxed arguments of one evaluation of a {@link Call}. Typed readers expect no NULL. */
public final class Arguments {
  final @Nullable Object[] values;
  private final EvaluationContext context;

  Arguments(int count, EvaluationContext context) {
    this.values = new Object[count];
    this.context = context;
  }

  public EvaluationContext context() {
    return context;
  }

  public int count() {
    return values.length;
  }

  public @Nullable Object nullable(int index) {
    return values[index];
  }

  public Object get(int index) {
    return Objects.requireNonNull(values[index]);
  }

  public String text(int index) {
    return (String) get(index);
  }

  /** An optional argument. */
  public String text(int index, String fallback) {
    return index < values.length ? text(index) : fallback;
  }

  public long integer(int index) {
    return (Long) get(index);
  }

  /** An optional argument. */
  public long integer(int index, long fallback) {
    return index < values.length ? integer(index) : fallback;
  }

  public double real(int index) {
    return ((Number) get(index)).doubleValue();
  }

  public BigDecimal decimal(int index) {
    return Decimals.of(get(index));
  }

  public byte[] bytes(int index) {
    return (byte[]) get(index);
  }

  /** A DATE or either TIMESTAMP, as the session's clocks show it. */
  public LocalDateTime local(int index) {
    Object value = get(index);
    return DateTimes.local(
        value, value instanceof OffsetDateTime ? context.zone() : ZoneOffset.UTC);
  }
}
