package io.atll.sql.csv;

import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.QualifiedName;
import io.atll.sql.catalog.SystemContext;
import io.atll.sql.catalog.VirtualTable;
import io.atll.sql.type.DataType;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** {@code sys.imports}: the imports that are running in one database, and how far each has come. */
public final class Imports implements VirtualTable {
  private static final List<Column> COLUMNS =
      List.of(
          Column.of("table_name", DataType.VARCHAR, false),
          Column.of("file", DataType.VARCHAR, false),
          Column.of("phase", DataType.VARCHAR, false),
          Column.of("row_count", DataType.BIGINT, false),
          Column.of("progress", DataType.DOUBLE, false));

  private final List<Progress> running = new CopyOnWriteArrayList<>();

  /** One import. It is listed until closed. */
  final class Progress implements AutoCloseable {
    final AtomicLong rows = new AtomicLong();
    private final String table;
    private final CsvFile file;

    private Progress(String table, CsvFile file) {
      this.table = table;
      this.file = file;
    }

    private Object[] toRow() {
      long count = rows.get();
      return new Object[] {
        table, file.name(), count == 0 ? "reading" : "loading", count, file.progress()
      };
    }

    @Override
    public void close() {
      running.remove(this);
    }
  }

  Progress start(String table, CsvFile file) {
    Progress progress = new Progress(table, file);
    running.add(progress);
    return progress;
  }

  @Override
  public QualifiedName name() {
    return new QualifiedName("sys", "imports");
  }

  @Override
  public String description() {
    return "A CSV import that is running.";
  }

  @Override
  public List<Column> columns() {
    return COLUMNS;
  }

  @Override
  public List<@Nullable Object[]> rows(SystemContext context) {
    return running.stream().map(Progress::toRow).toList();
  }
}
