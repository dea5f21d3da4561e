package io.atll.sql.table;

import io.atll.engine.api.KeyRange;
import io.atll.engine.api.ReadPurpose;
import io.atll.engine.api.ReadView;
import io.atll.sql.catalog.ForeignKey;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Table;
import io.atll.sql.error.Cancellation;
import io.atll.sql.row.ByteWriter;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A foreign key between two laid-out tables: from a child to its parent's key, and from parents'
 * keys to their children. A <em>parent key</em> is a key in the referenced unique index. Immutable.
 */
final class Reference {
  private static final Set<ForeignKey.Action> PASSIVE =
      EnumSet.of(ForeignKey.Action.NO_ACTION, ForeignKey.Action.RESTRICT);

  final ForeignKey key;
  final TableLayout child;
  final TableLayout parent;
  final IndexLayout parentIndex;

  /** The child's columns, in the order of the parent's index. */
  private final int[] childColumns;

  /** The index of the child that starts with the key's columns, if it has one. */
  private final @Nullable Index childIndex;

  /** The child's primary key and foreign key columns, and the plan that reads them. */
  private final int[] scanned;

  private final ScanPlan scan;

  Reference(ForeignKey key, TableLayout child, TableLayout parent) {
    this.key = key;
    this.child = child;
    this.parent = parent;
    Index unique = Objects.requireNonNull(parent.table().uniqueIndexOn(key.parentColumns()));
    this.parentIndex = parent.index(unique);
    this.childColumns =
        unique.columns().stream()
            .mapToInt(position -> key.columns().get(key.parentColumns().indexOf(position)))
            .toArray();
    Table table = child.table();
    this.childIndex = table.indexes().stream().filter(this::serves).findFirst().orElse(null);
    this.scanned =
        Stream.concat(table.primaryIndex().columns().stream(), key.columns().stream())
            .mapToInt(Integer::intValue)
            .distinct()
            .toArray();
    this.scan =
        new ScanPlan(child, childIndex != null ? childIndex : table.primaryIndex(), scanned);
  }

  boolean changesChildren() {
    return !PASSIVE.contains(key.onDelete()) || !PASSIVE.contains(key.onUpdate());
  }

  boolean isSelfReference() {
    return child.table().id() == key.parentId();
  }

  /** Whether a child needs a parent, because none of the key's columns is NULL. */
  boolean appliesTo(@Nullable Object[] childRow) {
    for (int position : childColumns) {
      if (childRow[position] == null) {
        return false;
      }
    }
    return true;
  }

  /** The key that a child refers to; null if it refers to none that a parent could have. */
  byte @Nullable [] parentKey(@Nullable Object[] childRow) {
    if (!appliesTo(childRow)) {
      return null;
    }
    @Nullable Object[] values = new Object[childColumns.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = childRow[childColumns[i]];
    }
    return parentIndex.encodePrefix(values, ZoneOffset.UTC);
  }

  /** A row of the parent in which only the referenced columns are set. */
  @Nullable Object[] parentRow(byte[] parentKey) {
    @Nullable Object[] row = new Object[parent.table().width()];
    parentIndex.format().decode(parentKey, row);
    return row;
  }

  /**
   * Gives the primary key and the parent key of each child of the given parents. With no index to
   * go by, one pass over the table serves them all.
   */
  void findChildren(
      ReadView view,
      SortedSet<byte[]> parentKeys,
      Cancellation cancellation,
      BiConsumer<byte[], byte[]> action) {
    List<KeyRange> ranges =
        childIndex == null
            ? List.of(scan.index().all())
            : parentKeys.stream().map(this::childrenOf).toList();
    ByteWriter scratch = new ByteWriter(32);
    @Nullable Object[] row = new Object[child.table().width()];
    try (TableReader reader = scan.open(view, false, ReadPurpose.PROBE, null)) {
      for (KeyRange range : ranges) {
        reader.seek(range);
        for (var found = reader.nextRow(); found != null; found = reader.nextRow()) {
          cancellation.check();
          for (int i = 0; i < scanned.length; i++) {
            row[scanned[i]] = found[i];
          }
          byte[] parentKey = parentKey(row);
          if (parentKey != null && parentKeys.contains(parentKey)) {
            action.accept(child.primary().key(row, scratch), parentKey);
          }
        }
      }
    }
  }

  private KeyRange childrenOf(byte[] parentKey) {
    @Nullable Object[] parentRow = parentRow(parentKey);
    @Nullable Object[] values = new Object[childColumns.length];
    for (int part = 0; part < values.length; part++) {
      int position = scan.index().format().column(part).position();
      values[part] = parentRow[key.parentColumns().get(key.columns().indexOf(position))];
    }
    return scan.index().range(values, null, null, ZoneOffset.UTC);
  }

  private boolean serves(Index index) {
    int count = key.columns().size();
    return index.parts().size() >= count
        && index.columns().subList(0, count).containsAll(key.columns());
  }
}
