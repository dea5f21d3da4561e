package io.atll.sql.bind;

import io.atll.sql.catalog.Names;
import io.atll.sql.catalog.Relation;
import io.atll.sql.error.SqlError;
import io.atll.sql.error.SqlState;
import io.atll.sql.parse.Positions;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/**
 * The names that a FROM clause gives to the positions of its row.
 *
 * @param columns what an unqualified name and {@code *} see: a column of USING stands here once
 */
record Namespace(List<Source> sources, List<Field> columns) {
  static final Namespace EMPTY = new Namespace(List.of(), List.of());

  /**
   * One item of the FROM clause.
   *
   * @param relation what it scans, unless it is a query
   * @param offset the position of its first column
   */
  record Source(
      @Nullable String alias, @Nullable Relation relation, int offset, List<Field> fields) {
    Source shifted(int by) {
      return new Source(alias, relation, offset + by, shift(fields, by));
    }

    /** Whether {@code table} or {@code schema.table} names it. */
    boolean isNamed(List<String> qualifier) {
      if (alias == null || !Names.match(alias, qualifier.get(qualifier.size() - 1))) {
        return false;
      }
      return qualifier.size() == 1
          || (qualifier.size() == 2
              && relation != null
              && Names.match(relation.name().schema(), qualifier.get(0)));
    }
  }

  static Namespace of(@Nullable String alias, @Nullable Relation relation, List<Field> fields) {
    List<Field> own =
        fields.stream().map(f -> new Field(alias, f.name(), f.position(), f.origin())).toList();
    return new Namespace(List.of(new Source(alias, relation, 0, own)), own);
  }

  Namespace shifted(int by) {
    return new Namespace(sources.stream().map(s -> s.shifted(by)).toList(), shift(columns, by));
  }

  /** These names and those of what follows in the row. */
  Namespace and(Namespace right, SqlNode place) {
    for (Source source : right.sources) {
      for (Source other : sources) {
        if (source.alias != null
            && other.isNamed(List.of(source.alias))
            && !differ(source, other)) {
          throw Positions.error(
              SqlState.DUPLICATE_OBJECT,
              "The table name " + source.alias + " is used twice; give one of them an alias",
              place);
        }
      }
    }
    return new Namespace(concat(sources, right.sources), concat(columns, right.columns));
  }

  Namespace withColumns(List<Field> visible) {
    return new Namespace(sources, visible);
  }

  /** The column that a name means here, or null if it may belong to an outer query. */
  @Nullable Field find(SqlIdentifier name) {
    String column = name.names.get(name.names.size() - 1);
    if (name.isSimple()) {
      return find(columns, column, name);
    }
    Source source = sourceOf(name);
    Field field = source == null ? null : find(source.fields, column, name);
    if (source != null && field == null) {
      throw unknown(name, source.fields);
    }
    return field;
  }

  static SqlError unknown(SqlIdentifier name, List<Field> known) {
    String column = name.names.get(name.names.size() - 1);
    String suggestion = Suggestions.of(column, known.stream().map(Field::name));
    return Positions.error(
        SqlState.UNKNOWN_COLUMN, "Unknown column " + Syntax.text(name) + suggestion, name);
  }

  private static @Nullable Field find(List<Field> fields, String column, SqlNode place) {
    Field found = null;
    for (Field field : fields) {
      if (Names.match(field.name(), column)) {
        if (found != null) {
          throw Positions.error(
              SqlState.AMBIGUOUS_COLUMN, "The column name " + column + " is ambiguous", place);
        }
        found = field;
      }
    }
    return found;
  }

  /** The source that qualifies a column's name or a star. */
  @Nullable Source sourceOf(SqlIdentifier name) {
    List<String> qualifier = name.names.subList(0, name.names.size() - 1);
    Source found = null;
    for (Source source : sources) {
      if (source.isNamed(qualifier)) {
        if (found != null) {
          throw Positions.error(
              SqlState.AMBIGUOUS_COLUMN, "The table name " + source.alias + " is ambiguous", name);
        }
        found = source;
      }
    }
    return found;
  }

  static <T> List<T> concat(List<T> first, List<T> second) {
    List<T> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }

  /** Tables of one name in two schemas can be told apart. */
  private static boolean differ(Source first, Source second) {
    return first.relation != null
        && second.relation != null
        && !first.relation.name().schema().equals(second.relation.name().schema());
  }

  private static List<Field> shift(List<Field> fields, int by) {
    return fields.stream().map(field -> field.shifted(by)).toList();
  }
}
