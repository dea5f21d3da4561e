package io.atll.sql.exec;

import io.atll.engine.Engine;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.ReadView;
import io.atll.engine.option.Option;
import io.atll.sql.catalog.Routine;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.catalog.Table;
import io.atll.sql.error.Cancellation;
import io.atll.sql.expression.EvaluationContext;
import io.atll.sql.spill.Workspace;
import io.atll.sql.table.ScanPlan;
import io.atll.sql.table.TableReader;
import io.atll.sql.type.Values;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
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
  private volatile @Nullable Object[] correlations = NO_VALUES;
  private @Nullable OffsetDateTime statementTime;
  private @Nullable Map<Object, Object> remembered;
  private @Nullable Workspace workspace;
  private @Nullable Profile profile;
  private @Nullable ReadView view;
  private @Nullable Table target;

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
    Engine engine = environment.engine();
    return new Workspace(
        engine.options().get(Option.WORK_MEMORY), engine::createTemporaryFile, cancellation);
  }

  /**
   * Opens a reader on the statement's snapshot, for a step that EXPLAIN ANALYZE may be watching.
   */
  public TableReader openReader(
      Step step, Table table, ScanPlan plan, boolean reverse, ReadPurpose purpose) {
    // Finding the rows to change is part of writing them, which earns a slot no read heat.
    boolean written = target != null && target.id() == table.id();
    return plan.open(
        Objects.requireNonNull(view),
        reverse,
        written ? ReadPurpose.PROBE : purpose,
        profile == null ? null : profile.of(step).reads);
  }

  /** Tells EXPLAIN ANALYZE of rows that a step read and, for a {@link Sieve}, left out. */
  public void countSieved(Step step, int rows) {
    if (profile != null) {
      profile.of(step).sieved += rows;
    }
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
  public AtomicLong lastInsertedKey() {
    return environment.lastInsertedKey();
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
    if (view != null) {
      view.close();
    }
  }

  /** Takes the snapshot now, since a query may first need it after later statements have run. */
  void start(boolean readsTables, @Nullable Table written) {
    target = written;
    view = readsTables ? environment.openView() : null;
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
