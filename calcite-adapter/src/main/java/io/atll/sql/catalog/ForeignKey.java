package io.atll.sql.catalog;

import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A constraint that a row's columns, unless one of them is null, equal a unique key of the parent.
 *
 * @param columns positions in the child's row
 * @param parentColumns the matching positions in the parent's row; in some order, they are the
 *     columns of a unique index
 */
public record ForeignKey(
    String name,
    List<Integer> columns,
    long parentId,
    List<Integer> parentColumns,
    Action onDelete,
    Action onUpdate) {

  /** What happens to the children when their parent's key goes. */
  public enum Action {
    NO_ACTION,
    RESTRICT,
    CASCADE,
    SET_NULL,
    SET_DEFAULT;

    public String toSql() {
      return name().replace('_', ' ');
    }
  }

  public ForeignKey {
    columns = List.copyOf(columns);
    parentColumns = List.copyOf(parentColumns);
  }

  public ForeignKey withName(String newName) {
    return new ForeignKey(newName, columns, parentId, parentColumns, onDelete, onUpdate);
  }

  public ForeignKey renumberChild(IntUnaryOperator move) {
    List<Integer> moved = columns.stream().map(move::applyAsInt).toList();
    return new ForeignKey(name, moved, parentId, parentColumns, onDelete, onUpdate);
  }

  public ForeignKey renumberParent(IntUnaryOperator move) {
    List<Integer> moved = parentColumns.stream().map(move::applyAsInt).toList();
    return new ForeignKey(name, columns, parentId, moved, onDelete, onUpdate);
  }
}
