package io.atll.jdbc;

import io.atll.jdbc.metadata.DriverCapabilities;
import io.atll.jdbc.metadata.EmptyListing;
import io.atll.jdbc.metadata.KeyListings;
import io.atll.jdbc.metadata.Listing;
import io.atll.jdbc.metadata.NameFilter;
import io.atll.jdbc.metadata.RoutineListings;
import io.atll.jdbc.metadata.Scope;
import io.atll.jdbc.metadata.TableListings;
import io.atll.jdbc.metadata.TypeListing;
import io.atll.sql.catalog.Catalog;
import io.atll.sql.function.Functions;
import io.atll.sql.session.OutputColumn;
import io.atll.sql.session.Session;
import io.atll.sql.session.SessionInfo;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Describes the product, and the catalog as the connection's transaction sees it. */
final class AtllDatabaseMetaData extends DriverCapabilities implements SelfWrapper {
  private final AtllConnection connection;

  AtllDatabaseMetaData(AtllConnection connection) {
    this.connection = connection;
  }

  private Catalog catalog() throws SQLException {
    return connection.ask(Session::catalog);
  }

  private static String commaSeparated(List<String> words) {
    return String.join(",", words).toUpperCase(Locale.ROOT);
  }

  private ResultSet resultSet(Listing listing) throws SQLException {
    connection.checkOpen();
    List<OutputColumn> columns =
        listing.columns().stream()
            .map(
                column ->
                    new OutputColumn(
                        column.name(), column.type(), true, "", "", column.name(), false))
            .toList();
    return new ScrollableResultSet(connection, null, columns, listing.rows());
  }

  @Override
  public Connection getConnection() {
    return connection;
  }

  @Override
  public String getURL() {
    return connection.url();
  }

  @Override
  public String getUserName() {
    return "";
  }

  @Override
  public boolean isReadOnly() throws SQLException {
    return connection.isReadOnly();
  }

  @Override
  public String getDatabaseProductName() {
    return Product.NAME;
  }

  @Override
  public String getDatabaseProductVersion() {
    return Product.VERSION;
  }

  @Override
  public int getDatabaseMajorVersion() {
    return Product.MAJOR_VERSION;
  }

  @Override
  public int getDatabaseMinorVersion() {
    return Product.MINOR_VERSION;
  }

  @Override
  public String getDriverName() {
    return Product.NAME + " JDBC driver";
  }

  @Override
  public String getDriverVersion() {
    return Product.VERSION;
  }

  @Override
  public int getDriverMajorVersion() {
    return Product.MAJOR_VERSION;
  }

  @Override
  public int getDriverMinorVersion() {
    return Product.MINOR_VERSION;
  }

  @Override
  public String getSQLKeywords() {
    return commaSeparated(SessionInfo.reservedWords());
  }

  @Override
  public String getNumericFunctions() {
    return commaSeparated(Functions.names(Functions.Category.NUMBER));
  }

  @Override
  public String getStringFunctions() {
    return commaSeparated(Functions.names(Functions.Category.TEXT));
  }

  @Override
  public String getSystemFunctions() {
    return commaSeparated(Functions.names(Functions.Category.SYSTEM));
  }

  @Override
  public String getTimeDateFunctions() {
    return commaSeparated(Functions.names(Functions.Category.DATE));
  }

  @Override
  public ResultSet getSchemas() throws SQLException {
    return resultSet(TableListings.schemas(catalog(), Scope.ALL));
  }

  @Override
  public ResultSet getSchemas(@Nullable String catalog, @Nullable String schema)
      throws SQLException {
    return resultSet(TableListings.schemas(catalog(), Scope.like(catalog, schema, null)));
  }

  @Override
  public ResultSet getTableTypes() throws SQLException {
    return resultSet(TableListings.tableTypes());
  }

  @Override
  public ResultSet getTables(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      String @Nullable [] types)
      throws SQLException {
    return resultSet(TableListings.tables(catalog(), Scope.like(catalog, schema, table), types));
  }

  @Override
  public ResultSet getColumns(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      @Nullable String column)
      throws SQLException {
    return resultSet(
        TableListings.columns(
            catalog(), Scope.like(catalog, schema, table), NameFilter.like(column)));
  }

  @Override
  public ResultSet getPrimaryKeys(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return resultSet(KeyListings.primaryKeys(catalog(), Scope.exact(catalog, schema, table)));
  }

  @Override
  public ResultSet getBestRowIdentifier(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      int scope,
      boolean nullable)
      throws SQLException {
    return resultSet(KeyListings.bestRowIdentifier(catalog(), Scope.exact(catalog, schema, table)));
  }

  @Override
  public ResultSet getIndexInfo(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      boolean unique,
      boolean approximate)
      throws SQLException {
    return resultSet(KeyListings.indexes(catalog(), Scope.exact(catalog, schema, table), unique));
  }

  @Override
  public ResultSet getImportedKeys(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return resultSet(KeyListings.importedKeys(catalog(), Scope.exact(catalog, schema, table)));
  }

  @Override
  public ResultSet getExportedKeys(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return resultSet(
        KeyListings.crossReference(catalog(), Scope.exact(catalog, schema, table), Scope.ALL));
  }

  @Override
  public ResultSet getCrossReference(
      @Nullable String parentCatalog,
      @Nullable String parentSchema,
      @Nullable String parentTable,
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table)
      throws SQLException {
    return resultSet(
        KeyListings.crossReference(
            catalog(),
            Scope.exact(parentCatalog, parentSchema, parentTable),
            Scope.exact(catalog, schema, table)));
  }

  @Override
  public ResultSet getTypeInfo() throws SQLException {
    return resultSet(TypeListing.types());
  }

  @Override
  public ResultSet getProcedures(
      @Nullable String catalog, @Nullable String schema, @Nullable String routine)
      throws SQLException {
    return resultSet(RoutineListings.procedures(catalog(), Scope.like(catalog, schema, routine)));
  }

  @Override
  public ResultSet getProcedureColumns(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String routine,
      @Nullable String column)
      throws SQLException {
    return resultSet(
        RoutineListings.procedureColumns(
            catalog(), Scope.like(catalog, schema, routine), NameFilter.like(column)));
  }

  @Override
  public ResultSet getFunctions(
      @Nullable String catalog, @Nullable String schema, @Nullable String routine)
      throws SQLException {
    return resultSet(RoutineListings.functions(catalog(), Scope.like(catalog, schema, routine)));
  }

  @Override
  public ResultSet getFunctionColumns(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String routine,
      @Nullable String column)
      throws SQLException {
    return resultSet(
        RoutineListings.functionColumns(
            catalog(), Scope.like(catalog, schema, routine), NameFilter.like(column)));
  }

  @Override
  public ResultSet getCatalogs() throws SQLException {
    return resultSet(EmptyListing.CATALOGS.listing());
  }

  @Override
  public ResultSet getTablePrivileges(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return resultSet(EmptyListing.TABLE_PRIVILEGES.listing());
  }

  @Override
  public ResultSet getColumnPrivileges(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      @Nullable String column)
      throws SQLException {
    return resultSet(EmptyListing.COLUMN_PRIVILEGES.listing());
  }

  @Override
  public ResultSet getVersionColumns(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return resultSet(EmptyListing.VERSION_COLUMNS.listing());
  }

  @Override
  public ResultSet getPseudoColumns(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      @Nullable String column)
      throws SQLException {
    return resultSet(EmptyListing.PSEUDO_COLUMNS.listing());
  }

  @Override
  public ResultSet getUDTs(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String type,
      int @Nullable [] types)
      throws SQLException {
    return resultSet(EmptyListing.USER_TYPES.listing());
  }

  @Override
  public ResultSet getSuperTypes(
      @Nullable String catalog, @Nullable String schema, @Nullable String type)
      throws SQLException {
    return resultSet(EmptyListing.SUPER_TYPES.listing());
  }

  @Override
  public ResultSet getSuperTables(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return resultSet(EmptyListing.SUPER_TABLES.listing());
  }

  @Override
  public ResultSet getAttributes(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String type,
      @Nullable String attribute)
      throws SQLException {
    return resultSet(EmptyListing.ATTRIBUTES.listing());
  }

  @Override
  public ResultSet getClientInfoProperties() throws SQLException {
    return resultSet(EmptyListing.CLIENT_INFO.listing());
  }
}
