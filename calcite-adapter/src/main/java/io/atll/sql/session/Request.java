package io.atll.sql.session;

import io.atll.sql.error.Cancellation;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How one execution is to run, and the handle that cancels it. Made anew for each execution. */
public final class Request {
  /** The kind of result that the caller can take. The other kind is refused before it runs. */
  public enum Expect {
    ANY,
    ROWS,
    COUNT
  }

  final Expect expect;
  final long maxRows;
  final @Nullable List<String> keyColumns;
  final Cancellation cancellation;

  /**
   * Describes an execution.
   *
   * @param maxRows the most rows to return, or 0 for all; it never limits a write
   * @param timeoutSeconds 0 for none
   * @param keyColumns the generated keys wanted: null for none, empty for the table's own choice,
   *     else column names or positions from 1 written as "#2"
   */
  public Request(
      Expect expect, long maxRows, int timeoutSeconds, @Nullable List<String> keyColumns) {
    this.expect = expect;
    this.maxRows = maxRows;
    this.cancellation = new Cancellation(timeoutSeconds);
    this.keyColumns = keyColumns;
  }

  private Request(Expect expect, Cancellation cancellation) {
    this.expect = expect;
    this.maxRows = 0;
    this.keyColumns = null;
    this.cancellation = cancellation;
  }

  /** A request for a statement that runs as part of this one, and stops with it. */
  Request part(Expect wanted) {
    return new Request(wanted, cancellation);
  }

  /** Refuses a statement, before it runs, whose kind of result the caller cannot take. */
  void checkAccepts(boolean returnsRows) {
    if (expect == (returnsRows ? Expect.COUNT : Expect.ROWS)) {
      throw new SqlError(
          returnsRows ? SqlState.RETURNS_ROWS : SqlState.RETURNS_NO_ROWS,
          returnsRows
              ? "The statement returns rows, so it cannot run as an update"
              : "The statement returns no rows, so it cannot run as a query");
    }
  }

  /** Whether a 57014 came from the timeout. */
  public boolean isTimedOut() {
    return cancellation.isTimedOut();
  }

  /** Stops the execution, and the reading of its rows, with 57014. Any thread may call it. */
  public void cancel() {
    cancellation.cancel();
  }
}
