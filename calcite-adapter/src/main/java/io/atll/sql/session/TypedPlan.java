package io.atll.sql.session;

import io.atll.engine.Engine;
import io.atll.sql.bind.Binder;
import io.atll.sql.bind.BoundStatement;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Column;
import io.atll.sql.exec.Executable;
import io.atll.sql.exec.Execution;
import io.atll.sql.parse.DataStatement;
import io.atll.sql.plan.Plan;
import io.atll.sql.plan.Planner;
import io.atll.sql.plan.physical.Switches;
import io.atll.sql.type.Casts;
import io.atll.sql.type.DataType;
import io.atll.sql.type.Values;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plan, with all that it was made for: a catalog, a schema, switches and the parameters' types.
 *
 * <p>A parameter that is only stored takes its column's type instead, or a wide INSERT would need a
 * plan for every pattern of NULLs.
 */
final class TypedPlan {
  final List<OutputColumn> columns;
  final boolean callsRoutine;

  private final Plan plan;
  private final long catalogVersion;
  private final String schema;
  private final Switches options;
  private final DataType[] types;
  private final @Nullable Column[] storedIn;

  TypedPlan(DataStatement statement, StatementContext context, @Nullable Object[] values) {
    Catalog catalog = context.catalog();
    Settings settings = context.settings();
    this.catalogVersion = catalog.version();
    this.schema = settings.schema;
    this.options = settings.switches();
    this.types = Arrays.stream(values).map(Values::typeOf).toArray(DataType[]::new);
    this.storedIn = new Column[values.length];
    Binder binder = new Binder(catalog, schema);
    BoundStatement bound = binder.bind(statement, Arrays.asList(types));
    binder.storedParameters().forEach((index, column) -> storedIn[index] = column);
    this.callsRoutine = binder.callsRoutine();
    this.columns = OutputColumn.of(bound.columns());
    try (Execution first = new Execution(context, convert(values, context.zone()))) {
      this.plan = new Planner(catalog, context.engine(), options).plan(bound, first);
    }
  }

  Executable executable() {
    return plan.executable();
  }

  boolean isOf(Catalog catalog) {
    return catalogVersion == catalog.version();
  }

  boolean fits(Catalog catalog, Settings settings, @Nullable Object[] values) {
    if (!isOf(catalog) || !schema.equals(settings.schema) || !options.equals(settings.switches())) {
      return false;
    }
    for (int i = 0; i < types.length; i++) {
      if (storedIn[i] == null && !types[i].equals(Values.typeOf(values[i]))) {
        return false;
      }
    }
    return true;
  }

  /** Whether its tables have grown or shrunk enough that another plan may be better. */
  boolean isStale(Engine engine) {
    return plan.isStale(engine);
  }

  /** The values as the plan expects them. The given ones stay as they are, for a rerun. */
  @Nullable Object[] convert(@Nullable Object[] values, ZoneId zone) {
    @Nullable Object[] converted = values;
    for (int i = 0; i < storedIn.length; i++) {
      Column column = storedIn[i];
      if (column != null) {
        converted = converted == values ? values.clone() : converted;
        converted[i] = Casts.assign(values[i], column.type(), zone, column.name());
      }
    }
    return converted;
  }
}
