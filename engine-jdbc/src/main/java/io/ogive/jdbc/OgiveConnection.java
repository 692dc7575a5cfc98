package io.ogive.jdbc;

import com.google.common.collect.MapMaker;
import io.ogive.core.catalog.InformationSchema;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.setting.Settings;
import io.ogive.jdbc.error.SqlErrors;
import io.ogive.jdbc.metadata.OgiveDatabaseMetaData;
import io.ogive.jdbc.parameter.Plans;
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
import java.sql.SQLClientInfoException;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Struct;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** A session, as JDBC sees it. */
final class OgiveConnection implements Connection {
  private final Session session;
  private final String url;

  /** Held weakly, so that an abandoned statement lets go of its query. */
  private final Set<OgiveStatement> statements =
      Collections.newSetFromMap(new MapMaker().weakKeys().makeMap());

  private volatile boolean closed;

  OgiveConnection(Session session, String url) {
    this.url = url;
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
    OgiveStatement statement = new OgiveStatement(this, /* poolable= */ false);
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
    SqlErrors.checkGiven(executor, "the executor");
    close();
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  @Override
  public boolean isValid(int timeout) throws SQLException {
    if (timeout < 0) {
      throw SqlErrors.of(ErrorCode.INVALID_ARGUMENT, "the timeout must not be negative");
    }
    return !closed;
  }

  @Override
  public boolean getAutoCommit() throws SQLException {
    checkOpen();
    return session.autoCommit();
  }

  @Override
  public void setAutoCommit(boolean on) throws SQLException {
    checkOpen();
    SqlErrors.run(() -> session.setAutoCommit(on));
  }

  @Override
  public void commit() throws SQLException {
    checkTransactional();
    SqlErrors.run(session::commit);
  }

  @Override
  public void rollback() throws SQLException {
    checkTransactional();
    SqlErrors.run(session::rollback);
  }

  /** Under auto-commit, only a transaction that SQL began is there to end. */
  private void checkTransactional() throws SQLException {
    if (getAutoCommit() && !session.inTransaction()) {
      throw SqlErrors.of(ErrorCode.INVALID_TRANSACTION_STATE, "auto-commit is on");
    }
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
  public int getTransactionIsolation() throws SQLException {
    checkOpen();
    return TRANSACTION_SERIALIZABLE;
  }

  @Override
  public void setTransactionIsolation(int level) throws SQLException {
    checkOpen();
  }

  @Override
  public boolean isReadOnly() throws SQLException {
    checkOpen();
    return session.settings().get(Settings.READ_ONLY);
  }

  @Override
  public void setReadOnly(boolean hint) throws SQLException {
    checkOpen();
  }

  @Override
  public DatabaseMetaData getMetaData() throws SQLException {
    checkOpen();
    return new OgiveDatabaseMetaData(this, session, url);
  }

  @Override
  public PreparedStatement prepareStatement(String sql) throws SQLException {
    checkOpen();
    SqlErrors.checkGiven(sql, "the SQL text");
    OgivePreparedStatement statement =
        new OgivePreparedStatement(this, SqlErrors.call(() -> new Plans(session, sql)));
    statements.add(statement);
    return statement;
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
  public String nativeSQL(String sql) throws SQLException {
    checkOpen();
    return sql;
  }

  @Override
  public String getCatalog() throws SQLException {
    checkOpen();
    return InformationSchema.CATALOG;
  }

  @Override
  public void setCatalog(String catalog) throws SQLException {
    checkOpen();
  }

  @Override
  public String getSchema() throws SQLException {
    checkOpen();
    return InformationSchema.PUBLIC;
  }

  @Override
  public void setSchema(String schema) throws SQLException {
    checkOpen();
  }

  @Override
  public int getHoldability() throws SQLException {
    checkOpen();
    return ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public void setHoldability(int holdability) throws SQLException {
    checkOpen();
  }

  @Override
  public Map<String, Class<?>> getTypeMap() throws SQLException {
    checkOpen();
    return new HashMap<>();
  }

  @Override
  public void setTypeMap(Map<String, Class<?>> types) throws SQLException {
    checkOpen();
  }

  @Override
  public Properties getClientInfo() throws SQLException {
    checkOpen();
    return new Properties();
  }

  @Override
  public @Nullable String getClientInfo(String name) throws SQLException {
    checkOpen();
    return null;
  }

  @Override
  public void setClientInfo(Properties properties) throws SQLClientInfoException {
    checkOpenForClientInfo();
  }

  @Override
  public void setClientInfo(String name, String value) throws SQLClientInfoException {
    checkOpenForClientInfo();
  }

  private void checkOpenForClientInfo() throws SQLClientInfoException {
    try {
      checkOpen();
    } catch (SQLException failure) {
      throw new SQLClientInfoException(
          failure.getMessage(), failure.getSQLState(), Map.of(), failure);
    }
  }

  @Override
  public int getNetworkTimeout() throws SQLException {
    checkOpen();
    return 0;
  }

  @Override
  public void setNetworkTimeout(Executor executor, int millis) throws SQLException {
    checkOpen();
  }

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
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return null;
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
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
