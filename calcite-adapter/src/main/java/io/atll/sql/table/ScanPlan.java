package io.atll.sql.table;

import io.atll.engine.api.ReadCounters;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.ReadView;
import io.atll.engine.api.SummaryFilter;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Table;
import io.atll.sql.row.Field;
import io.atll.sql.row.FieldFilter;
import io.atll.sql.type.DataType;
import io.atll.sql.vector.Layout;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How to get some columns of a table by way of one of its indexes: which come from the entry, and
 * which from the row's value. Immutable, so it is made once and kept in a plan.
 */
public final class ScanPlan {
  final TableLayout layout;
  final IndexLayout index;

  /** For each wanted column, the part of the entry that holds it, or -1. */
  final int[] parts;

  /** For each wanted column that the entry lacks, its field. */
  final @Nullable Field[] fields;

  final boolean usesEntry;
  final boolean usesValue;

  /** Whether entries need neither a lookup of their rows, nor their keys and values joined. */
  final boolean takesEntriesAsStored;

  /** Whether no wanted column is of a type that is always boxed. */
  final boolean isPackable;

  private final List<DataType> types;
  private volatile Object @Nullable [] cacheNames;

  /** Plans to read the {@code columns}, which are positions in the table's row, in that order. */
  public ScanPlan(Table table, Index index, int[] columns) {
    this(new TableLayout(table), index, columns);
  }

  ScanPlan(TableLayout layout, Index index, int[] columns) {
    this.layout = layout;
    this.index = layout.index(index);
    this.parts = IntStream.of(columns).map(this.index.format()::partOf).toArray();
    this.fields = new Field[columns.length];
    for (int i = 0; i < columns.length; i++) {
      fields[i] = parts[i] < 0 ? layout.values().fieldOf(columns[i]) : null;
    }
    this.types =
        IntStream.of(columns).mapToObj(column -> layout.table().column(column).type()).toList();
    this.isPackable = types.stream().noneMatch(type -> Layout.of(type) == Layout.OBJECT);
    this.usesEntry = IntStream.of(parts).anyMatch(part -> part >= 0);
    this.usesValue = IntStream.of(parts).anyMatch(part -> part < 0);
    this.takesEntriesAsStored = index.isPrimary() || !(usesValue || index.isUnique());
  }

  /** Plans to read whole rows, in the order of the primary key. */
  public static ScanPlan ofWholeRows(Table table) {
    return new ScanPlan(table, table.primaryIndex(), IntStream.range(0, table.width()).toArray());
  }

  /** What turns bounds into the key ranges that a reader takes. */
  public IndexLayout index() {
    return index;
  }

  /** Whether each entry costs a lookup in the table, because it lacks a wanted column. */
  public boolean looksUpRows() {
    return usesValue && !index.index().isPrimary();
  }

  /** Whether one of the wanted columns is the first of the index's key. */
  public boolean leadsKey(int column) {
    return parts[column] == 0;
  }

  /**
   * Rules out stretches of rows in which one of the wanted columns is never within some inclusive
   * bounds. Null if the column has no summaries.
   */
  public @Nullable SummaryFilter filter(
      int column, @Nullable Object least, @Nullable Object greatest) {
    Field field = fields[column];
    return field == null || looksUpRows() ? null : new FieldFilter(field, least, greatest);
  }

  /** Opens a reader, which is on no range yet. The view must stay open for as long as it is. */
  public TableReader open(
      ReadView view, boolean reverse, ReadPurpose purpose, @Nullable ReadCounters counters) {
    return new TableReader(this, view, reverse, purpose, counters);
  }

  /** Opens a reader on the whole index, for work that earns no heat. */
  public TableReader openAll(ReadView view) {
    TableReader reader = open(view, false, ReadPurpose.PROBE, null);
    reader.seek(index.all());
    return reader;
  }

  /**
   * For each wanted column, all that decides how the bytes of a stretch decode to it. A field's
   * number is not enough: its type can widen, and a rolled-back column's number is given again.
   */
  Object[] cacheNames() {
    Object[] names = cacheNames;
    if (names == null) {
      names = new Object[parts.length];
      for (int i = 0; i < names.length; i++) {
        Field field = fields[i];
        String source = field == null ? "part " + parts[i] : field.describeStored();
        names[i] = (source + " as " + types.get(i)).intern();
      }
      cacheNames = names;
    }
    return names;
  }
}
