package io.atll.sql.bind;

import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Table;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;

/**
 * A statement as relational algebra, with every name resolved and every implicit cast written out.
 *
 * <p>The leaves are {@link RelationScan}, {@link ExpressionRows}, {@link Series}, {@link
 * WorkTableScan} and a one-row {@code LogicalValues} for a missing {@code FROM}. Above them stand
 * Calcite's logical Filter, Project (which holds any {@code RexOver}), Join, Correlate, Aggregate,
 * Sort, Union, Intersect and Minus, and {@link Recursion}. Views and {@code WITH} items are
 * inlined; nothing is simplified, trimmed or decorrelated.
 *
 * <p>A subquery stays a {@code RexSubQuery}. A correlation variable is listed by the Filter,
 * Project, Join or Correlate whose input row it stands for (of a Join, both sides; of a Correlate,
 * the left). It has that row's type or, above an Aggregate, that of the row's first columns.
 *
 * <p>Values to be stored keep their own types: the table's writer converts them to the columns'.
 */
public sealed interface BoundStatement {
  /** The rows that the statement returns or acts on. */
  RelNode source();

  /** The columns that the statement returns; empty if it returns only a count. */
  List<ResultColumn> columns();

  /**
   * A query. Its order, if any, is a Sort under at most a Project.
   *
   * @param source yields the result columns, and then the whole row of each locked table in turn
   * @param locked the tables whose rows {@code FOR UPDATE} locks
   */
  record Query(RelNode source, List<ResultColumn> columns, List<Table> locked)
      implements BoundStatement {}

  /**
   * An insert.
   *
   * @param source yields one value for each visible column, defaults filled in, with NULL for an
   *     identity that is to be generated. A plain {@code VALUES} is one {@link ExpressionRows}
   * @param returning over the table's row as stored
   */
  record Insert(
      Table table,
      RelNode source,
      @Nullable OnConflict onConflict,
      RowExpressions returning,
      List<ResultColumn> columns)
      implements BoundStatement {}

  /**
   * An update.
   *
   * @param source yields the table's old row, and then a value for each assigned column
   * @param joined whether the source joins other tables, and so may yield a row more than once
   * @param returning over the table's new row
   */
  record Update(
      Table table,
      RelNode source,
      List<Integer> assigned,
      boolean joined,
      RowExpressions returning,
      List<ResultColumn> columns)
      implements BoundStatement {}

  /**
   * A delete.
   *
   * @param source yields the table's row
   * @param joined whether the source joins other tables, and so may yield a row more than once
   * @param returning over the deleted row
   */
  record Delete(
      Table table,
      RelNode source,
      boolean joined,
      RowExpressions returning,
      List<ResultColumn> columns)
      implements BoundStatement {}

  /**
   * A merge.
   *
   * @param source yields the table's old row (NULLs where there is no match), then the position in
   *     {@code actions} of the action to take (NULL for none), then the values of each action in
   *     turn, which are NULL unless it is the one taken
   */
  record Merge(Table table, RelNode source, List<MergeAction> actions) implements BoundStatement {
    @Override
    public List<ResultColumn> columns() {
      return List.of();
    }
  }

  /**
   * What a merge does with a row.
   *
   * @param assigned the column that each of the action's values is for: all visible ones for an
   *     insert, and none for a delete
   */
  record MergeAction(Kind kind, List<Integer> assigned) {
    /** The three actions. */
    public enum Kind {
      INSERT,
      UPDATE,
      DELETE
    }
  }

  /** What an insert does with a row whose key is taken. */
  sealed interface OnConflict {
    /** Deletes every row that shares a unique key with the new one. */
    record Replace() implements OnConflict {}

    /** Skips the row, on a conflict in {@code key} or, if that is null, in any unique index. */
    record Ignore(@Nullable Index key) implements OnConflict {}

    /**
     * Updates the row that is there, on a conflict in {@code key} or, if that is null, in any.
     *
     * @param expressions a value for each assigned column and then the condition, over the table's
     *     existing row followed by the visible columns of the row that was proposed
     */
    record Change(@Nullable Index key, List<Integer> assigned, RowExpressions expressions)
        implements OnConflict {}
  }
}
