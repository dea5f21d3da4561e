package io.atll.sql.ddl;

import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Names;
import io.atll.sql.catalog.Table;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.DdlStatement;
import io.atll.sql.parse.KeyPart;
import io.atll.sql.parse.ObjectName;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Creates secondary indexes. The name of one that CREATE INDEX made is unique in its schema. */
record Indexes(Editor editor) {
  private static final int MAX_COLUMNS = 64;

  void create(DdlStatement.CreateIndex create) {
    Table table = editor.table(create.table());
    List<Index.Part> parts = parts(table, create.columns());
    Index.Kind kind = create.unique() ? Index.Kind.UNIQUE_INDEX : Index.Kind.PLAIN;
    Index index = new Index(0, "", kind, parts);
    String schema = table.name().schema();
    ObjectName name = create.name();
    if (name == null) {
      String generated =
          GeneratedNames.of(table, index.columns(), "idx", candidate -> isTaken(table, candidate));
      name = new ObjectName(schema, generated, create.table().position());
    } else if (name.schema() != null && !Names.match(name.schema(), schema)) {
      throw Editor.error(
          SqlState.INVALID_DEFINITION,
          name.position(),
          "An index is in its table's schema, %s",
          schema);
    }
    if (!isTaken(table, name.name())) {
      editor.reserve(new ObjectName(schema, name.name(), name.position()));
      build(table, index.withName(name.name()));
    } else if (!create.ifNotExists()) {
      throw Editor.error(
          SqlState.DUPLICATE_TABLE,
          name.position(),
          "There is already an index or constraint %s",
          name);
    }
  }

  /** Adds an index, which has no id yet, and gives it an entry for every row. */
  void build(Table table, Index index) {
    Index allocated = editor.allocate(index);
    Table indexed = editor.define(table.withIndexes(Editor.plus(table.indexes(), allocated)));
    editor.rowsOf(indexed).buildIndex(allocated);
  }

  /** The table of a schema that has a standalone index of that name. */
  @Nullable Table ownerOf(String schema, String name) {
    for (Table table : editor.catalog().tables()) {
      Index index = table.index(name);
      if (index != null && index.isStandalone() && Names.match(table.name().schema(), schema)) {
        return table;
      }
    }
    return null;
  }

  static List<Index.Part> parts(Table table, List<KeyPart> declared) {
    if (declared.size() > MAX_COLUMNS) {
      throw Editor.error(
          SqlState.TOO_MANY_COLUMNS,
          declared.get(MAX_COLUMNS).column().position(),
          "A key can have at most %s columns",
          MAX_COLUMNS);
    }
    List<Index.Part> parts = new ArrayList<>();
    for (int position : Editor.columns(table, declared.stream().map(KeyPart::column).toList())) {
      parts.add(new Index.Part(position, declared.get(parts.size()).descending()));
    }
    return parts;
  }

  private boolean isTaken(Table table, String name) {
    return GeneratedNames.isUsedIn(table, name) || ownerOf(table.name().schema(), name) != null;
  }
}
