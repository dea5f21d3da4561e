package io.atll.sql.table;

import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.ReadView;
import io.atll.engine.api.StorageException;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Table;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.row.ByteWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks that a table's rows decode, fill their NOT NULL columns, have parents and are indexed. */
public final class TableIntegrity {
  private final Table table;
  private final TableLayout layout;
  private final ReadView view;
  private final List<Reference> references;
  private final ByteWriter scratch = new ByteWriter(64);

  /** By kind of problem, so that a million bad rows make one line, about the first. */
  private final Map<String, String> problems = new LinkedHashMap<>();

  private TableIntegrity(Catalog catalog, Table table, ReadView view) {
    this.table = table;
    this.layout = new TableLayout(table);
    this.view = view;
    this.references =
        table.foreignKeys().stream()
            .map(key -> new Reference(key, layout, new TableLayout(catalog.table(key.parentId()))))
            .toList();
  }

  /**
   * Checks every table, in a view that goes with the catalog.
   *
   * @param checkCancelled run often; whatever it throws ends the check
   * @return the problems found, each naming its table
   */
  public static List<String> check(Catalog catalog, ReadView view, Runnable checkCancelled) {
    List<String> problems = new ArrayList<>();
    for (Table table : catalog.tables()) {
      TableIntegrity check = new TableIntegrity(catalog, table, view);
      try {
        check.run(checkCancelled);
      } catch (SqlError | StorageException e) {
        if (!isDamage(e)) {
          throw e;
        }
        check.problems.put("", "cannot be read to its end. " + e.getMessage());
      }
      check.problems.values().forEach(text -> problems.add("Table " + table.name() + " " + text));
    }
    return problems;
  }

  private void run(Runnable checkCancelled) {
    long rows = 0;
    try (TableReader reader = ScanPlan.ofWholeRows(table).openAll(view)) {
      for (var row = reader.nextRow(); row != null; row = reader.nextRow()) {
        checkCancelled.run();
        checkRow(row);
        rows++;
      }
    }
    for (Index index : table.secondaryIndexes()) {
      long entries = layout.index(index).count(view, checkCancelled);
      if (entries != rows) {
        String text = "has %s rows, and its index %s has %s entries";
        problems.put(index.name(), text.formatted(rows, index.name(), entries));
      }
    }
  }

  private void checkRow(@Nullable Object[] row) {
    for (int i = 0; i < table.columns().size(); i++) {
      if (row[i] == null && !table.column(i).nullable()) {
        report("has NULL in column " + table.column(i).name(), row);
      }
    }
    for (IndexLayout index : layout.indexes().subList(1, layout.indexes().size())) {
      if (!Arrays.equals(get(index.key(row, scratch)), index.value(row, scratch))) {
        report("has no entry in index " + index.index().name(), row);
      }
    }
    for (Reference reference : references) {
      byte[] key = reference.parentKey(row);
      if (reference.appliesTo(row) && (key == null || get(key) == null)) {
        report("has no parent by foreign key " + reference.key.name(), row);
      }
    }
  }

  private byte @Nullable [] get(byte[] key) {
    return view.get(key, ReadPurpose.PROBE, null);
  }

  private void report(String problem, @Nullable Object[] row) {
    List<Integer> key = table.primaryIndex().columns();
    problems.computeIfAbsent(
        problem, unused -> problem + " for row " + Violations.describe(table, key, row));
  }

  private static boolean isDamage(RuntimeException e) {
    return e instanceof SqlError error
        ? error.state() == SqlState.DAMAGED_FILE
        : ((StorageException) e).reason() == StorageException.Reason.DAMAGED;
  }
}
