package io.atll.sql.bind;

import io.atll.sql.catalog.Names;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Limits;
import io.atll.sql.parse.Positions;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/**
 * The items of a SELECT or RETURNING with their stars written out, which other clauses may refer to
 * by label or by number.
 */
record SelectList(List<SqlNode> values, List<Field> fields) {
  static final SelectList EMPTY = new SelectList(List.of(), List.of());

  static SelectList of(List<SqlNode> items, Scope scope) {
    SelectList list = new SelectList(new ArrayList<>(), new ArrayList<>());
    for (SqlNode item : items) {
      if (item instanceof SqlIdentifier star && star.isStar()) {
        for (Field field : expand(star, scope)) {
          list.add(new FieldName(field, star.getParserPosition()), null, scope);
        }
      } else if (item.getKind() == SqlKind.AS) {
        SqlCall call = (SqlCall) item;
        list.add(call.operand(0), call.<SqlIdentifier>operand(1).getSimple(), scope);
      } else {
        list.add(item, null, scope);
      }
    }
    return list;
  }

  static void requireFew(int columns, SqlNode place) {
    if (columns > Limits.COLUMNS) {
      throw Positions.error(
          SqlState.TOO_MANY_COLUMNS, "There are more than " + Limits.COLUMNS + " columns", place);
    }
  }

  List<String> labels() {
    return fields.stream().map(Field::name).toList();
  }

  /** The item that a name labels, unless the name is that of a column here or further out. */
  @Nullable SqlNode aliasFor(SqlIdentifier name, Scope scope) {
    boolean free = !values.isEmpty() && name.isSimple() && scope.find(name) == null;
    int item = free ? labelled(name, scope) : -1;
    return item < 0 ? null : values.get(item);
  }

  /** What an element of GROUP BY groups by. A column of the query comes before a label. */
  SqlNode groupKey(SqlNode key, Scope scope) {
    int item =
        key instanceof SqlIdentifier name && name.isSimple() && scope.names.find(name) == null
            ? labelled(name, scope)
            : numbered(key);
    return item < 0 ? key : values.get(item);
  }

  /** The item that an element of ORDER BY means, or -1. A label comes before a column. */
  int orderedItem(SqlNode key, Scope scope) {
    int item =
        key instanceof SqlIdentifier name && name.isSimple()
            ? labelled(name, scope)
            : numbered(key);
    for (int i = 0; item < 0 && i < values.size(); i++) {
      item = Syntax.same(scope, values.get(i), key) ? i : -1;
    }
    return item;
  }

  private int numbered(SqlNode key) {
    Long ordinal = Syntax.ordinal(key);
    if (ordinal != null && (ordinal < 1 || ordinal > values.size())) {
      throw Positions.error(
          SqlState.INVALID_COLUMN_REFERENCE, "The select list has no item " + ordinal, key);
    }
    return ordinal == null ? -1 : ordinal.intValue() - 1;
  }

  private int labelled(SqlIdentifier name, Scope scope) {
    int found = -1;
    for (int i = 0; i < fields.size(); i++) {
      if (Names.match(fields.get(i).name(), name.getSimple())) {
        if (found >= 0 && !Syntax.same(scope, values.get(found), values.get(i))) {
          throw Positions.error(
              SqlState.AMBIGUOUS_COLUMN, "The label " + name.getSimple() + " is ambiguous", name);
        }
        found = i;
      }
    }
    return found;
  }

  private void add(SqlNode value, @Nullable String alias, Scope scope) {
    requireFew(values.size() + 1, value);
    Field column =
        value instanceof SqlIdentifier name && !name.isStar() ? scope.resolve(name).field() : null;
    String label = alias != null ? alias : column != null ? column.name() : "";
    fields.add(new Field(null, label, values.size(), column == null ? null : column.origin()));
    values.add(value);
  }

  private static List<Field> expand(SqlIdentifier star, Scope scope) {
    boolean qualified = star.names.size() > 1;
    Namespace.Source source = qualified ? scope.names.sourceOf(star) : null;
    if (qualified && source == null) {
      throw Positions.error(
          SqlState.UNKNOWN_TABLE,
          "No table in FROM is named " + Syntax.text(star.skipLast(1)),
          star);
    }
    List<Field> fields = source == null ? scope.names.columns() : source.fields();
    if (fields.isEmpty()) {
      throw Positions.error(SqlState.SYNTAX_ERROR, "SELECT * needs a FROM", star);
    }
    scope
        .environment
        .references()
        .addStar(
            star.getComponentParserPosition(star.names.size() - 1), () -> spell(fields, qualified));
    return fields;
  }

  /** The text to put in place of a star, which may already have a qualifier before it. */
  private static String spell(List<Field> fields, boolean qualified) {
    StringJoiner text = new StringJoiner(", ");
    for (Field field : fields) {
      String table = qualified && text.length() == 0 ? null : field.table();
      text.add((table == null ? "" : Names.quote(table) + ".") + Names.quote(field.name()));
    }
    return text.toString();
  }
}
