package io.ogive.jdbc;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.setting.Settings;
import io.ogive.jdbc.error.SqlErrors;
import io.ogive.jdbc.session.Session;
import java.sql.Array;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Struct;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** A session, as JDBC sees it. Every statement commits by itself. */
final class OgiveConnection implements Connection {
  private final Session session;
  private final Set<OgiveStatement> statements = ConcurrentHashMap.newKeySet();
  private volatile boolean closed;

  OgiveConnection(Session session) {
    this.session = session;
  }

  Session session() {
    return session;
  }

  void forget(OgiveStatement statement) {
    statements.remove(statement);
  }

  void checkOpen() throws SQLException {
    if (closed) {
      throw SqlErrors.of(ErrorCode.CONNECTION_CLOSED, "the connection is closed");
    }
  }

  @Override
  public Statement createStatement() throws SQLException {
    checkOpen();
    OgiveStatement statement = new OgiveStatement(this);
    statements.add(statement);
    return statement;
  }

  @Override
  public Statement createStatement(int type, int concurrency) throws SQLException {
    return createStatement();
  }

  @Override
  public Statement createStatement(int type, int concurrency, int holdability) throws SQLException {
    return createStatement();
  }

  @Override
  public void close() throws SQLException {
    closed = true;
    try {
      for (OgiveStatement statement : statements) {
        statement.close();
      }
    } finally {
      SqlErrors.run(session::close);
    }
  }

  @Override
  public void abort(Executor executor) throws SQLException {
    close();
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  @Override
  public boolean isValid(int timeout) {
    return !closed;
  }

  @Override
  public boolean getAutoCommit() {
    return true;
  }

  @Override
  public void setAutoCommit(boolean on) throws SQLException {
    if (!on) {
      throw SqlErrors.notSupported("a transaction of several statements");
    }
  }

  @Override
  public void commit() throws SQLException {
    throw SqlErrors.of(ErrorCode.INVALID_TRANSACTION_STATE, "auto-commit is on");
  }

  @Override
  public void rollback() throws SQLException {
    throw SqlErrors.of(ErrorCode.INVALID_TRANSACTION_STATE, "auto-commit is on");
  }

  @Override
  public void rollback(Savepoint savepoint) throws SQLException {
    throw SqlErrors.notSupported("a savepoint");
  }

  @Override
  public Savepoint setSavepoint() throws SQLException {
    throw SqlErrors.notSupported("a savepoint");
  }

  @Override
  public Savepoint setSavepoint(String name) throws SQLException {
    throw SqlErrors.notSupported("a savepoint");
  }

  @Override
  public void releaseSavepoint(Savepoint savepoint) throws SQLException {
    throw SqlErrors.notSupported("a savepoint");
  }

  @Override
  public int getTransactionIsolation() {
    return TRANSACTION_SERIALIZABLE;
  }

  @Override
  public void setTransactionIsolation(int level) {}

  @Override
  public boolean isReadOnly() {
    return session.settings().get(Settings.READ_ONLY);
  }

  @Override
  public void setReadOnly(boolean hint) {}

  @Override
  public DatabaseMetaData getMetaData() throws SQLException {
    throw SqlErrors.notSupported("DatabaseMetaData");
  }

  @Override
  public PreparedStatement prepareStatement(String sql) throws SQLException {
    throw SqlErrors.notSupported("a prepared statement");
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int generatedKeys) throws SQLException {
    return prepareStatement(sql);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int[] keyColumns) throws SQLException {
    return prepareStatement(sql);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, String[] keyColumns) throws SQLException {
    return prepareStatement(sql);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency)
      throws SQLException {
    return prepareStatement(sql);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    return prepareStatement(sql);
  }

  @Override
  public CallableStatement prepareCall(String sql) throws SQLException {
    throw SqlErrors.notSupported("a stored procedure");
  }

  @Override
  public CallableStatement prepareCall(String sql, int type, int concurrency) throws SQLException {
    return prepareCall(sql);
  }

  @Override
  public CallableStatement prepareCall(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    return prepareCall(sql);
  }

  @Override
  public String nativeSQL(String sql) {
    return sql;
  }

  @Override
  public @Nullable String getCatalog() {
    return null;
  }

  @Override
  public void setCatalog(String catalog) {}

  @Override
  public @Nullable String getSchema() {
    return null;
  }

  @Override
  public void setSchema(String schema) {}

  @Override
  public int getHoldability() {
    return ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public void setHoldability(int holdability) {}

  @Override
  public Map<String, Class<?>> getTypeMap() {
    return new HashMap<>();
  }

  @Override
  public void setTypeMap(Map<String, Class<?>> types) {}

  @Override
  public Properties getClientInfo() {
    return new Properties();
  }

  @Override
  public @Nullable String getClientInfo(String name) {
    return null;
  }

  @Override
  public void setClientInfo(Properties properties) {}

  @Override
  public void setClientInfo(String name, String value) {}

  @Override
  public int getNetworkTimeout() {
    return 0;
  }

  @Override
  public void setNetworkTimeout(Executor executor, int millis) {}

  @Override
  public Array createArrayOf(String type, Object[] elements) throws SQLException {
    throw SqlErrors.notSupported("the type ARRAY");
  }

  @Override
  public Blob createBlob() throws SQLException {
    throw SqlErrors.notSupported("the type BLOB");
  }

  @Override
  public Clob createClob() throws SQLException {
    throw SqlErrors.notSupported("the type CLOB");
  }

  @Override
  public NClob createNClob() throws SQLException {
    throw SqlErrors.notSupported("the type NCLOB");
  }

  @Override
  public SQLXML createSQLXML() throws SQLException {
    throw SqlErrors.notSupported("the type XML");
  }

  @Override
  public Struct createStruct(String type, Object[] attributes) throws SQLException {
    throw SqlErrors.notSupported("the type STRUCT");
  }

  @Override
  public @Nullable SQLWarning getWarnings() {
    return null;
  }

  @Override
  public void clearWarnings() {}

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return SqlErrors.unwrap(this, type);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) {
    return type.isInstance(this);
  }
}
