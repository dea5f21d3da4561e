package io.atll.sql.ddl;

import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Definition;
import io.atll.sql.catalog.Relation;
import io.atll.sql.catalog.Table;
import io.atll.sql.catalog.View;
import io.atll.sql.error.Position;
import io.atll.sql.error.SqlError;
import io.atll.sql.parse.Limits;
import io.atll.sql.parse.Name;
import io.atll.sql.parse.Parser;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Keeps each view meaning what it did while the tables under it are renamed or reshaped, by editing
 * its text, so that the text can always recreate it.
 *
 * <p>The edit that always works puts a subquery with the table's old columns in the table's place.
 * A rename first tries the one that a person would make, and keeps it if it binds to the same plan.
 */
record ViewUpkeep(Editor editor) {
  /** A name that no view can mention, since it is longer than the parser allows. */
  private static final String UNMENTIONED = "x".repeat(Limits.NAME_LENGTH + 1);

  /** Follows a table or view, given as it was, to its new name. */
  <T extends Relation & Definition> void renamed(T old, Name name) {
    String source = qualified(old.name().schema(), name.text());
    edit(old, name.position(), view -> text(view).replace(old, use -> true, source));
  }

  /** Hides a new column from the natural joins and names that would pick it up. */
  void columnAdded(Table old, String column, Position position) {
    edit(
        old,
        position,
        view -> {
          SqlText text = text(view);
          boolean mentioned = text.mentions(column);
          return text.replace(old, use -> mentioned || use.takesAllColumns(), asBefore(old));
        });
  }

  void columnRenamed(Catalog before, Table old, int position, Position place) {
    String from = old.column(position).name();
    String to = editor.current(old).column(position).name();
    edit(
        old,
        place,
        view -> {
          SqlText text = text(view);
          String plan = planOf(before, view, view.sql(), from, to);
          for (String candidate : List.of(view.sql(), text.rename(from, to, 0))) {
            if (plan.equals(planOf(editor.catalog(), view, candidate, from, to))) {
              return candidate;
            }
          }
          return text.replace(old, use -> true, asBefore(old));
        });
  }

  /** The views that need a column: because they name it, or take all columns. */
  List<View> usersOf(Table table, int position) {
    Catalog catalog = editor.catalog();
    String name = table.column(position).name();
    Catalog without =
        catalog.with(table.withColumn(position, table.column(position).withName(UNMENTIONED)));
    Predicate<View> needsName =
        view ->
            !planOf(catalog, view, view.sql(), name, UNMENTIONED)
                .equals(planOf(without, view, view.sql(), name, UNMENTIONED));
    return Views.dependentsOf(catalog, table).stream()
        .filter(view -> text(view).takesAllColumnsOf(table) || needsName.test(view))
        .toList();
  }

  private void edit(Definition changed, Position position, Function<View, String> newText) {
    // Inner views go first, since binding an outer one binds them too.
    List<View> edited =
        Views.dependentsOf(editor.catalog(), changed).stream()
            .sorted(Comparator.comparingInt(this::depthOf))
            .map(view -> editor.define(view.withSql(newText.apply(view))))
            .toList();
    edited.forEach(view -> new Views(editor).rebind(view, changed, position));
  }

  private int depthOf(View view) {
    int depth = 0;
    for (long id : view.dependencies()) {
      if (editor.catalog().definition(id) instanceof View inner) {
        depth = Math.max(depth, depthOf(inner) + 1);
      }
    }
    return depth;
  }

  /** A subquery that shows the table as it was. */
  private String asBefore(Table old) {
    Table table = editor.current(old);
    StringJoiner columns = new StringJoiner(", ");
    for (int i = 0; i < old.columns().size(); i++) {
      String was = Parser.quoteIfNeeded(old.column(i).name());
      String is = Parser.quoteIfNeeded(table.column(i).name());
      columns.add(was.equals(is) ? is : is + " AS " + was);
    }
    return "(SELECT "
        + columns
        + " FROM "
        + qualified(table.name().schema(), table.name().name())
        + ")";
  }

  private static String qualified(String schema, String name) {
    return Parser.quoteIfNeeded(schema) + "." + Parser.quoteIfNeeded(name);
  }

  private static SqlText text(View view) {
    return SqlText.ofQuery(view.sql(), view.searchSchema());
  }

  /**
   * The plan of a text, which refers to columns by position; empty if it does not bind. The two
   * names are taken out of its labels.
   */
  private static String planOf(Catalog catalog, View view, String sql, String one, String other) {
    try {
      boolean longer = one.length() > other.length();
      String names =
          Pattern.quote(longer ? one : other) + "|" + Pattern.quote(longer ? other : one);
      return Pattern.compile(names, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
          .matcher(new StoredSql(catalog).digest(view.searchSchema(), sql))
          .replaceAll("");
    } catch (SqlError unbound) {
      return "";
    }
  }
}
