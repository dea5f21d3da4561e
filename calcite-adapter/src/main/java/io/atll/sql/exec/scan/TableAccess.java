package io.atll.sql.exec.scan;

import io.atll.engine.api.ReadPurpose;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Names;
import io.atll.sql.catalog.Table;
import io.atll.sql.exec.Columns;
import io.atll.sql.exec.Execution;
import io.atll.sql.exec.Step;
import io.atll.sql.table.IndexLayout;
import io.atll.sql.table.ScanPlan;
import io.atll.sql.table.TableReader;
import io.atll.sql.type.DataType;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Some columns of a table, read by way of one of its indexes. */
public final class TableAccess {
  private final Table table;
  private final Index index;
  private final List<Column> columns;
  private final @Nullable String alias;
  private final ScanPlan plan;

  /**
   * Plans the access.
   *
   * @param columns positions in the table's row; if the index holds them all, it alone is read
   * @param alias what EXPLAIN puts before the columns' names, if anything
   */
  public TableAccess(Table table, Index index, List<Integer> columns, @Nullable String alias) {
    this.table = table;
    this.index = index;
    this.columns = columns.stream().map(table::column).toList();
    this.alias = alias;
    this.plan = new ScanPlan(table, index, Columns.toArray(columns));
  }

  public List<DataType> types() {
    return columns.stream().map(Column::type).toList();
  }

  public List<String> names() {
    return columns.stream().map(each -> (alias == null ? "" : alias + ".") + each.name()).toList();
  }

  /** The table, and the index unless it is the primary one. */
  public String describe() {
    boolean renamed = alias != null && !Names.match(alias, table.name().name());
    String title = table.name() + (renamed ? " " + alias : "");
    return index.isPrimary()
        ? title
        : title + " using index " + index.name() + (plan.looksUpRows() ? "" : " only");
  }

  /** The name of a column of the index's key. Those of the primary key follow its own. */
  public String keyName(int part) {
    List<Integer> own = index.columns();
    Stream<Integer> rest = table.primaryIndex().columns().stream().filter(c -> !own.contains(c));
    return table.column(Stream.concat(own.stream(), rest).toList().get(part)).name();
  }

  public IndexLayout keys() {
    return plan.index();
  }

  public TableReader open(Step step, boolean reverse, ReadPurpose purpose, Execution execution) {
    return execution.openReader(step, table, plan, reverse, purpose);
  }

  ScanPlan plan() {
    return plan;
  }

  /** Whether so many leading key columns name at most one row. */
  boolean isUniqueOn(int parts) {
    return index.isUnique() && parts >= index.parts().size();
  }
}
