package io.atll.sql.session;

import io.atll.engine.Engine;
import io.atll.engine.api.ReadView;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.csv.SqlRunner;
import io.atll.sql.error.Cancellation;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.exec.Environment;
import io.atll.sql.parse.DataStatement;
import io.atll.sql.transaction.StatementScope;
import io.atll.sql.transaction.Transaction;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a running statement sees of its session. It stays as it was for rows that are read later.
 */
final class StatementContext implements Environment, SqlRunner {
  private static final Object[] NO_PARAMETERS = {};

  private final SessionState session;
  private final Transaction transaction;
  private final Request request;
  private final Catalog catalog;
  private final String schema;
  private final ZoneId zone;

  /** Whether a routine started this statement. Such a one may not start others in turn. */
  private final boolean nested;

  private StatementContext(
      SessionState session, Transaction transaction, Request request, boolean nested) {
    this.session = session;
    this.transaction = transaction;
    this.request = request;
    this.nested = nested;
    this.catalog = transaction.catalog();
    this.schema = session.settings().schema;
    this.zone = session.settings().zone;
  }

  /** Runs a command as the statement that the transaction has begun. */
  static Result run(
      SessionState session,
      Transaction transaction,
      Command command,
      @Nullable Object[] parameters,
      Request request) {
    return StatementRun.run(
        new StatementContext(session, transaction, request, false), command, parameters, request);
  }

  Settings settings() {
    return session.settings();
  }

  StreamingRows.Open openRows() {
    return session.openRows();
  }

  @Override
  public StatementScope statement() {
    return transaction.statement();
  }

  @Override
  public Engine engine() {
    return session.database().engine;
  }

  @Override
  public Catalog catalog() {
    return catalog;
  }

  @Override
  public ReadView openView() {
    return transaction.statement().openView();
  }

  @Override
  public String currentSchema() {
    return schema;
  }

  @Override
  public ZoneId zone() {
    return zone;
  }

  @Override
  public Cancellation cancellation() {
    return request.cancellation;
  }

  @Override
  public void checkCancelled() {
    request.cancellation.check();
  }

  @Override
  public void checkWritable() {
    transaction.checkWritable();
  }

  @Override
  public long nextValue(Sequence sequence) {
    long value = transaction.nextValue(sequence);
    session.lastValues().put(sequence.id(), value);
    return value;
  }

  @Override
  public AtomicLong lastInsertedKey() {
    return session.lastInsertedKey();
  }

  @Override
  public long currentValue(Sequence sequence) {
    Long value = session.lastValues().get(sequence.id());
    if (value == null) {
      throw new SqlError(
          SqlState.WRONG_STATE,
          "Sequence " + sequence.name() + " has given no value on this connection yet");
    }
    return value;
  }

  @Override
  public OptionalLong peekValue(Sequence sequence) {
    return transaction.peekValue(sequence);
  }

  @Override
  public Path file(String path) {
    if (!settings().allowsFiles()) {
      throw new SqlError(SqlState.NOT_PERMITTED, "This connection has file_access=false");
    }
    Path file = Registry.realPath(path);
    Path directory = session.database().directory;
    if (directory != null && file.startsWith(directory)) {
      throw new SqlError(SqlState.NOT_PERMITTED, path + " is inside the database's own directory");
    }
    return file;
  }

  @Override
  public Consumer<@Nullable Object[]> prepare(String sql) {
    Command command = session.prepare(sql);
    Request part = request.part(Request.Expect.COUNT);
    return parameters -> runInside(command, parameters, part);
  }

  @Override
  public void query(String sql, Consumer<List<String>> labels, Consumer<@Nullable Object[]> rows) {
    try (Rows result = query(sql)) {
      labels.accept(result.columns().stream().map(OutputColumn::label).toList());
      while (result.next()) {
        rows.accept(ListedRows.current(result));
      }
    }
  }

  /** Runs a query as part of this statement. */
  private Rows query(String sql) {
    try {
      Command command = session.prepare(sql);
      if (!(command.template.parsed.statement() instanceof DataStatement.Query)
          || !command.earlier.isEmpty()) {
        throw new SqlError(SqlState.WRONG_OBJECT_TYPE, "Expected one query, such as a SELECT");
      }
      return Objects.requireNonNull(
          runInside(command, NO_PARAMETERS, request.part(Request.Expect.ROWS)).rows());
    } catch (SqlError e) {
      // Its place is in the inner text, and would mislead as a place in the outer.
      throw e.position() == null
          ? e
          : new SqlError(e.state(), e.reason() + ", at " + e.position() + " of the query", e);
    }
  }

  private Result runInside(Command command, @Nullable Object[] parameters, Request part) {
    if (nested) {
      throw new SqlError(SqlState.UNSUPPORTED, "An import or export cannot run inside another");
    }
    return transaction.run(
        part.cancellation,
        () ->
            StatementRun.run(
                new StatementContext(session, transaction, part, true), command, parameters, part));
  }
}
