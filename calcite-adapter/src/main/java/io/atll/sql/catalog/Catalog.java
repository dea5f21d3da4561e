package io.atll.sql.catalog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One version of everything that a database defines. Immutable: DDL builds a new one, which shares
 * the unchanged definitions. Lookups ignore letter case and give null for an unknown name.
 */
public final class Catalog {
  /** Ids below this belong to the built-in schemas and to the catalog's own key prefix. */
  public static final long FIRST_ID = 8;

  private static final AtomicLong VERSIONS = new AtomicLong();
  private static final Comparator<QualifiedName> BY_NAME =
      Comparator.comparing(QualifiedName::schema, String.CASE_INSENSITIVE_ORDER)
          .thenComparing(QualifiedName::name, String.CASE_INSENSITIVE_ORDER);

  private final long version = VERSIONS.incrementAndGet();
  private final Map<Long, Definition> definitions;
  private final Map<String, Schema> schemas;
  private final Map<String, Relation> relations;
  private final Map<String, Sequence> sequences;
  private final Map<Long, TableStatistics> statistics;
  private final List<Routine> routines;

  private Catalog(List<Routine> routines) {
    this.definitions = new HashMap<>();
    this.schemas = new HashMap<>();
    this.relations = new HashMap<>();
    this.sequences = new HashMap<>();
    this.statistics = new HashMap<>();
    this.routines = routines;
  }

  private Catalog(Catalog from) {
    this.definitions = new HashMap<>(from.definitions);
    this.schemas = new HashMap<>(from.schemas);
    this.relations = new HashMap<>(from.relations);
    this.sequences = new HashMap<>(from.sequences);
    this.statistics = new HashMap<>(from.statistics);
    this.routines = from.routines;
  }

  /** The catalog of an empty database: the three built-in schemas and the given built-ins. */
  public static Catalog of(List<? extends VirtualTable> tables, List<? extends Routine> routines) {
    Catalog catalog = new Catalog(List.copyOf(routines));
    catalog.add(new Schema(1, Schema.PUBLIC, null));
    catalog.add(new Schema(2, Schema.SYS, null));
    catalog.add(new Schema(3, Schema.INFORMATION_SCHEMA, null));
    for (VirtualTable table : tables) {
      catalog.relations.put(table.name().folded(), table);
    }
    return catalog;
  }

  /** Differs between any two catalogs in this JVM, so a plan is valid while this is unchanged. */
  public long version() {
    return version;
  }

  public @Nullable Schema schema(String name) {
    return schemas.get(Names.fold(name));
  }

  /** Every schema, by name. */
  public List<Schema> schemas() {
    return schemas.values().stream()
        .sorted(Comparator.comparing(Schema::name, String.CASE_INSENSITIVE_ORDER))
        .toList();
  }

  public @Nullable Relation relation(String schema, String name) {
    return relations.get(new QualifiedName(schema, name).folded());
  }

  /** Looks up an unqualified name: in the current schema, and then in {@code sys}. */
  public @Nullable Relation resolve(String currentSchema, String name) {
    Relation relation = relation(currentSchema, name);
    return relation != null ? relation : relation(Schema.SYS, name);
  }

  /**
   * Reads a name that was given as text: plain or dotted, with parts that may be double-quoted. The
   * relation need not exist, but one whose name is the whole text comes first.
   */
  public QualifiedName qualify(String currentSchema, String text) {
    Relation whole = relation(currentSchema, text);
    if (whole != null) {
      return whole.name();
    }
    List<String> parts = Names.split(text);
    String schemaName = parts.size() == 1 ? currentSchema : parts.get(0);
    Schema schema = schema(schemaName);
    return new QualifiedName(
        schema == null ? schemaName : schema.name(), parts.get(parts.size() - 1));
  }

  /** Every table, view and built-in table, by schema and name. */
  public List<Relation> relations() {
    return relations.values().stream()
        .sorted(Comparator.comparing(Relation::name, BY_NAME))
        .toList();
  }

  /** Every stored table, oldest first. */
  public List<Table> tables() {
    return all(Table.class);
  }

  /** Every view, oldest first. */
  public List<View> views() {
    return all(View.class);
  }

  public @Nullable Sequence sequence(String schema, String name) {
    return sequences.get(new QualifiedName(schema, name).folded());
  }

  /** Every sequence, those of identity columns included, oldest first. */
  public List<Sequence> sequences() {
    return all(Sequence.class);
  }

  public @Nullable Definition definition(long id) {
    return definitions.get(id);
  }

  /** The table that another definition in this catalog refers to. */
  public Table table(long id) {
    return required(id, Table.class);
  }

  /** The sequence that another definition in this catalog refers to. */
  public Sequence sequence(long id) {
    return required(id, Sequence.class);
  }

  /** The tables with a foreign key to {@code parent}, which may include itself. */
  public List<Table> children(Table parent) {
    List<Table> children = new ArrayList<>();
    for (Definition definition : definitions.values()) {
      if (definition instanceof Table table && refersTo(table, parent)) {
        children.add(table);
      }
    }
    children.sort(Comparator.comparingLong(Table::id));
    return children;
  }

  /** What the last ANALYZE found, if the table has had one. */
  public @Nullable TableStatistics statistics(Table table) {
    TableStatistics found = statistics.get(table.id());
    return TableStatistics.NONE.equals(found) ? null : found;
  }

  public @Nullable Routine routine(String name) {
    for (Routine routine : routines) {
      if (Names.match(routine.name(), name)) {
        return routine;
      }
    }
    return null;
  }

  public List<Routine> routines() {
    return routines;
  }

  /** Adds a definition, or replaces the one with its id. The caller has checked its name. */
  public Catalog with(Definition definition) {
    return with(CatalogChanges.NONE.with(definition));
  }

  /** This catalog after the changes. */
  public Catalog with(CatalogChanges changes) {
    if (changes.isEmpty()) {
      return this;
    }
    Catalog next = new Catalog(this);
    // Every old name goes before any new one comes, because objects may have swapped names.
    changes.dropped().forEach(next::remove);
    changes.defined().keySet().forEach(next::remove);
    changes.defined().values().forEach(next::add);
    next.statistics.putAll(changes.statistics());
    changes.dropped().forEach(next.statistics::remove);
    return next;
  }

  private static boolean refersTo(Table table, Table parent) {
    for (ForeignKey key : table.foreignKeys()) {
      if (key.parentId() == parent.id()) {
        return true;
      }
    }
    return false;
  }

  private <T extends Definition> List<T> all(Class<T> kind) {
    return definitions.values().stream()
        .filter(kind::isInstance)
        .sorted(Comparator.comparingLong(Definition::id))
        .map(kind::cast)
        .toList();
  }

  private <T extends Definition> T required(long id, Class<T> kind) {
    Definition definition = definitions.get(id);
    if (definition == null) {
      throw new IllegalStateException("the catalog has no " + kind.getSimpleName() + " " + id);
    }
    return kind.cast(definition);
  }

  private void add(Definition definition) {
    definitions.put(definition.id(), definition);
    if (definition instanceof Schema schema) {
      schemas.put(Names.fold(schema.name()), schema);
    } else if (definition instanceof Relation relation) {
      relations.put(relation.name().folded(), relation);
    } else if (definition instanceof Sequence sequence) {
      sequences.put(sequence.name().folded(), sequence);
    }
  }

  private void remove(long id) {
    Definition definition = definitions.remove(id);
    if (definition instanceof Schema schema) {
      schemas.remove(Names.fold(schema.name()));
    } else if (definition instanceof Relation relation) {
      relations.remove(relation.name().folded());
    } else if (definition instanceof Sequence sequence) {
      sequences.remove(sequence.name().folded());
    }
  }
}
