package io.ogive.jdbc;

import com.google.common.collect.MapMaker;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.setting.Settings;
import io.ogive.jdbc.error.SqlErrors;
import io.ogive.jdbc.escape.NativeSql;
import io.ogive.jdbc.metadata.OgiveDatabaseMetaData;
import io.ogive.jdbc.parameter.NestedLiterals;
import io.ogive.jdbc.result.OgiveArray;
import io.ogive.jdbc.result.OgiveStruct;
import io.ogive.session.Session;
import io.ogive.session.SqlVocabulary;
import io.ogive.session.parameter.PreparedPlans;
import java.sql.Array;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.DatabaseMetaData;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Struct;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** A session, as JDBC sees it. */
final class OgiveConnection extends ConnectionOptions {
  private final String url;

  /** Held weakly, so that an abandoned statement lets go of its query. */
  private final Set<OgiveStatement> statements =
      Collections.newSetFromMap(new MapMaker().weakKeys().makeMap());

  /** Null once closed, so that a reference to the connection does not hold the database. */
  private volatile @Nullable Session session;

  OgiveConnection(Session session, String url) {
    super(session.settings().get(Settings.READ_ONLY));
    this.url = url;
    this.session = session;
  }

  Session session() {
    Session open = session;
    if (open == null) {
      throw Session.closedError();
    }
    return open;
  }

  void forget(OgiveStatement statement) {
    statements.remove(statement);
  }

  @Override
  List<String> takeNotices() {
    Session open = session;
    return open == null ? List.of() : open.takeNotices();
  }

  @Override
  void checkOpen() throws SQLException {
    if (isClosed()) {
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
    return createStatement(type, concurrency, getHoldability());
  }

  @Override
  public Statement createStatement(int type, int concurrency, int holdability) throws SQLException {
    checkResults(type, concurrency, holdability);
    return createStatement();
  }

  @Override
  public void close() throws SQLException {
    Session closing = session;
    if (closing == null) {
      return;
    }
    session = null;
    try {
      for (OgiveStatement statement : statements) {
        statement.close();
      }
    } finally {
      SqlErrors.run(closing::close);
    }
  }

  @Override
  public void abort(Executor executor) throws SQLException {
    SqlErrors.checkGiven(executor, "the executor");
    close();
  }

  @Override
  public boolean isClosed() {
    return session == null;
  }

  @Override
  public boolean isValid(int timeout) throws SQLException {
    if (timeout < 0) {
      throw SqlErrors.of(ErrorCode.INVALID_ARGUMENT, "the timeout must not be negative");
    }
    return !isClosed();
  }

  @Override
  public boolean getAutoCommit() throws SQLException {
    checkOpen();
    return SqlErrors.call(this::session).autoCommit();
  }

  @Override
  public void setAutoCommit(boolean on) throws SQLException {
    checkOpen();
    SqlErrors.run(() -> session().setAutoCommit(on));
  }

  @Override
  public void commit() throws SQLException {
    checkTransactional();
    SqlErrors.run(() -> session().commit());
  }

  @Override
  public void rollback() throws SQLException {
    checkTransactional();
    SqlErrors.run(() -> session().rollback());
  }

  /** Under auto-commit, only a transaction that SQL began is there to end. */
  private void checkTransactional() throws SQLException {
    if (getAutoCommit() && !SqlErrors.call(this::session).inTransaction()) {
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
  public DatabaseMetaData getMetaData() throws SQLException {
    checkOpen();
    return SqlErrors.call(() -> new OgiveDatabaseMetaData(this, this::session, url));
  }

  @Override
  public PreparedStatement prepareStatement(String sql) throws SQLException {
    return prepare(sql, /* callable= */ false);
  }

  private OgivePreparedStatement prepare(String sql, boolean callable) throws SQLException {
    checkOpen();
    SqlErrors.checkGiven(sql, "the SQL text");
    NativeSql text =
        SqlErrors.call(() -> callable ? NativeSql.of(sql) : NativeSql.of(sql).withoutValue());
    PreparedPlans plans = SqlErrors.call(() -> new PreparedPlans(session(), text));
    OgivePreparedStatement statement = new OgivePreparedStatement(this, text, plans);
    statements.add(statement);
    return statement;
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int generatedKeys) throws SQLException {
    OgivePreparedStatement statement = prepare(sql, /* callable= */ false);
    statement.askForKeys(generatedKeys);
    return statement;
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int[] keyColumns) throws SQLException {
    return prepareStatement(sql, Statement.RETURN_GENERATED_KEYS);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, String[] keyColumns) throws SQLException {
    return prepareStatement(sql, Statement.RETURN_GENERATED_KEYS);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency)
      throws SQLException {
    return prepareStatement(sql, type, concurrency, getHoldability());
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    checkResults(type, concurrency, holdability);
    return prepareStatement(sql);
  }

  @Override
  public CallableStatement prepareCall(String sql) throws SQLException {
    return CallableAdapter.of(prepare(sql, /* callable= */ true));
  }

  @Override
  public CallableStatement prepareCall(String sql, int type, int concurrency) throws SQLException {
    return prepareCall(sql, type, concurrency, getHoldability());
  }

  @Override
  public CallableStatement prepareCall(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    checkResults(type, concurrency, holdability);
    return prepareCall(sql);
  }

  @Override
  public String nativeSQL(String sql) throws SQLException {
    checkOpen();
    SqlErrors.checkGiven(sql, "the SQL text");
    return SqlErrors.call(() -> NativeSql.spell(sql));
  }

  @Override
  public Array createArrayOf(String type, Object[] elements) throws SQLException {
    checkOpen();
    SqlErrors.checkGiven(type, "the type");
    SqlErrors.checkGiven(elements, "the array");
    return SqlErrors.call(
        () -> new OgiveArray(NestedLiterals.array(SqlVocabulary.type(type), elements)));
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
    checkOpen();
    SqlErrors.checkGiven(attributes, "the array of attributes");
    return SqlErrors.call(() -> new OgiveStruct(NestedLiterals.struct(attributes)));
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
