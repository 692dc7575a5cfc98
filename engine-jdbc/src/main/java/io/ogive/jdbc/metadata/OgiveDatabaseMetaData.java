package io.ogive.jdbc.metadata;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.MetadataTable;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.setting.Settings;
import io.ogive.jdbc.error.SqlErrors;
import io.ogive.jdbc.result.OgiveResultSet;
import io.ogive.session.ResultRows;
import io.ogive.session.Session;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Describes the database as one connection sees it, with the changes of its open transaction. */
public final class OgiveDatabaseMetaData extends DriverFacts {
  private final Connection connection;

  /** Asked at each use, so that a closed connection's metadata does not hold the database. */
  private final Supplier<Session> session;

  private final boolean readOnly;
  private final String url;

  public OgiveDatabaseMetaData(Connection connection, Supplier<Session> session, String url) {
    this.connection = connection;
    this.session = session;
    this.readOnly = session.get().settings().get(Settings.READ_ONLY);
    this.url = url;
  }

  @Override
  public Connection getConnection() {
    return connection;
  }

  @Override
  public String getURL() {
    return url;
  }

  @Override
  public boolean isReadOnly() {
    return readOnly;
  }

  @Override
  public ResultSet getCatalogs() throws SQLException {
    return result(TableListings::catalogs);
  }

  @Override
  public ResultSet getSchemas() throws SQLException {
    return getSchemas(null, null);
  }

  @Override
  public ResultSet getSchemas(@Nullable String catalog, @Nullable String schema)
      throws SQLException {
    return result(() -> TableListings.schemas(MetadataSearch.like(catalog, schema, null)));
  }

  @Override
  public ResultSet getTableTypes() throws SQLException {
    return result(TableListings::tableTypes);
  }

  @Override
  public ResultSet getTables(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      String @Nullable [] types)
      throws SQLException {
    return read(
        state -> TableListings.tables(state, MetadataSearch.like(catalog, schema, table), types));
  }

  @Override
  public ResultSet getColumns(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      @Nullable String column)
      throws SQLException {
    return read(
        state ->
            TableListings.columns(
                state, MetadataSearch.like(catalog, schema, table), NamePattern.like(column)));
  }

  @Override
  public ResultSet getPrimaryKeys(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return read(
        state -> KeyListings.primaryKeys(state, MetadataSearch.exact(catalog, schema, table)));
  }

  @Override
  public ResultSet getIndexInfo(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      boolean unique,
      boolean approximate)
      throws SQLException {
    return read(
        state -> KeyListings.indexes(state, MetadataSearch.exact(catalog, schema, table), unique));
  }

  @Override
  public ResultSet getBestRowIdentifier(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      int scope,
      boolean nullable)
      throws SQLException {
    return read(
        state -> KeyListings.rowIdentifier(state, MetadataSearch.exact(catalog, schema, table)));
  }

  @Override
  public ResultSet getTypeInfo() throws SQLException {
    return result(TypeListings::types);
  }

  @Override
  public ResultSet getFunctions(
      @Nullable String catalog, @Nullable String schema, @Nullable String function)
      throws SQLException {
    return result(() -> FunctionListings.functions(MetadataSearch.like(catalog, schema, function)));
  }

  @Override
  public ResultSet getImportedKeys(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return none(ListingColumns.FOREIGN_KEYS);
  }

  @Override
  public ResultSet getExportedKeys(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return none(ListingColumns.FOREIGN_KEYS);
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
    return none(ListingColumns.FOREIGN_KEYS);
  }

  @Override
  public ResultSet getProcedures(
      @Nullable String catalog, @Nullable String schema, @Nullable String procedure)
      throws SQLException {
    return none(ListingColumns.PROCEDURES);
  }

  @Override
  public ResultSet getProcedureColumns(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String procedure,
      @Nullable String column)
      throws SQLException {
    return none(ListingColumns.PROCEDURE_COLUMNS);
  }

  @Override
  public ResultSet getFunctionColumns(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String function,
      @Nullable String column)
      throws SQLException {
    return none(ListingColumns.FUNCTION_COLUMNS);
  }

  @Override
  public ResultSet getColumnPrivileges(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      @Nullable String column)
      throws SQLException {
    return none(ListingColumns.COLUMN_PRIVILEGES);
  }

  @Override
  public ResultSet getTablePrivileges(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return none(ListingColumns.TABLE_PRIVILEGES);
  }

  @Override
  public ResultSet getVersionColumns(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return none(ListingColumns.ROW_COLUMNS);
  }

  @Override
  public ResultSet getUDTs(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String type,
      int @Nullable [] types)
      throws SQLException {
    return none(ListingColumns.USER_TYPES);
  }

  @Override
  public ResultSet getSuperTypes(
      @Nullable String catalog, @Nullable String schema, @Nullable String type)
      throws SQLException {
    return none(ListingColumns.SUPER_TYPES);
  }

  @Override
  public ResultSet getSuperTables(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return none(ListingColumns.SUPER_TABLES);
  }

  @Override
  public ResultSet getAttributes(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String type,
      @Nullable String attribute)
      throws SQLException {
    return none(ListingColumns.ATTRIBUTES);
  }

  @Override
  public ResultSet getClientInfoProperties() throws SQLException {
    return none(ListingColumns.CLIENT_INFO);
  }

  @Override
  public ResultSet getPseudoColumns(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String table,
      @Nullable String column)
      throws SQLException {
    return none(ListingColumns.PSEUDO_COLUMNS);
  }

  private ResultSet none(String header) throws SQLException {
    return result(() -> new MetadataTable(header));
  }

  private ResultSet read(Function<Catalog, MetadataTable> lister) throws SQLException {
    return result(() -> session.get().readCatalog(lister));
  }

  private ResultSet result(Supplier<MetadataTable> lister) throws SQLException {
    if (connection.isClosed()) {
      throw SqlErrors.of(ErrorCode.CONNECTION_CLOSED, "the connection is closed");
    }
    return SqlErrors.call(
        () -> {
          MetadataTable listing = lister.get();
          return new OgiveResultSet(ResultRows.of(listing.columns(), listing.rows()), null);
        });
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return SqlErrors.unwrap(this, type);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) {
    return SqlErrors.isWrapperFor(this, type);
  }
}
