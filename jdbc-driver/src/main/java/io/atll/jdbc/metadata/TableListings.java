package io.atll.jdbc.metadata;

import io.atll.jdbc.value.JdbcTypes;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.catalog.Column;
import io.atll.sql.catalog.Relation;
import io.atll.sql.catalog.Schema;
import io.atll.sql.catalog.Table;
import io.atll.sql.catalog.View;
import io.atll.sql.catalog.VirtualTable;
import io.atll.sql.type.DataType;
import java.sql.DatabaseMetaData;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Schemas, tables and columns, laid out as {@link DatabaseMetaData} specifies. */
public final class TableListings {
  private static final String SYSTEM_TABLE = "SYSTEM TABLE";
  private static final String TABLE = "TABLE";
  private static final String VIEW = "VIEW";

  private TableListings() {}

  public static Listing schemas(Catalog catalog, Scope scope) {
    Listing listing = new Listing("TABLE_SCHEM TABLE_CATALOG");
    for (Schema schema : catalog.schemas()) {
      if (scope.schemas().matches(schema.name())) {
        listing.add(schema.name(), null);
      }
    }
    return listing.sortedBy("TABLE_SCHEM");
  }

  public static Listing tableTypes() {
    Listing listing = new Listing("TABLE_TYPE");
    List.of(SYSTEM_TABLE, TABLE, VIEW).forEach(listing::add);
    return listing;
  }

  public static Listing tables(Catalog catalog, Scope scope, String @Nullable [] types) {
    Listing listing =
        new Listing(
            """
        TABLE_CAT TABLE_SCHEM TABLE_NAME TABLE_TYPE REMARKS TYPE_CAT TYPE_SCHEM TYPE_NAME
        SELF_REFERENCING_COL_NAME REF_GENERATION""");
    for (Relation relation : scope.relations(catalog)) {
      String type =
          relation instanceof Table ? TABLE : relation instanceof View ? VIEW : SYSTEM_TABLE;
      if (types == null || Arrays.stream(types).anyMatch(type::equalsIgnoreCase)) {
        listing.add(
            null,
            relation.name().schema(),
            relation.name().name(),
            type,
            remarks(relation),
            null,
            null,
            null,
            null,
            null);
      }
    }
    return listing.sortedBy("TABLE_TYPE", "TABLE_SCHEM", "TABLE_NAME");
  }

  public static Listing columns(Catalog catalog, Scope scope, NameFilter names) {
    Listing listing =
        new Listing(
            """
        TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME DATA_TYPE:int TYPE_NAME COLUMN_SIZE:int
        BUFFER_LENGTH:int DECIMAL_DIGITS:int NUM_PREC_RADIX:int NULLABLE:int REMARKS COLUMN_DEF
        SQL_DATA_TYPE:int SQL_DATETIME_SUB:int CHAR_OCTET_LENGTH:int ORDINAL_POSITION:int
        IS_NULLABLE SCOPE_CATALOG SCOPE_SCHEMA SCOPE_TABLE SOURCE_DATA_TYPE:short
        IS_AUTOINCREMENT IS_GENERATEDCOLUMN""");
    for (Relation relation : scope.relations(catalog)) {
      int position = 0;
      for (Column column : relation.columns()) {
        position++;
        if (!names.matches(column.name())) {
          continue;
        }
        DataType type = column.type();
        listing.add(
            null,
            relation.name().schema(),
            relation.name().name(),
            column.name(),
            type.kind().jdbcType(),
            type.sqlName(),
            JdbcTypes.precision(type),
            null,
            TypeListing.decimalDigits(type),
            TypeListing.radix(type),
            column.nullable() ? DatabaseMetaData.columnNullable : DatabaseMetaData.columnNoNulls,
            column.comment(),
            column.defaultSql(),
            null,
            null,
            TypeListing.octetLength(type),
            position,
            yesOrNo(column.nullable()),
            null,
            null,
            null,
            null,
            yesOrNo(column.identity() != null),
            yesOrNo(false));
      }
    }
    return listing.sortedBy("TABLE_SCHEM", "TABLE_NAME");
  }

  private static @Nullable String remarks(Relation relation) {
    if (relation instanceof Table table) {
      return table.comment();
    }
    return relation instanceof View view ? view.comment() : ((VirtualTable) relation).description();
  }

  private static String yesOrNo(boolean truth) {
    return truth ? "YES" : "NO";
  }
}
