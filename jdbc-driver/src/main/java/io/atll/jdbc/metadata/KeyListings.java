package io.atll.jdbc.metadata;

import static java.util.Objects.requireNonNull;

import io.atll.jdbc.value.JdbcTypes;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.ForeignKey;
import io.atll.sql.catalog.Index;
import io.atll.sql.catalog.Table;
import io.atll.sql.catalog.TableStatistics;
import io.atll.sql.type.DataType;
import java.sql.DatabaseMetaData;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keys and indexes, laid out as {@link DatabaseMetaData} specifies. The row id stays hidden. */
public final class KeyListings {
  static final String ROW_COLUMNS =
      """
      SCOPE:short COLUMN_NAME DATA_TYPE:int TYPE_NAME COLUMN_SIZE:int BUFFER_LENGTH:int
      DECIMAL_DIGITS:short PSEUDO_COLUMN:short""";

  private KeyListings() {}

  public static Listing primaryKeys(Catalog catalog, Scope scope) {
    Listing listing =
        new Listing("TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME KEY_SEQ:short PK_NAME");
    for (Table table : scope.tables(catalog)) {
      List<Column> key = primaryKey(table);
      for (int i = 0; i < key.size(); i++) {
        listing.add(
            null,
            table.name().schema(),
            table.name().name(),
            key.get(i).name(),
            i + 1,
            table.primaryIndex().name());
      }
    }
    return listing.sortedBy("TABLE_SCHEM", "TABLE_NAME", "COLUMN_NAME");
  }

  public static Listing bestRowIdentifier(Catalog catalog, Scope scope) {
    Listing listing = new Listing(ROW_COLUMNS);
    for (Table table : scope.tables(catalog)) {
      for (Column column : primaryKey(table)) {
        DataType type = column.type();
        listing.add(
            DatabaseMetaData.bestRowSession,
            column.name(),
            type.kind().jdbcType(),
            type.sqlName(),
            JdbcTypes.precision(type),
            null,
            TypeListing.decimalDigits(type),
            DatabaseMetaData.bestRowNotPseudo);
      }
    }
    return listing;
  }

  public static Listing indexes(Catalog catalog, Scope scope, boolean uniqueOnly) {
    Listing listing =
        new Listing(
            """
        TABLE_CAT TABLE_SCHEM TABLE_NAME NON_UNIQUE:boolean INDEX_QUALIFIER INDEX_NAME TYPE:short
        ORDINAL_POSITION:short COLUMN_NAME ASC_OR_DESC CARDINALITY:long PAGES:long
        FILTER_CONDITION""");
    for (Table table : scope.tables(catalog)) {
      for (Index index : table.hasRowId() ? table.secondaryIndexes() : table.indexes()) {
        if (uniqueOnly && !index.isUnique()) {
          continue;
        }
        int position = 0;
        for (Index.Part part : index.parts()) {
          listing.add(
              null,
              table.name().schema(),
              table.name().name(),
              !index.isUnique(),
              null,
              index.name(),
              index.isPrimary()
                  ? DatabaseMetaData.tableIndexClustered
                  : DatabaseMetaData.tableIndexOther,
              ++position,
              table.column(part.column()).name(),
              part.descending() ? "D" : "A",
              distinctKeys(catalog.statistics(table), index),
              null,
              null);
        }
      }
    }
    return listing.sortedBy("NON_UNIQUE", "TYPE", "INDEX_NAME");
  }

  public static Listing importedKeys(Catalog catalog, Scope children) {
    return foreignKeys(catalog, Scope.ALL, children)
        .sortedBy("PKTABLE_SCHEM", "PKTABLE_NAME", "KEY_SEQ");
  }

  public static Listing crossReference(Catalog catalog, Scope parents, Scope children) {
    return foreignKeys(catalog, parents, children)
        .sortedBy("FKTABLE_SCHEM", "FKTABLE_NAME", "KEY_SEQ");
  }

  private static Listing foreignKeys(Catalog catalog, Scope parents, Scope children) {
    Listing listing =
        new Listing(
            """
        PKTABLE_CAT PKTABLE_SCHEM PKTABLE_NAME PKCOLUMN_NAME FKTABLE_CAT FKTABLE_SCHEM
        FKTABLE_NAME FKCOLUMN_NAME KEY_SEQ:short UPDATE_RULE:short DELETE_RULE:short FK_NAME
        PK_NAME DEFERRABILITY:short""");
    for (Table child : children.tables(catalog)) {
      for (ForeignKey key : child.foreignKeys()) {
        Table parent = catalog.table(key.parentId());
        if (!parents.contains(parent)) {
          continue;
        }
        Index target = requireNonNull(parent.uniqueIndexOn(key.parentColumns()));
        for (int i = 0; i < key.columns().size(); i++) {
          listing.add(
              null,
              parent.name().schema(),
              parent.name().name(),
              parent.column(key.parentColumns().get(i)).name(),
              null,
              child.name().schema(),
              child.name().name(),
              child.column(key.columns().get(i)).name(),
              i + 1,
              rule(key.onUpdate()),
              rule(key.onDelete()),
              key.name(),
              target.name(),
              DatabaseMetaData.importedKeyNotDeferrable);
        }
      }
    }
    return listing;
  }

  private static List<Column> primaryKey(Table table) {
    return table.hasRowId()
        ? List.of()
        : table.primaryIndex().columns().stream().map(table::column).toList();
  }

  private static @Nullable Long distinctKeys(@Nullable TableStatistics statistics, Index index) {
    List<Long> counts = statistics == null ? null : statistics.distinctPrefixes().get(index.id());
    return counts == null || counts.isEmpty() ? null : counts.get(counts.size() - 1);
  }

  private static int rule(ForeignKey.Action action) {
    return switch (action) {
      case NO_ACTION -> DatabaseMetaData.importedKeyNoAction;
      case RESTRICT -> DatabaseMetaData.importedKeyRestrict;
      case CASCADE -> DatabaseMetaData.importedKeyCascade;
      case SET_NULL -> DatabaseMetaData.importedKeySetNull;
      case SET_DEFAULT -> DatabaseMetaData.importedKeySetDefault;
    };
  }
}
