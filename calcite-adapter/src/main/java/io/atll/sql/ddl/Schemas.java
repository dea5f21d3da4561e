package io.atll.sql.ddl;

import io.atll.sql.catalog.QualifiedName;
import io.atll.sql.catalog.Schema;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.DdlStatement;
import io.atll.sql.parse.Name;

/** CREATE SCHEMA. */
record Schemas(Editor editor) {
  void create(DdlStatement.CreateSchema create) {
    Name name = create.name();
    if (editor.catalog().schema(name.text()) == null) {
      editor.scope.lock(new QualifiedName(name.text(), ""));
      editor.define(new Schema(editor.scope.newId(), name.text(), null));
    } else if (!create.ifNotExists()) {
      throw Editor.error(
          SqlState.DUPLICATE_SCHEMA, name.position(), "There is already a schema %s", name);
    }
  }
}
