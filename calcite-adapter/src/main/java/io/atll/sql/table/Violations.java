package io.atll.sql.table;

import io.atll.engine.api.Limits;
import io.atll.sql.catalog.Check;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.ForeignKey;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Table;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.type.Values;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The errors for rows that break a rule. Each names the rule and the values. */
final class Violations {
  private static final int COLUMNS_SHOWN = 12;

  private Violations() {}

  static SqlError notNull(Table table, Column column) {
    // SQLite numbers such a column unasked.
    boolean couldBeNumbered =
        column.identity() == null && table.positionOf(column.name()) == table.integerKey();
    String hint = couldBeNumbered ? "; declare it AUTOINCREMENT to have it numbered" : "";
    return new SqlError(
        SqlState.NOT_NULL_VIOLATION,
        "Column %s of %s cannot be NULL%s".formatted(column.name(), table.title(), hint));
  }

  static SqlError check(Table table, Check check, @Nullable Object[] row) {
    List<Integer> shown =
        IntStream.range(0, Math.min(table.columns().size(), COLUMNS_SHOWN)).boxed().toList();
    return new SqlError(
        SqlState.CHECK_VIOLATION,
        "Check constraint %s of %s, (%s), is false for %s"
            .formatted(check.name(), table.title(), check.sql(), describe(table, shown, row)));
  }

  static SqlError duplicate(Table table, IndexLayout layout, byte[] key) {
    Index index = layout.index();
    @Nullable Object[] row = new Object[table.width()];
    layout.format().decode(key, row);
    String kind =
        switch (index.kind()) {
          case PRIMARY_KEY, ROW_ID -> "primary key";
          case UNIQUE_CONSTRAINT -> "unique constraint";
          case UNIQUE_INDEX, PLAIN -> "unique index";
        };
    return new SqlError(
        SqlState.UNIQUE_VIOLATION,
        "Duplicate key %s violates %s %s of %s"
            .formatted(describe(table, index.columns(), row), kind, index.name(), table.title()));
  }

  static SqlError missingParent(Reference reference, @Nullable Object[] child) {
    ForeignKey key = reference.key;
    Table table = reference.child.table();
    return new SqlError(
        SqlState.FOREIGN_KEY_VIOLATION,
        "Key %s violates foreign key %s of %s: %s has no such row"
            .formatted(
                describe(table, key.columns(), child),
                key.name(),
                table.title(),
                reference.parent.table().title()));
  }

  static SqlError stillReferenced(Reference reference, byte[] parentKey) {
    Table parent = reference.parent.table();
    return new SqlError(
        SqlState.FOREIGN_KEY_VIOLATION,
        "Key %s of %s is still referenced by foreign key %s of %s"
            .formatted(
                describe(parent, reference.key.parentColumns(), reference.parentRow(parentKey)),
                parent.title(),
                reference.key.name(),
                reference.child.table().title()));
  }

  static void checkKeySize(Table table, Index index, byte[] key) {
    if (key.length > Limits.MAX_KEY_BYTES) {
      throw new SqlError(
          SqlState.LIMIT_EXCEEDED,
          "A key of %s bytes in index %s of %s is over the limit of %s"
              .formatted(key.length, index.name(), table.title(), Limits.MAX_KEY_BYTES));
    }
  }

  /** Some columns of a row, as {@code (a, b)=(1, 'x')}. */
  static String describe(Table table, List<Integer> positions, @Nullable Object[] row) {
    StringJoiner names = new StringJoiner(", ", "(", ")");
    StringJoiner values = new StringJoiner(", ", "(", ")");
    for (int position : positions) {
      names.add(table.column(position).name());
      values.add(Values.describe(row[position]));
    }
    return names + "=" + values;
  }
}
