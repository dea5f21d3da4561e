package io.atll.sql.dialect;

import io.atll.sql.catalog.Routine;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.expression.EvaluationContext;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** An execution with parameters, a stopped clock in a zone with summer time, and no database. */
record FixedContext(List<Object> parameters) implements EvaluationContext {
  @Override
  public Object parameter(int index) {
    return parameters.get(index);
  }

  @Override
  public OffsetDateTime statementTime() {
    return OffsetDateTime.parse("2024-02-29T10:20:30.5Z");
  }

  @Override
  public ZoneId zone() {
    return ZoneId.of("Europe/Paris");
  }

  @Override
  public String currentSchema() {
    return "public";
  }

  @Override
  public void checkCancelled() {}

  @Override
  public Object remember(Object key, Supplier<Object> computation) {
    return computation.get();
  }

  @Override
  public Object correlation(int slot) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long nextValue(Sequence sequence) {
    throw new UnsupportedOperationException();
  }

  @Override
  public AtomicLong lastInsertedKey() {
    throw new UnsupportedOperationException();
  }

  @Override
  public long currentValue(Sequence sequence) {
    throw new UnsupportedOperationException();
  }

  @Override
  public String call(Routine routine, List<Object> arguments) {
    throw new UnsupportedOperationException();
  }
}
