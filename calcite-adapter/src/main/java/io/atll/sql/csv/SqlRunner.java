package io.atll.sql.csv;

import io.atll.sql.catalog.SystemContext;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The context of a routine that runs SQL of its own. What it runs is part of the calling statement:
 * if that fails, all of it is undone.
 */
public interface SqlRunner extends SystemContext {
  /** Prepares a statement that returns no rows. Each call of the result runs it with parameters. */
  Consumer<@Nullable Object[]> prepare(String sql);

  /** Runs a query, giving its column labels and then each row. Refuses any other statement. */
  void query(String sql, Consumer<List<String>> labels, Consumer<@Nullable Object[]> rows);
}
