package io.atll.sql.session;

import io.atll.engine.jit.Seam;
import io.atll.sql.catalog.Table;
import io.atll.sql.ddl.Ddl;
import io.atll.sql.error.SqlError;
import io.atll.sql.exec.Executable;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Outcome;
import io.atll.sql.exec.RowCursor;
import io.atll.sql.parse.DataStatement;
import io.atll.sql.parse.DdlStatement;
import io.atll.sql.parse.Statement;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at one statement inside a transaction: finds its plan, runs it, shapes its result.
 */
final class StatementRun {
  private static final BiFunction<StatementRun, Command, Result> RUN =
      Seam.binary(StatementRun::run);

  private final StatementContext context;
  private final Request request;
  private final @Nullable Object[] given;

  private StatementRun(StatementContext context, Request request, @Nullable Object[] given) {
    this.context = context;
    this.request = request;
    this.given = given;
  }

  static Result run(
      StatementContext context, Command command, @Nullable Object[] given, Request request) {
    return RUN.apply(new StatementRun(context, request, given), command);
  }

  private Result run(Command command) {
    Statement statement = command.template.parsed.statement();
    DataStatement data = command.template.dataStatement();
    if (data == null) {
      request.checkAccepts(false);
      return new Result(null, Ddl.execute((DdlStatement) statement, context), null);
    }
    @Nullable Object[] values = command.values(given);
    TypedPlan plan;
    try {
      plan = command.template.plan(data, context, values);
    } catch (SqlError e) {
      if (command.isLifted()) {
        return run(command.asWritten());
      }
      throw command.locate(e);
    }
    Execution execution = new Execution(context, plan.convert(values, context.zone()));
    return statement instanceof Statement.Explain explain
        ? explain(plan.executable(), explain.analyze() ? execution : null)
        : execute(plan, execution, data instanceof DataStatement.Query);
  }

  private Result explain(Executable executable, @Nullable Execution measured) {
    request.checkAccepts(true);
    ListedRows lines = new ListedRows(OutputColumn.PLAN);
    (measured == null ? executable.explain() : executable.analyze(measured)).forEach(lines::add);
    return new Result(lines, -1, null);
  }

  private Result execute(TypedPlan plan, Execution execution, boolean isQuery) {
    // A CALL or a RETURNING also suits a caller who wants only a count.
    boolean dropsRows = request.expect == Request.Expect.COUNT && (plan.callsRoutine || !isQuery);
    request.checkAccepts(!plan.columns.isEmpty() && !dropsRows);
    Table target = plan.executable().target();
    GeneratedKeys keys =
        request.keyColumns == null || target == null
            ? null
            : GeneratedKeys.of(target, request.keyColumns);
    boolean hasKeys = keys != null && !keys.positions().isEmpty();
    Outcome outcome =
        plan.executable()
            .execute(execution, request.maxRows, keys != null && hasKeys ? keys.positions() : null);
    try {
      Rows rows = start(plan.columns, outcome.rows());
      if (rows != null && plan.callsRoutine && isQuery) {
        // Routines act inside the statement, whether or not anyone reads what they say.
        rows = ListedRows.of(rows);
      }
      Rows keyRows = keys == null ? null : start(keys.columns(), outcome.keys());
      if (rows != null && dropsRows) {
        rows.close();
        return new Result(null, Math.max(0, outcome.updateCount()), keyRows);
      }
      return new Result(rows, outcome.updateCount(), keyRows);
    } catch (RuntimeException e) {
      outcome.close();
      throw e;
    }
  }

  private @Nullable Rows start(List<OutputColumn> columns, @Nullable RowCursor cursor) {
    return cursor == null ? null : context.openRows().start(columns, cursor, request.cancellation);
  }
}
