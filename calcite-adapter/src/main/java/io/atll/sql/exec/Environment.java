package io.atll.sql.exec;

import io.atll.sql.catalog.Sequence;
import io.atll.sql.catalog.SystemContext;
import io.atll.sql.error.Cancellation;
import io.atll.sql.transaction.StatementScope;
import java.time.ZoneId;
import java.util.concurrent.atomic.AtomicLong;

/** What one execution needs of the connection that runs it. */
public interface Environment extends SystemContext {
  Cancellation cancellation();

  /** The attempt of the transaction that this execution belongs to. Only writes ask for it. */
  StatementScope statement();

  ZoneId zone();

  long nextValue(Sequence sequence);

  /** The value that {@link #nextValue} last gave on this connection. */
  long currentValue(Sequence sequence);

  /** The connection's value of {@code last_insert_rowid()}. */
  AtomicLong lastInsertedKey();
}
