package io.atll.sql.table;

import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.Table;
import io.atll.sql.expression.Expression;

/** Compiles the SQL text that the catalog keeps. It is called only while a plan is made. */
public interface RuleCompiler {
  /** A condition over the table's row. */
  Expression check(Table table, String sql);

  /** The default of a column of the table that has one, as an expression that reads no column. */
  Expression defaultValue(Table table, Column column);
}
