package io.atll.sql.plan;

import io.atll.sql.bind.Binder;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.Table;
import io.atll.sql.dialect.ExpressionCompiler;
import io.atll.sql.expression.Expression;
import io.atll.sql.table.RuleCompiler;

/** Compiles the defaults and checks that the catalog keeps as text. */
public final class StoredRules implements RuleCompiler {
  private final Catalog catalog;

  public StoredRules(Catalog catalog) {
    this.catalog = catalog;
  }

  @Override
  public Expression check(Table table, String sql) {
    return ExpressionCompiler.compile(binder(table).check(table, sql));
  }

  @Override
  public Expression defaultValue(Table table, Column column) {
    return ExpressionCompiler.compile(binder(table).defaultValue(column));
  }

  private Binder binder(Table table) {
    return new Binder(catalog, table.name().schema());
  }
}
