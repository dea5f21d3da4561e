package io.atll.sql.expression;

import io.atll.sql.catalog.Routine;
import io.atll.sql.catalog.Sequence;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What expressions may ask of the execution that evaluates them. */
public interface EvaluationContext {
  /** The value bound to a {@code ?}, counted from 0. */
  @Nullable Object parameter(int index);

  /** The value that an outer query's current row put in a slot. */
  @Nullable Object correlation(int slot);

  /** When the statement began, at UTC and in whole microseconds: the same on every call. */
  OffsetDateTime statementTime();

  /** The session's time zone. */
  ZoneId zone();

  String currentSchema();

  long nextValue(Sequence sequence);

  /** The value that {@link #nextValue} last gave in this session. */
  long currentValue(Sequence sequence);

  /** The identity, or else the integer key, of the last row with one that this session inserted. */
  AtomicLong lastInsertedKey();

  String call(Routine routine, List<@Nullable Object> arguments);

  /** Fails with 57014 if the statement was cancelled or ran out of time. */
  void checkCancelled();

  /**
   * Computes a value once per execution and key, such as the hash table of a list of parameters.
   */
  Object remember(Object key, Supplier<Object> computation);
}
