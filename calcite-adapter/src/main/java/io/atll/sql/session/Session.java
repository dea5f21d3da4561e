package io.atll.sql.session;

import io.atll.engine.Engine;
import io.atll.sql.bind.Binder;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.error.SqlError;
import io.atll.sql.parse.Control;
import io.atll.sql.parse.Statement;
import io.atll.sql.transaction.Isolation;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One connection to a database. Every failure is a {@link SqlError}.
 *
 * <p>Any thread may call it, and calls take turns. Only {@link #close} and {@link Request#cancel}
 * do not wait for theirs: they stop the running statement.
 */
public final class Session implements AutoCloseable {
  private final Gate gate = new Gate();
  private final SessionState state;
  private final TransactionControl transactions;
  private final Controls controls;
  private @Nullable Runnable release;

  private Session(Registry.Lease lease, Settings settings) {
    this.state = new SessionState(lease.database(), settings, gate);
    this.transactions = new TransactionControl(lease.database().transactions, settings);
    this.controls = new Controls(transactions, settings);
    this.release = lease.release();
  }

  /** Opens a directory, {@code :memory:} or {@code :memory:name}, with the options of a URL. */
  public static Session open(String location, Map<String, String> options) {
    try {
      Settings settings = new Settings(options);
      return new Session(Registry.open(location, settings), settings);
    } catch (RuntimeException e) {
      throw Failures.translateOpening(e);
    }
  }

  /** Opens the only session on an engine, which it takes over and closes, also on a failure. */
  public static Session open(Engine engine, Map<String, String> options) {
    try {
      Database database = new Database(engine, null);
      return new Session(new Registry.Lease(database, database::close), new Settings(options));
    } catch (RuntimeException e) {
      try (engine) {
        throw Failures.translateOpening(e);
      }
    }
  }

  /** Parses one statement, or several between semicolons. Names are looked up when it runs. */
  public Command prepare(String sql) {
    return gate.call(null, () -> state.prepare(sql));
  }

  /** Infers what a command takes and gives. A parameter that could be anything is VARCHAR. */
  public Description describe(Command command) {
    return gate.call(
        null,
        () -> {
          Template template = command.asWritten().template;
          if (template.dataStatement() == null) {
            return new Description(List.of(), List.of());
          }
          Binder.Description found =
              new Binder(transactions.catalog(), schema()).describe(template.parsed);
          boolean explains = template.parsed.statement() instanceof Statement.Explain;
          return new Description(
              found.parameterTypes(),
              explains ? OutputColumn.PLAN : OutputColumn.of(found.columns()));
        });
  }

  /** Runs a command with boxed parameters. Several statements give the result of the last. */
  public Result execute(Command command, @Nullable Object[] parameters, Request request) {
    return gate.call(request.cancellation, () -> run(command, parameters, request));
  }

  /** Runs a command once for each row of parameters. */
  public BatchResult executeBatch(Command command, List<@Nullable Object[]> rows, Request request) {
    return gate.call(
        request.cancellation,
        () -> new BatchRun(transactions, row -> run(command, row, request), rows).run());
  }

  private Result run(Command command, @Nullable Object[] parameters, Request request) {
    for (int i = 0; i < command.earlier.size(); i++) {
      run(command.earlier.get(i), parameters, request.part(Request.Expect.ANY)).discard();
    }
    if (command.template.parsed.statement() instanceof Control control) {
      request.checkAccepts(false);
      controls.run(control);
      return Result.DONE;
    }
    request.cancellation.check();
    return transactions.run(
        request.cancellation,
        transaction -> StatementContext.run(state, transaction, command, parameters, request));
  }

  /** The catalog as this session sees it, with its own uncommitted DDL. */
  public Catalog catalog() {
    return gate.call(null, transactions::catalog);
  }

  /** False also between BEGIN and the end of that transaction. */
  public boolean autoCommit() {
    return gate.call(null, transactions::autoCommit);
  }

  /** Turning it on commits. */
  public void setAutoCommit(boolean autoCommit) {
    gate.run(() -> transactions.setAutoCommit(autoCommit));
  }

  public Isolation isolation() {
    return gate.call(null, () -> transactions.options().isolation());
  }

  /** Refused once the open transaction has read or written. */
  public void setIsolation(Isolation isolation) {
    gate.run(() -> transactions.setDefaultModes(isolation, null));
  }

  public boolean readOnly() {
    return gate.call(null, () -> transactions.options().readOnly());
  }

  /** A session opened with {@code mode=ro} stays read-only, whatever a pool resets it to. */
  public void setReadOnly(boolean readOnly) {
    gate.run(() -> transactions.setDefaultModes(null, readOnly));
  }

  public String schema() {
    return gate.call(null, () -> state.settings().schema);
  }

  public void setSchema(String schema) {
    gate.run(() -> controls.setSchema(schema));
  }

  /** The zone in which TIMESTAMP and TIMESTAMP WITH TIME ZONE meet. */
  public ZoneId zone() {
    return state.settings().zone;
  }

  public void commit() {
    gate.run(transactions::commit);
  }

  public void rollback() {
    gate.run(transactions::rollback);
  }

  public void savepoint(String name) {
    gate.run(() -> transactions.savepoint(name));
  }

  public void rollbackTo(String savepoint) {
    gate.run(() -> transactions.rollbackTo(savepoint));
  }

  public void release(String savepoint) {
    gate.run(() -> transactions.release(savepoint));
  }

  public boolean isClosed() {
    return gate.isClosed();
  }

  /** Stops what is running, rolls back, and closes the database if no other session has it. */
  @Override
  public void close() {
    gate.close();
    gate.cleanUp(
        () -> {
          Runnable once = release;
          release = null;
          if (once != null) {
            try {
              state.openRows().closeAll();
              transactions.rollback();
            } finally {
              once.run();
            }
          }
        });
  }
}
