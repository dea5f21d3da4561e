package io.atll.sql.ddl;

import io.atll.sql.bind.Binder;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.Table;
import io.atll.sql.dialect.RexFacts;
import io.atll.sql.error.Position;
import io.atll.sql.error.SqlError;
import io.atll.sql.expression.Expression;
import io.atll.sql.parse.DataStatement;
import io.atll.sql.parse.Fragment;
import io.atll.sql.parse.Parser;
import io.atll.sql.plan.StoredRules;
import io.atll.sql.table.WritePlan;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.calcite.plan.RelOptUtil;

/** Binds and compiles the text of checks, defaults and views against one catalog. */
record StoredSql(Catalog catalog) {
  Expression check(Table table, String sql) {
    return new StoredRules(catalog).check(table, sql);
  }

  Expression defaultValue(Table table, Column column) {
    return new StoredRules(catalog).defaultValue(table, column);
  }

  /** Whether a check could give two answers for one row. */
  boolean isVolatile(Table table, String check) {
    return !RexFacts.isDeterministic(binder(table).check(table, check));
  }

  /** Whether a column's default gives each row of a statement a value of its own. */
  boolean isVolatile(Table table, Column column) {
    return !RexFacts.isDeterministic(binder(table).defaultValue(column));
  }

  Binder.StoredQuery view(String schema, String sql) {
    return new Binder(catalog, schema).view(sql);
  }

  /** A query's algebra as text, in which columns are numbers. */
  String digest(String schema, String sql) {
    DataStatement query = new DataStatement.Query(Parser.query(sql), false);
    return RelOptUtil.toString(new Binder(catalog, schema).bind(query, List.of()).source());
  }

  WritePlan writePlan(Table table) {
    return new WritePlan(catalog, table, new StoredRules(catalog));
  }

  /** Works on a fragment's text, and has any error point into the whole statement. */
  static <T> T at(Fragment fragment, Supplier<T> work) {
    try {
      return work.get();
    } catch (SqlError e) {
      Position start = fragment.position();
      Position within = Objects.requireNonNullElse(e.position(), new Position(1, 1));
      int indent = within.line() == 1 ? start.column() - 1 : 0;
      throw e.at(new Position(start.line() + within.line() - 1, indent + within.column()));
    }
  }

  private Binder binder(Table table) {
    return new Binder(catalog, table.name().schema());
  }
}
