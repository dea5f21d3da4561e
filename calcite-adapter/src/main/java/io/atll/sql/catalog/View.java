package io.atll.sql.catalog;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A named query.
 *
 * @param columns name the query's results, by position
 * @param searchSchema the schema in which the query's unqualified names are looked up
 * @param dependencies the ids of the tables and views that the query itself names
 */
public record View(
    long id,
    QualifiedName name,
    List<Column> columns,
    String sql,
    String searchSchema,
    List<Long> dependencies,
    @Nullable String comment)
    implements Relation, Definition {

  public View {
    columns = List.copyOf(columns);
    dependencies = List.copyOf(dependencies);
  }

  public View withName(QualifiedName newName) {
    return new View(id, newName, columns, sql, searchSchema, dependencies, comment);
  }

  public View withColumns(List<Column> newColumns) {
    return new View(id, name, newColumns, sql, searchSchema, dependencies, comment);
  }

  public View withSql(String newSql) {
    return new View(id, name, columns, newSql, searchSchema, dependencies, comment);
  }

  public View withComment(@Nullable String text) {
    return new View(id, name, columns, sql, searchSchema, dependencies, text);
  }

  @Override
  public String title() {
    return "view " + name;
  }
}
