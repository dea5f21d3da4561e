package io.atll.sql.ddl;

import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.Relation;
import io.atll.sql.catalog.Schema;
import io.atll.sql.catalog.View;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.DdlStatement;
import io.atll.sql.parse.Name;
import io.atll.sql.parse.ObjectName;
import java.util.ArrayList;
import java.util.List;

/** COMMENT ON. */
record Comments(Editor editor) {
  void set(DdlStatement.Comment comment) {
    switch (comment.kind()) {
      case SCHEMA -> onSchema(comment);
      case TABLE, VIEW -> onRelation(comment);
      case INDEX, SEQUENCE ->
          throw Editor.error(
              SqlState.UNSUPPORTED,
              comment.name().position(),
              "Only schemas, tables, views and columns have comments");
    }
  }

  private void onSchema(DdlStatement.Comment comment) {
    Schema schema = editor.schema(comment.name().name(), comment.name().position());
    editor.define(new Schema(schema.id(), schema.name(), comment.text()));
  }

  private void onRelation(DdlStatement.Comment comment) {
    ObjectName name = comment.name();
    Relation relation = editor.relation(name);
    List<Column> columns = new ArrayList<>(relation.columns());
    Name column = comment.column();
    if (column != null) {
      int position = Editor.column(relation, column);
      columns.set(position, columns.get(position).withComment(comment.text()));
    }
    String text = column == null ? comment.text() : relation.comment();
    if (relation instanceof View view) {
      editor.define(view.withColumns(columns).withComment(text));
    } else {
      editor.define(editor.table(name).withColumns(columns).withComment(text));
    }
  }
}
