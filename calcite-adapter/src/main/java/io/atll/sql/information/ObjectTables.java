package io.atll.sql.information;

import static io.atll.sql.information.InformationSchema.named;
import static io.atll.sql.information.InformationSchema.table;
import static io.atll.sql.information.InformationSchema.yesOrNo;

import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.QualifiedName;
import io.atll.sql.catalog.Relation;
import io.atll.sql.catalog.Routine;
import io.atll.sql.catalog.Schema;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.catalog.SystemTable;
import io.atll.sql.catalog.Table;
import io.atll.sql.catalog.View;
import io.atll.sql.catalog.VirtualTable;
import io.atll.sql.type.DataType;
import io.atll.sql.type.TypeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The tables that list schemas, tables, columns, views, sequences and routines. */
final class ObjectTables {
  private record ColumnItem(
      Relation relation, int position, Column column, @Nullable Sequence identity) {
    <V> @Nullable V ofIdentity(Function<Sequence, V> reader) {
      return identity == null ? null : reader.apply(identity);
    }
  }

  private record Usage(View view, Relation used) {}

  private record SequenceItem(Sequence sequence, OptionalLong next) {}

  private ObjectTables() {}

  static List<VirtualTable> all() {
    return List.of(
        schemata(), tables(), columns(), views(), viewTableUsage(), sequences(), routines());
  }

  private static VirtualTable schemata() {
    return table("schemata", "A row is a schema.", context -> context.catalog().schemas())
        .text("catalog_name", schema -> null)
        .text("schema_name", Schema::name)
        .text("remarks", Schema::comment);
  }

  private static VirtualTable tables() {
    SystemTable<Relation> table =
        table("tables", "A row is a table or a view.", context -> context.catalog().relations());
    return named(table, "table", Relation::name)
        .text("table_type", ObjectTables::typeOf)
        .text("is_insertable_into", relation -> yesOrNo(relation instanceof Table))
        .text("remarks", Relation::comment);
  }

  private static VirtualTable columns() {
    SystemTable<ColumnItem> table =
        table(
            "columns",
            "A row is a column of a table or view.",
            context -> columnsOf(context.catalog()));
    named(table, "table", item -> item.relation().name())
        .text("column_name", item -> item.column().name())
        .integer("ordinal_position", item -> item.position() + 1L)
        .text("column_default", item -> item.column().defaultSql())
        .text("is_nullable", item -> yesOrNo(item.column().nullable()));
    return typed(table, item -> item.column().type())
        .text("is_identity", item -> yesOrNo(item.identity() != null))
        .text("identity_generation", item -> generationOf(item.column().identity()))
        .bigintOrNull("identity_start", item -> item.ofIdentity(Sequence::start))
        .bigintOrNull("identity_increment", item -> item.ofIdentity(Sequence::increment))
        .bigintOrNull("identity_maximum", item -> item.ofIdentity(Sequence::maximum))
        .bigintOrNull("identity_minimum", item -> item.ofIdentity(Sequence::minimum))
        .text("identity_cycle", item -> item.ofIdentity(sequence -> yesOrNo(sequence.cycle())))
        .text("is_generated", item -> "NEVER")
        .text("remarks", item -> item.column().comment());
  }

  private static VirtualTable views() {
    SystemTable<View> table =
        table("views", "A row is a view.", context -> context.catalog().views());
    return named(table, "table", View::name)
        .text("view_definition", View::sql)
        .text("check_option", view -> "NONE")
        .text("is_updatable", view -> "NO")
        .text("remarks", View::comment);
  }

  private static VirtualTable viewTableUsage() {
    SystemTable<Usage> table =
        table(
            "view_table_usage",
            "A row is a table or view that a view names.",
            context -> usagesOf(context.catalog()));
    return named(
        named(table, "view", usage -> usage.view().name()), "table", usage -> usage.used().name());
  }

  private static VirtualTable sequences() {
    SystemTable<SequenceItem> table =
        table(
            "sequences",
            "A row is a sequence, other than that of an identity column.",
            context ->
                context.catalog().sequences().stream()
                    .filter(sequence -> !sequence.isIdentity())
                    .map(sequence -> new SequenceItem(sequence, context.peekValue(sequence)))
                    .toList());
    return typed(
            named(table, "sequence", item -> item.sequence().name()),
            item -> item.sequence().type())
        .bigint("start_value", item -> item.sequence().start())
        .bigint("minimum_value", item -> item.sequence().minimum())
        .bigint("maximum_value", item -> item.sequence().maximum())
        .bigint("increment", item -> item.sequence().increment())
        .text("cycle_option", item -> yesOrNo(item.sequence().cycle()))
        .bigintOrNull(
            "next_value", item -> item.next().isPresent() ? item.next().getAsLong() : null);
  }

  private static VirtualTable routines() {
    SystemTable<Routine> table =
        table("routines", "A row is a routine of sys.", context -> context.catalog().routines());
    return named(table, "routine", routine -> new QualifiedName(Schema.SYS, routine.name()))
        .text("routine_type", routine -> "FUNCTION")
        .text("data_type", routine -> TypeKind.VARCHAR.sqlName())
        .text("remarks", Routine::description);
  }

  private static <T> SystemTable<T> typed(SystemTable<T> table, Function<T, DataType> type) {
    return table
        .text("data_type", item -> type.apply(item).sqlName())
        .integerOrNull("character_maximum_length", item -> lengthOf(type.apply(item)))
        .integerOrNull(
            "numeric_precision", item -> ifNumeric(type.apply(item), type.apply(item).precision()))
        .integerOrNull("numeric_precision_radix", item -> ifNumeric(type.apply(item), 10))
        .integerOrNull("numeric_scale", item -> scaleOf(type.apply(item)))
        .integerOrNull("datetime_precision", item -> secondDigitsOf(type.apply(item)));
  }

  private static @Nullable Integer lengthOf(DataType type) {
    boolean sized = type.kind().isText() || type.kind() == TypeKind.VARBINARY;
    return sized && !type.equals(DataType.JSON) && type.precision() != DataType.UNBOUNDED
        ? type.precision()
        : null;
  }

  private static @Nullable Integer ifNumeric(DataType type, int value) {
    return type.kind().isNumeric() ? value : null;
  }

  private static @Nullable Integer scaleOf(DataType type) {
    return type.kind().isExact() && !type.hasFloatingScale() ? type.scale() : null;
  }

  private static @Nullable Integer secondDigitsOf(DataType type) {
    return type.kind().hasTime() || type.kind().hasDate() ? type.precision() : null;
  }

  private static @Nullable String generationOf(Column.@Nullable Identity identity) {
    return identity == null ? null : identity.always() ? "ALWAYS" : "BY DEFAULT";
  }

  private static String typeOf(Relation relation) {
    return relation instanceof Table
        ? "BASE TABLE"
        : relation instanceof View ? "VIEW" : "SYSTEM VIEW";
  }

  private static List<ColumnItem> columnsOf(Catalog catalog) {
    List<ColumnItem> items = new ArrayList<>();
    for (Relation relation : catalog.relations()) {
      int position = 0;
      for (Column column : relation.columns()) {
        Column.Identity identity = column.identity();
        Sequence sequence = identity == null ? null : catalog.sequence(identity.sequenceId());
        items.add(new ColumnItem(relation, position++, column, sequence));
      }
    }
    return items;
  }

  private static List<Usage> usagesOf(Catalog catalog) {
    List<Usage> usages = new ArrayList<>();
    for (View view : catalog.views()) {
      for (long id : view.dependencies()) {
        if (catalog.definition(id) instanceof Relation used) {
          usages.add(new Usage(view, used));
        }
      }
    }
    return usages;
  }
}
