package io.atll.sql.parse;

import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.jspecify.annotations.Nullable;

/** A statement that reads or writes rows, and so is bound and planned. */
public sealed interface DataStatement extends Statement {
  /** A query. {@code CALL sys.f(x)} is parsed as {@code SELECT sys.f(x) AS f}. */
  record Query(SqlNode query, boolean forUpdate) implements DataStatement {}

  /**
   * {@code INSERT}.
   *
   * @param columns empty when none are named
   * @param overriding whether {@code OVERRIDING SYSTEM VALUE} lets it set any identity column
   * @param source null for {@code DEFAULT VALUES}
   */
  record Insert(
      Target target,
      List<Name> columns,
      boolean overriding,
      @Nullable SqlNode source,
      @Nullable OnConflict onConflict,
      List<SqlNode> returning)
      implements DataStatement {}

  /** {@code UPDATE}, with PostgreSQL's {@code FROM}. */
  record Update(
      Target target,
      List<Assignment> assignments,
      @Nullable SqlNode from,
      @Nullable SqlNode where,
      List<SqlNode> returning)
      implements DataStatement {}

  /** {@code DELETE}, with PostgreSQL's {@code USING}. */
  record Delete(
      Target target, @Nullable SqlNode using, @Nullable SqlNode where, List<SqlNode> returning)
      implements DataStatement {}

  /** {@code MERGE}. The first clause that applies to a source row is the one taken. */
  record Merge(Target target, SqlNode source, SqlNode condition, List<MergeClause> clauses)
      implements DataStatement {}

  /**
   * The table that a statement writes.
   *
   * @param with the items of a {@code WITH} that comes before the statement
   */
  record Target(SqlIdentifier table, @Nullable SqlIdentifier alias, @Nullable SqlNodeList with) {}

  /** {@code column = value}; the value may be {@code DEFAULT}. */
  record Assignment(Name column, SqlNode value) {}

  /** What an insert does with a row whose key is taken. */
  sealed interface OnConflict {
    /** {@code INSERT OR REPLACE}. */
    record Replace() implements OnConflict {}

    /** {@code DO NOTHING} and {@code INSERT OR IGNORE}. */
    record Ignore(ConflictKey key) implements OnConflict {}

    /** H2's {@code MERGE INTO t KEY (...)}: updates the columns that are given. */
    record Overwrite(List<Name> key) implements OnConflict {}

    /** {@code DO UPDATE}. */
    record Change(ConflictKey key, List<Assignment> assignments, @Nullable SqlNode where)
        implements OnConflict {}
  }

  /** A unique key, by its columns or its constraint. With neither, any unique key. */
  record ConflictKey(List<Name> columns, @Nullable Name constraint) {
    public static final ConflictKey ANY = new ConflictKey(List.of(), null);
  }

  /** One {@code WHEN [NOT] MATCHED [AND condition] THEN ...}. */
  sealed interface MergeClause {
    @Nullable SqlNode condition();

    /** {@code UPDATE SET}. */
    record Change(@Nullable SqlNode condition, List<Assignment> assignments)
        implements MergeClause {}

    /** {@code DELETE}. */
    record Remove(@Nullable SqlNode condition) implements MergeClause {}

    /** {@code INSERT}; with no values, {@code DEFAULT VALUES}. */
    record Add(@Nullable SqlNode condition, List<Name> columns, List<SqlNode> values)
        implements MergeClause {}

    /** {@code DO NOTHING}. */
    record Skip(@Nullable SqlNode condition, boolean matched) implements MergeClause {}
  }
}
