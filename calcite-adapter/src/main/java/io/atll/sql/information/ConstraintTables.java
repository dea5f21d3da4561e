package io.atll.sql.information;

import static io.atll.sql.information.InformationSchema.named;
import static io.atll.sql.information.InformationSchema.table;
import static io.atll.sql.information.InformationSchema.yesOrNo;
import static java.util.Objects.requireNonNull;

import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Check;
import io.atll.sql.catalog.ForeignKey;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.QualifiedName;
import io.atll.sql.catalog.SystemContext;
import io.atll.sql.catalog.SystemTable;
import io.atll.sql.catalog.Table;
import io.atll.sql.catalog.VirtualTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables that list constraints and indexes, and their columns. */
final class ConstraintTables {
  /** A constraint or an index of a table. */
  private record Member<T>(Table table, String name, T definition) {
    QualifiedName qualified() {
      return new QualifiedName(table.name().schema(), name);
    }
  }

  private record Link(ForeignKey key, Table parent) {
    Index referenced() {
      return requireNonNull(parent.uniqueIndexOn(key.parentColumns()));
    }
  }

  /** The column at {@code position} in {@code owner}, as the nth of a constraint or an index. */
  private record Part(
      Member<?> member, Table owner, int position, int ordinal, @Nullable Integer inParent) {
    String column() {
      return owner.column(position).name();
    }
  }

  private ConstraintTables() {}

  static List<VirtualTable> all() {
    return List.of(
        tableConstraints(),
        keyColumnUsage(),
        referentialConstraints(),
        checkConstraints(),
        constraintColumnUsage(),
        indexes(),
        indexColumns());
  }

  private static VirtualTable tableConstraints() {
    SystemTable<Member<?>> table =
        table(
            "table_constraints",
            "A row is a key, a foreign key or a check.",
            context ->
                Stream.of(keys(context), links(context), checks(context))
                    .<Member<?>>flatMap(List::stream)
                    .toList());
    return named(
            named(table, "constraint", Member::qualified), "table", member -> member.table().name())
        .text("constraint_type", member -> typeOf(member.definition()))
        .text("is_deferrable", member -> "NO")
        .text("initially_deferred", member -> "NO")
        .text("enforced", member -> "YES");
  }

  private static VirtualTable keyColumnUsage() {
    return parts(
            "key_column_usage",
            "A row is a column of a key or a foreign key.",
            "constraint",
            context -> concat(partsOf(keys(context)), links(context), ConstraintTables::childParts))
        .integer("ordinal_position", Part::ordinal)
        .integerOrNull("position_in_unique_constraint", Part::inParent);
  }

  private static VirtualTable constraintColumnUsage() {
    return parts(
        "constraint_column_usage",
        "A row is a column of a key, or one that a foreign key refers to.",
        "constraint",
        context -> concat(partsOf(keys(context)), links(context), ConstraintTables::parentParts));
  }

  private static VirtualTable referentialConstraints() {
    SystemTable<Member<Link>> table =
        table("referential_constraints", "A row is a foreign key.", ConstraintTables::links);
    Function<Link, QualifiedName> referenced =
        link -> new QualifiedName(link.parent().name().schema(), link.referenced().name());
    return named(
            named(table, "constraint", Member::qualified),
            "unique_constraint",
            referenced.compose(Member::definition))
        .text("match_option", member -> "NONE")
        .text("update_rule", member -> member.definition().key().onUpdate().toSql())
        .text("delete_rule", member -> member.definition().key().onDelete().toSql());
  }

  private static VirtualTable checkConstraints() {
    SystemTable<Member<Check>> table =
        table("check_constraints", "A row is a check.", ConstraintTables::checks);
    return named(table, "constraint", Member::qualified)
        .text("check_clause", member -> member.definition().sql());
  }

  private static VirtualTable indexes() {
    SystemTable<Member<Index>> table =
        table("indexes", "A row is an index, that of a key included.", ConstraintTables::indexesOf);
    return named(named(table, "index", Member::qualified), "table", member -> member.table().name())
        .text("is_unique", member -> yesOrNo(member.definition().isUnique()))
        .text("is_primary", member -> yesOrNo(member.definition().isPrimary()));
  }

  private static VirtualTable indexColumns() {
    return parts(
            "index_columns",
            "A row is a column of an index.",
            "index",
            context -> partsOf(indexesOf(context)))
        .integer("ordinal_position", Part::ordinal)
        .text(
            "ordering_specification",
            part ->
                ((Index) part.member().definition()).parts().get(part.ordinal() - 1).descending()
                    ? "DESC"
                    : "ASC");
  }

  private static SystemTable<Part> parts(
      String name, String description, String kind, Function<SystemContext, List<Part>> source) {
    SystemTable<Part> table =
        named(table(name, description, source), kind, part -> part.member().qualified());
    return named(table, "table", part -> part.owner().name()).text("column_name", Part::column);
  }

  private static List<Member<Index>> indexesOf(SystemContext context) {
    return members(context, Table::indexes, Index::name).stream()
        .filter(member -> member.definition().kind() != Index.Kind.ROW_ID)
        .toList();
  }

  private static List<Member<Index>> keys(SystemContext context) {
    return indexesOf(context).stream()
        .filter(member -> !member.definition().isStandalone())
        .toList();
  }

  private static List<Member<Check>> checks(SystemContext context) {
    return members(context, Table::checks, Check::name);
  }

  private static List<Member<Link>> links(SystemContext context) {
    Catalog catalog = context.catalog();
    return members(
        context,
        table ->
            table.foreignKeys().stream()
                .map(key -> new Link(key, catalog.table(key.parentId())))
                .toList(),
        link -> link.key().name());
  }

  private static <T> List<Member<T>> members(
      SystemContext context, Function<Table, List<T>> definitions, Function<T, String> name) {
    List<Member<T>> members = new ArrayList<>();
    for (Table table : context.catalog().tables()) {
      definitions
          .apply(table)
          .forEach(each -> members.add(new Member<>(table, name.apply(each), each)));
    }
    return members;
  }

  private static List<Part> partsOf(List<Member<Index>> indexes) {
    return indexes.stream()
        .flatMap(index -> numbered(index, index.table(), index.definition().columns()))
        .toList();
  }

  private static Stream<Part> childParts(Member<Link> member) {
    ForeignKey key = member.definition().key();
    List<Integer> referenced = member.definition().referenced().columns();
    return IntStream.range(0, key.columns().size())
        .mapToObj(
            i ->
                new Part(
                    member,
                    member.table(),
                    key.columns().get(i),
                    i + 1,
                    referenced.indexOf(key.parentColumns().get(i)) + 1));
  }

  private static Stream<Part> parentParts(Member<Link> member) {
    return numbered(
        member, member.definition().parent(), member.definition().key().parentColumns());
  }

  private static Stream<Part> numbered(Member<?> member, Table owner, List<Integer> positions) {
    return IntStream.range(0, positions.size())
        .mapToObj(i -> new Part(member, owner, positions.get(i), i + 1, null));
  }

  private static List<Part> concat(
      List<Part> keys, List<Member<Link>> links, Function<Member<Link>, Stream<Part>> parts) {
    return Stream.concat(keys.stream(), links.stream().flatMap(parts)).toList();
  }

  private static String typeOf(Object definition) {
    if (definition instanceof Index index) {
      return index.isPrimary() ? "PRIMARY KEY" : "UNIQUE";
    }
    return definition instanceof Check ? "CHECK" : "FOREIGN KEY";
  }
}
