package io.atll.sql.session;

import io.atll.sql.catalog.Catalog;
import io.atll.sql.error.Cancellation;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.transaction.Isolation;
import io.atll.sql.transaction.Transaction;
import io.atll.sql.transaction.TransactionManager;
import io.atll.sql.transaction.TransactionOptions;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Decides where a session's transactions begin and end. */
final class TransactionControl {
  private final TransactionManager manager;
  private final Settings settings;
  private boolean autoCommit = true;

  /** Whether BEGIN has suspended auto-commit until the next commit or rollback. */
  private boolean begun;

  private @Nullable Transaction open;

  TransactionControl(TransactionManager manager, Settings settings) {
    this.manager = manager;
    this.settings = settings;
  }

  boolean autoCommit() {
    return autoCommit && !begun;
  }

  void setAutoCommit(boolean on) {
    if (on) {
      commit();
    }
    autoCommit = on;
  }

  /** The options of the open transaction, or of the next. */
  TransactionOptions options() {
    return open == null ? settings.transactionOptions() : open.options();
  }

  Catalog catalog() {
    return open == null ? manager.catalog() : open.catalog();
  }

  /** Runs a statement in the open transaction, or under auto-commit in one of its own. */
  Result run(Cancellation cancellation, Function<Transaction, Result> statement) {
    Transaction transaction = autoCommit() ? manager.begin(singleStatementOptions()) : current();
    Result result = null;
    try {
      result = transaction.run(cancellation, () -> statement.apply(transaction));
      if (autoCommit()) {
        transaction.commit(cancellation);
      }
      return result;
    } catch (Throwable failure) {
      if (result != null) {
        result.discard();
      }
      if (autoCommit() || isConflict(failure)) {
        open = null;
        transaction.rollback();
      }
      throw failure;
    }
  }

  /** Whether a failure took the whole transaction with it. */
  static boolean isConflict(Throwable failure) {
    return failure instanceof SqlError error && error.state() == SqlState.SERIALIZATION_FAILURE;
  }

  void begin(@Nullable Isolation isolation, @Nullable Boolean readOnly) {
    if (begun) {
      throw new SqlError(SqlState.TRANSACTION_ACTIVE, "A transaction has already begun");
    }
    setModes(isolation, readOnly);
    begun = true;
  }

  /** Sets the modes of the open transaction, beginning it if need be. Null leaves one as it is. */
  void setModes(@Nullable Isolation isolation, @Nullable Boolean readOnly) {
    TransactionOptions now = options();
    current()
        .setOptions(
            settings.transactionOptions(
                isolation == null ? now.isolation() : isolation,
                readOnly == null ? now.readOnly() : readOnly));
  }

  /** Sets the modes of the open transaction, if there is one, and of all later ones. */
  void setDefaultModes(@Nullable Isolation isolation, @Nullable Boolean readOnly) {
    if (open != null) {
      setModes(isolation, readOnly);
    }
    TransactionOptions now = settings.transactionOptions();
    settings.setModes(
        isolation == null ? now.isolation() : isolation,
        readOnly == null ? now.readOnly() : readOnly);
  }

  void commit() {
    Transaction ending = end();
    if (ending != null) {
      ending.commit(new Cancellation());
    }
  }

  void rollback() {
    Transaction ending = end();
    if (ending != null) {
      ending.rollback();
    }
  }

  void savepoint(String name) {
    forSavepoints().savepoint(name);
  }

  void rollbackTo(String name) {
    Transaction transaction = forSavepoints();
    transaction.rollbackTo(transaction.findSavepoint(name));
  }

  void release(String name) {
    Transaction transaction = forSavepoints();
    transaction.release(transaction.findSavepoint(name));
  }

  private Transaction forSavepoints() {
    if (autoCommit()) {
      throw new SqlError(
          SqlState.INVALID_TRANSACTION_STATE,
          "A savepoint needs a transaction: run BEGIN, or turn auto-commit off");
    }
    return current();
  }

  private Transaction current() {
    if (open == null) {
      open = manager.begin(settings.transactionOptions());
    }
    return open;
  }

  private @Nullable Transaction end() {
    Transaction ending = open;
    open = null;
    begun = false;
    return ending;
  }

  /**
   * One statement has one snapshot at either level, and the lower one retries in place of 40001.
   */
  private TransactionOptions singleStatementOptions() {
    TransactionOptions options = settings.transactionOptions();
    return options.isolation() == Isolation.REPEATABLE_READ
        ? settings.transactionOptions(Isolation.READ_COMMITTED, options.readOnly())
        : options;
  }
}
