package io.atll.sql.bind;

import io.atll.sql.dialect.TypeFactory;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Positions;
import io.atll.sql.type.DataType;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;

/** A bound query or table, and the names of its first columns; any after those are hidden. */
record Rows(RelNode rel, List<Field> fields) {
  /** Rows whose columns are all computed. */
  static Rows named(RelNode rel, List<String> names) {
    List<Field> fields = new ArrayList<>();
    for (String name : names) {
      fields.add(new Field(null, name, fields.size(), null));
    }
    return new Rows(rel, fields);
  }

  List<String> names() {
    return fields.stream().map(Field::name).toList();
  }

  List<DataType> types() {
    return Algebra.types(rel).stream().limit(fields.size()).map(TypeFactory::toDataType).toList();
  }

  /** Gives new names to the first columns. */
  Rows renamed(List<SqlNode> names) {
    if (names.size() > fields.size()) {
      throw Positions.error(
          SqlState.INVALID_COLUMN_REFERENCE,
          "There are " + names.size() + " names for " + Syntax.count(fields.size(), "column"),
          names.get(fields.size()));
    }
    List<Field> renamed = new ArrayList<>(fields);
    for (int i = 0; i < names.size(); i++) {
      String name = ((SqlIdentifier) names.get(i)).getSimple();
      renamed.set(i, new Field(null, name, fields.get(i).position(), fields.get(i).origin()));
    }
    return new Rows(rel, renamed);
  }

  List<ResultColumn> columns() {
    List<RelDataType> types = Algebra.types(rel);
    List<ResultColumn> columns = new ArrayList<>();
    for (Field field : fields) {
      RelDataType type = types.get(field.position());
      columns.add(
          new ResultColumn(
              field.name(), TypeFactory.toDataType(type), type.isNullable(), field.origin()));
    }
    return List.copyOf(columns);
  }
}
