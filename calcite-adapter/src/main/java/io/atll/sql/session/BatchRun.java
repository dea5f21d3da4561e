package io.atll.sql.session;

import io.atll.sql.error.SqlError;
import io.atll.sql.transaction.Isolation;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs one command for many rows of parameters, up to the first failure.
 *
 * <p>Under auto-commit the rows that succeed share one commit, and so one sync. The outcome is the
 * one that a commit after each would have.
 */
final class BatchRun {
  private final TransactionControl transactions;
  private final Function<@Nullable Object[], Result> execute;
  private final List<@Nullable Object[]> rows;

  BatchRun(
      TransactionControl transactions,
      Function<@Nullable Object[], Result> execute,
      List<@Nullable Object[]> rows) {
    this.transactions = transactions;
    this.execute = execute;
    this.rows = rows;
  }

  BatchResult run() {
    if (!transactions.autoCommit()) {
      return runEach();
    }
    boolean serializable = transactions.options().isolation() == Isolation.SERIALIZABLE;
    transactions.begin(serializable ? null : Isolation.READ_COMMITTED, null);
    try {
      BatchResult result = runEach();
      if (result.failure() == null || !TransactionControl.isConflict(result.failure())) {
        transactions.commit();
        return result;
      }
    } catch (RuntimeException e) {
      if (!TransactionControl.isConflict(e)) {
        return new BatchResult(new long[0], null, Failures.translate(e));
      }
    } finally {
      transactions.rollback();
    }
    // Holding all the rows' locks at once caused a conflict that the caller did not ask for.
    return runEach();
  }

  private BatchResult runEach() {
    long[] counts = new long[rows.size()];
    ListedRows keys = null;
    for (int i = 0; i < counts.length; i++) {
      try {
        Result result = execute.apply(rows.get(i));
        counts[i] = result.updateCount();
        Rows generated = result.generatedKeys();
        if (generated != null) {
          keys = keys == null ? new ListedRows(generated.columns()) : keys;
          keys.addAll(generated);
        }
      } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
        SqlError failure = Failures.translate(e);
        return new BatchResult(Arrays.copyOf(counts, i), keys, failure);
      }
    }
    return new BatchResult(counts, keys, null);
  }
}
