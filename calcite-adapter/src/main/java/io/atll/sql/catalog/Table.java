package io.atll.sql.catalog;

import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A stored table. Its row is the visible columns in order and then, if it declares no primary key,
 * the hidden row id. Every column position in the catalog is a position in that row.
 *
 * @param indexes the primary index first, then the others in the order they were created
 * @param nextColumnId one more than the highest id that any column of the table has had
 */
public record Table(
    long id,
    QualifiedName name,
    List<Column> columns,
    List<Index> indexes,
    List<Check> checks,
    List<ForeignKey> foreignKeys,
    int nextColumnId,
    @Nullable String comment)
    implements Relation, Definition {

  /** The hidden last column of a table with no primary key. */
  public static final Column ROW_ID =
      new Column(-1, "$rowid", DataType.BIGINT, false, null, null, null, null);

  public Table {
    columns = List.copyOf(columns);
    indexes = List.copyOf(indexes);
    checks = List.copyOf(checks);
    foreignKeys = List.copyOf(foreignKeys);
  }

  public Index primaryIndex() {
    return indexes.get(0);
  }

  public List<Index> secondaryIndexes() {
    return indexes.subList(1, indexes.size());
  }

  public boolean hasRowId() {
    return primaryIndex().kind() == Index.Kind.ROW_ID;
  }

  /** The number of values in a row, the hidden row id included. */
  public int width() {
    return columns.size() + (hasRowId() ? 1 : 0);
  }

  /** The column at a position of the row, which may be the hidden row id. */
  public Column column(int position) {
    return position == columns.size() && hasRowId() ? ROW_ID : columns.get(position);
  }

  /** The columns of the row, the hidden row id included. */
  public List<Column> rowColumns() {
    List<Column> all = new ArrayList<>(columns);
    if (hasRowId()) {
      all.add(ROW_ID);
    }
    return all;
  }

  /** The position of the primary key if it is one integer column, and otherwise -1. */
  public int integerKey() {
    List<Integer> key = primaryIndex().columns();
    return !hasRowId() && key.size() == 1 && column(key.get(0)).type().kind().isInteger()
        ? key.get(0)
        : -1;
  }

  /** The index or key constraint of that name, if the table has one. */
  public @Nullable Index index(String indexName) {
    for (Index index : indexes) {
      if (Names.match(index.name(), indexName)) {
        return index;
      }
    }
    return null;
  }

  /** A unique index on exactly these columns, in any order, if the table has one. */
  public @Nullable Index uniqueIndexOn(List<Integer> positions) {
    Set<Integer> wanted = new HashSet<>(positions);
    for (Index index : indexes) {
      if (index.isUnique() && wanted.equals(new HashSet<>(index.columns()))) {
        return index;
      }
    }
    return null;
  }

  public Table withName(QualifiedName newName) {
    return new Table(id, newName, columns, indexes, checks, foreignKeys, nextColumnId, comment);
  }

  /** Replaces the columns. The caller keeps the positions in indexes and foreign keys right. */
  public Table withColumns(List<Column> newColumns) {
    int next = nextColumnId;
    for (Column column : newColumns) {
      next = Math.max(next, column.id() + 1);
    }
    return new Table(id, name, newColumns, indexes, checks, foreignKeys, next, comment);
  }

  public Table withColumn(int position, Column column) {
    List<Column> changed = new ArrayList<>(columns);
    changed.set(position, column);
    return withColumns(changed);
  }

  public Table withIndexes(List<Index> newIndexes) {
    return new Table(id, name, columns, newIndexes, checks, foreignKeys, nextColumnId, comment);
  }

  public Table withChecks(List<Check> newChecks) {
    return new Table(id, name, columns, indexes, newChecks, foreignKeys, nextColumnId, comment);
  }

  public Table withForeignKeys(List<ForeignKey> keys) {
    return new Table(id, name, columns, indexes, checks, keys, nextColumnId, comment);
  }

  public Table withComment(@Nullable String text) {
    return new Table(id, name, columns, indexes, checks, foreignKeys, nextColumnId, text);
  }

  @Override
  public String title() {
    return "table " + name;
  }
}
