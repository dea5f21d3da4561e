package io.atll.sql.exec;

import io.atll.engine.api.ReadCounters;
import io.atll.sql.catalog.Routine;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.error.Cancellation;
import io.atll.sql.expression.EvaluationContext;
import io.atll.sql.spill.Workspace;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The state of one run of a statement. A point read uses almost none of it, so everything is made
 * on first use. The {@link Executable} that it is given to closes it.
 */
public final class Execution implements EvaluationContext, AutoCloseable {
  private static final Object[] NO_VALUES = {};

  private final Environment environment;
  private final Cancellation cancellation;
  private final @Nullable Object[] parameters;
  private @Nullable Object[] correlations = NO_VALUES;
  private @Nullable OffsetDateTime statementTime;
  private @Nullable Map<Object, Object> remembered;
  private @Nullable Workspace workspace;
  private @Nullable Profile profile;

  /** Keeps the parameters, which must be {@linkplain Values#canonical canonical}. */
  public Execution(Environment environment, @Nullable Object[] parameters) {
    this.environment = environment;
    this.cancellation = environment.cancellation();
    this.parameters = parameters;
  }

  public Environment environment() {
    return environment;
  }

  /** The statement's memory and temporary files. */
  public synchronized Workspace workspace() {
    if (workspace == null) {
      workspace = newWorkspace();
    }
    return workspace;
  }

  /** Memory and files for a result that outlives the execution. The caller closes them. */
  public Workspace newWorkspace() {
    return new Workspace(
        environment.workMemory(), () -> environment.engine().createTemporaryFile(), cancellation);
  }

  /** Where a step's reads are counted, if EXPLAIN ANALYZE is watching. */
  public @Nullable ReadCounters counters(Step step) {
    return profile == null ? null : profile.of(step).reads();
  }

  public void setCorrelation(int slot, @Nullable Object value) {
    if (slot >= correlations.length) {
      correlations = Arrays.copyOf(correlations, slot + 4);
    }
    correlations[slot] = value;
  }

  @Override
  public @Nullable Object parameter(int index) {
    return parameters[index];
  }

  @Override
  public @Nullable Object correlation(int slot) {
    return correlations[slot];
  }

  @Override
  public synchronized OffsetDateTime statementTime() {
    if (statementTime == null) {
      statementTime = OffsetDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.MICROS);
    }
    return statementTime;
  }

  @Override
  public ZoneId zone() {
    return environment.zone();
  }

  @Override
  public String currentSchema() {
    return environment.currentSchema();
  }

  @Override
  public long nextValue(Sequence sequence) {
    return environment.nextValue(sequence);
  }

  @Override
  public long currentValue(Sequence sequence) {
    return environment.currentValue(sequence);
  }

  @Override
  public String call(Routine routine, List<@Nullable Object> arguments) {
    return routine.call(environment, arguments);
  }

  @Override
  public void checkCancelled() {
    cancellation.check();
  }

  @Override
  public Object remember(Object key, Supplier<Object> computation) {
    // Not computeIfAbsent: a subquery that is being remembered may hold another.
    Map<Object, Object> values = remembered();
    Object value = values.get(key);
    if (value == null) {
      value = computation.get();
      values.put(key, value);
    }
    return value;
  }

  @Override
  public void close() {
    if (workspace != null) {
      workspace.close();
    }
  }

  @Nullable Profile profile() {
    return profile;
  }

  Profile startProfile() {
    profile = new Profile();
    return profile;
  }

  private synchronized Map<Object, Object> remembered() {
    if (remembered == null) {
      remembered = new ConcurrentHashMap<>();
    }
    return remembered;
  }
}
