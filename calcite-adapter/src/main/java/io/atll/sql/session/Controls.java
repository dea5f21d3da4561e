package io.atll.sql.session;

import io.atll.sql.catalog.Schema;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Control;
import io.atll.sql.transaction.Isolation;
import io.atll.sql.type.DateTimeParser;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Carries out the statements that steer a connection. */
final class Controls {
  private final TransactionControl transactions;
  private final Settings settings;

  Controls(TransactionControl transactions, Settings settings) {
    this.transactions = transactions;
    this.settings = settings;
  }

  void run(Control control) {
    if (control instanceof Control.Begin begin) {
      transactions.begin(isolation(begin.mode()), begin.mode().readOnly());
    } else if (control instanceof Control.Commit) {
      transactions.commit();
    } else if (control instanceof Control.Rollback) {
      transactions.rollback();
    } else if (control instanceof Control.Savepoint savepoint) {
      transactions.savepoint(savepoint.name());
    } else if (control instanceof Control.RollbackTo rollback) {
      transactions.rollbackTo(rollback.name());
    } else if (control instanceof Control.Release release) {
      transactions.release(release.name());
    } else if (control instanceof Control.SetTransaction set) {
      setTransaction(set);
    } else if (control instanceof Control.SetSchema set) {
      setSchema(set.schema().text());
    } else if (control instanceof Control.SetTimeZone set) {
      String zone = set.zone();
      settings.zone = zone == null ? ZoneId.systemDefault() : DateTimeParser.parseZone(zone);
    } else if (control instanceof Control.SetOption set) {
      settings.set(set.name().text(), set.value());
      transactions.setDefaultModes(null, null);
    }
  }

  void setSchema(String name) {
    Schema schema = transactions.catalog().schema(name);
    if (schema == null) {
      throw new SqlError(SqlState.UNKNOWN_OBJECT, "There is no schema " + name);
    }
    settings.schema = schema.name();
  }

  /** With no transaction to apply to, the modes would be lost: they go to the session instead. */
  private void setTransaction(Control.SetTransaction set) {
    if (set.wholeSession() || transactions.autoCommit()) {
      transactions.setDefaultModes(isolation(set.mode()), set.mode().readOnly());
    } else {
      transactions.setModes(isolation(set.mode()), set.mode().readOnly());
    }
  }

  private static @Nullable Isolation isolation(Control.TransactionMode mode) {
    Control.IsolationLevel level = mode.isolation();
    return level == null ? null : Isolation.valueOf(level.name());
  }
}
