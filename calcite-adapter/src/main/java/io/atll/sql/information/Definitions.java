package io.atll.sql.information;

import static io.atll.sql.parse.Parser.quoteIfNeeded;

import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.ForeignKey;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.QualifiedName;
import io.atll.sql.catalog.Relation;
import io.atll.sql.catalog.Schema;
import io.atll.sql.catalog.Sequence;
import io.atll.sql.catalog.SystemContext;
import io.atll.sql.catalog.SystemTable;
import io.atll.sql.catalog.Table;
import io.atll.sql.catalog.View;
import io.atll.sql.catalog.VirtualTable;
import io.atll.sql.type.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * {@code sys.definitions}: statements that recreate the catalog when run in order. Rows can be
 * loaded once the last table is created.
 */
final class Definitions {
  private record Step(
      int position,
      String schema,
      String object,
      @Nullable String table,
      String kind,
      String sql) {}

  private final SystemContext context;
  private final Catalog catalog;
  private final List<Step> steps = new ArrayList<>();
  private final Set<Long> listedViews = new HashSet<>();

  private Definitions(SystemContext context) {
    this.context = context;
    this.catalog = context.catalog();
  }

  static VirtualTable table() {
    return new SystemTable<>(
            "definitions",
            "A row is one of the statements that, in order, recreate the schema.",
            context -> new Definitions(context).list())
        .integer("position", Step::position)
        .text("schema_name", Step::schema)
        .text("object_name", Step::object)
        .text("table_name", Step::table)
        .text("kind", Step::kind)
        .text("sql", Step::sql);
  }

  private List<Step> list() {
    List<Sequence> standalone =
        catalog.sequences().stream().filter(each -> !each.isIdentity()).toList();
    List<Table> tables = catalog.tables();
    catalog.schemas().stream().filter(schema -> !schema.isSystem()).forEach(this::addSchema);
    standalone.forEach(
        each -> add(each.name(), null, "SEQUENCE", DefinitionSql.createSequence(each)));
    tables.forEach(table -> add(table, "TABLE", DefinitionSql.createTable(catalog, table)));
    tables.forEach(this::addIndexes);
    tables.forEach(this::addForeignKeys);
    catalog.views().forEach(this::addView);
    tables.forEach(table -> addComments(table, "TABLE"));
    catalog.views().forEach(view -> addComments(view, "VIEW"));
    standalone.forEach(
        each -> addRestart(each, null, "ALTER SEQUENCE " + DefinitionSql.name(each.name())));
    tables.forEach(this::addRestarts);
    return steps;
  }

  private void addSchema(Schema schema) {
    QualifiedName name = new QualifiedName(schema.name(), schema.name());
    if (!schema.name().equals(Schema.PUBLIC)) {
      add(name, null, "SCHEMA", "CREATE SCHEMA " + quoteIfNeeded(schema.name()));
    }
    if (schema.comment() != null) {
      add(
          name,
          null,
          "COMMENT",
          comment("SCHEMA " + quoteIfNeeded(schema.name()), schema.comment()));
    }
  }

  private void addIndexes(Table table) {
    for (Index index : table.indexes()) {
      if (index.isStandalone()) {
        add(member(table, index.name()), table, "INDEX", DefinitionSql.createIndex(table, index));
      }
    }
  }

  private void addForeignKeys(Table table) {
    for (ForeignKey key : table.foreignKeys()) {
      String sql = DefinitionSql.addForeignKey(table, key, catalog.table(key.parentId()));
      add(member(table, key.name()), table, "FOREIGN KEY", sql);
    }
  }

  private void addView(View view) {
    if (!listedViews.add(view.id())) {
      return;
    }
    for (long id : view.dependencies()) {
      if (catalog.definition(id) instanceof View inner) {
        addView(inner);
      }
    }
    boolean elsewhere =
        !view.searchSchema().equals(Schema.PUBLIC) && catalog.schema(view.searchSchema()) != null;
    if (elsewhere) {
      add(view, "VIEW", "SET SCHEMA " + quoteIfNeeded(view.searchSchema()));
    }
    add(view, "VIEW", DefinitionSql.createView(view));
    if (elsewhere) {
      add(view, "VIEW", "SET SCHEMA " + Schema.PUBLIC);
    }
  }

  private void addComments(Relation relation, String kind) {
    String name = DefinitionSql.name(relation.name());
    if (relation.comment() != null) {
      add(relation, "COMMENT", comment(kind + " " + name, relation.comment()));
    }
    for (Column column : relation.columns()) {
      if (column.comment() != null) {
        add(
            relation,
            "COMMENT",
            comment("COLUMN " + name + "." + quoteIfNeeded(column.name()), column.comment()));
      }
    }
  }

  private void addRestarts(Table table) {
    for (Column column : table.columns()) {
      Column.Identity identity = column.identity();
      if (identity != null) {
        String target =
            DefinitionSql.name(table.name()) + " ALTER COLUMN " + quoteIfNeeded(column.name());
        addRestart(catalog.sequence(identity.sequenceId()), table, "ALTER TABLE " + target);
      }
    }
  }

  private void addRestart(Sequence sequence, @Nullable Table table, String alter) {
    long limit = sequence.increment() > 0 ? sequence.maximum() : sequence.minimum();
    long next = context.peekValue(sequence).orElse(limit);
    if (next != sequence.start()) {
      add(sequence.name(), table, "RESTART", alter + " RESTART WITH " + next);
    }
  }

  private void add(Relation relation, String kind, String sql) {
    add(relation.name(), relation, kind, sql);
  }

  private void add(QualifiedName object, @Nullable Relation owner, String kind, String sql) {
    String table = owner == null ? null : owner.name().name();
    steps.add(new Step(steps.size() + 1, object.schema(), object.name(), table, kind, sql));
  }

  private static QualifiedName member(Table table, String name) {
    return new QualifiedName(table.name().schema(), name);
  }

  private static String comment(String target, String text) {
    return "COMMENT ON " + target + " IS " + Values.literal(text);
  }
}
