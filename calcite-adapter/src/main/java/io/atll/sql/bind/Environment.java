package io.atll.sql.bind;

import io.atll.sql.catalog.Names;
import io.atll.sql.catalog.Relation;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.ObjectName;
import io.atll.sql.parse.Parser;
import io.atll.sql.parse.Positions;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlIdentifier;
import org.jspecify.annotations.Nullable;

/**
 * What a query can name besides its own tables' columns.
 *
 * @param schema where unqualified names are looked up
 * @param references collects what the text refers to
 * @param withItems the innermost WITH item in sight
 * @param outer the scope of the expression that the query is part of
 */
record Environment(
    Context context,
    String schema,
    References references,
    @Nullable WithItem withItems,
    @Nullable Scope outer) {

  /** A link in the chain of WITH items. Each use binds its query anew. */
  record WithItem(String name, Supplier<Rows> rows, @Nullable WithItem previous) {}

  /** The surroundings of a statement or of a view's query. */
  static Environment of(Context context, String schema) {
    return new Environment(context, schema, new References(), null, null);
  }

  Environment inside(Scope scope) {
    return new Environment(context, schema, references, withItems, scope);
  }

  Environment with(String name, Supplier<Rows> rows) {
    return new Environment(context, schema, references, new WithItem(name, rows, withItems), outer);
  }

  @Nullable WithItem withItem(SqlIdentifier name) {
    WithItem item = name.isSimple() ? withItems : null;
    while (item != null && !Names.match(item.name(), name.getSimple())) {
      item = item.previous();
    }
    return item;
  }

  /** Whether this is H2's one-row table, which any relation of that name hides. */
  boolean isDual(SqlIdentifier name) {
    return name.isSimple()
        && name.getSimple().equalsIgnoreCase("dual")
        && context.catalog.resolve(schema, "dual") == null;
  }

  Relation relation(SqlIdentifier name) {
    List<String> parts = name.names;
    Relation relation =
        switch (parts.size()) {
          case 1 -> context.catalog.resolve(schema, parts.get(0));
          case 2 -> context.catalog.relation(parts.get(0), parts.get(1));
          default -> null;
        };
    if (relation == null) {
      String in = parts.size() == 1 ? schema : parts.get(0);
      String suggestion =
          Suggestions.of(
              parts.get(parts.size() - 1),
              context.catalog.relations().stream()
                  .filter(other -> Names.match(other.name().schema(), in))
                  .map(other -> other.name().name()));
      throw Positions.error(
          SqlState.UNKNOWN_TABLE, "Unknown table " + Syntax.text(name) + suggestion, name);
    }
    references.add(relation);
    return relation;
  }

  /** The sequence that text such as {@code 'shop.order_ids'} names. */
  Sequence sequence(String text) {
    Sequence sequence;
    try {
      ObjectName name = Parser.name(text);
      sequence =
          context.catalog.sequence(name.schema() == null ? schema : name.schema(), name.name());
    } catch (SqlError e) {
      sequence = context.catalog.sequence(schema, text);
    }
    if (sequence == null) {
      throw new SqlError(SqlState.UNKNOWN_TABLE, "Unknown sequence " + text);
    }
    return sequence;
  }
}
