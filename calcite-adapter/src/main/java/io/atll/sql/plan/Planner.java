package io.atll.sql.plan;

import io.atll.engine.Engine;
import io.atll.sql.bind.BoundStatement;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Table;
import io.atll.sql.exec.Executable;
import io.atll.sql.exec.PlanNode;
import io.atll.sql.exec.Query;
import io.atll.sql.exec.write.Delete;
import io.atll.sql.exec.write.Insert;
import io.atll.sql.exec.write.LockingQuery;
import io.atll.sql.exec.write.Merge;
import io.atll.sql.exec.write.OnConflict;
import io.atll.sql.exec.write.Update;
import io.atll.sql.expression.EvaluationContext;
import io.atll.sql.expression.Expression;
import io.atll.sql.plan.cost.TableSizes;
import io.atll.sql.plan.logical.Lists;
import io.atll.sql.plan.physical.PlanBuilder;
import io.atll.sql.plan.physical.Switches;
import io.atll.sql.table.WritePlan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plans statements against one version of the catalog. */
public final class Planner {
  private final Catalog catalog;
  private final Engine engine;
  private final Switches switches;

  public Planner(Catalog catalog, Engine engine, Switches switches) {
    this.catalog = catalog;
    this.engine = engine;
    this.switches = switches;
  }

  /**
   * Plans a statement for any values of its parameters.
   *
   * @param firstExecution gives the values that estimates are made with, and is not kept
   */
  public Plan plan(BoundStatement statement, EvaluationContext firstExecution) {
    TableSizes sizes = new TableSizes(engine, catalog);
    PlanBuilder builder = new PlanBuilder(catalog, sizes, switches, firstExecution);
    Executable executable = executable(statement, builder.build(statement.source()), builder);
    return new Plan(executable, sizes.seen());
  }

  private Executable executable(BoundStatement statement, PlanNode source, PlanBuilder builder) {
    if (statement instanceof BoundStatement.Query query) {
      return query.locked().isEmpty()
          ? new Query(source, builder.subqueries())
          : new LockingQuery(source, Lists.map(query.locked(), this::writes), builder.subqueries());
    } else if (statement instanceof BoundStatement.Insert insert) {
      Table table = insert.table();
      OnConflict onConflict = onConflict(insert.onConflict(), table, builder);
      List<Expression> returning = builder.compile(insert.returning(), table.rowColumns());
      return new Insert(writes(table), source, onConflict, returning, builder.subqueries());
    } else if (statement instanceof BoundStatement.Update update) {
      List<Expression> returning = builder.compile(update.returning(), update.table().rowColumns());
      return new Update(
          writes(update.table()),
          source,
          update.assigned(),
          update.joined(),
          returning,
          builder.subqueries());
    } else if (statement instanceof BoundStatement.Delete delete) {
      List<Expression> returning = builder.compile(delete.returning(), delete.table().rowColumns());
      return new Delete(
          writes(delete.table()), source, delete.joined(), returning, builder.subqueries());
    }
    BoundStatement.Merge merge = (BoundStatement.Merge) statement;
    List<Merge.Action> actions =
        Lists.map(
            merge.actions(),
            action ->
                new Merge.Action(Merge.Kind.valueOf(action.kind().name()), action.assigned()));
    return new Merge(writes(merge.table()), source, actions, builder.subqueries());
  }

  private static @Nullable OnConflict onConflict(
      BoundStatement.@Nullable OnConflict clause, Table table, PlanBuilder builder) {
    if (clause instanceof BoundStatement.OnConflict.Change change) {
      List<Expression> all =
          builder.compile(change.expressions(), Lists.concat(table.rowColumns(), table.columns()));
      int count = change.assigned().size();
      return new OnConflict.Change(
          change.key(), change.assigned(), all.subList(0, count), all.get(count));
    } else if (clause instanceof BoundStatement.OnConflict.Ignore ignore) {
      return new OnConflict.Ignore(ignore.key());
    }
    return clause == null ? null : new OnConflict.Replace();
  }

  private WritePlan writes(Table table) {
    return new WritePlan(catalog, table, new StoredRules(catalog));
  }
}
