package io.ogive.jdbc;

import io.ogive.core.catalog.InformationSchema;
import io.ogive.core.catalog.Names;
import io.ogive.jdbc.error.SqlErrors;
import io.ogive.jdbc.error.Warnings;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLClientInfoException;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.ShardingKey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * What a caller can set on a connection. What cannot be had gives a warning and not the failure
 * that JDBC would allow, because pools and frameworks make these calls unasked.
 */
abstract class ConnectionOptions implements Connection {
  private final Warnings warnings = new Warnings();
  private final boolean openedReadOnly;
  private volatile boolean readOnlyHint;
  private volatile int networkTimeout;

  ConnectionOptions(boolean openedReadOnly) {
    this.openedReadOnly = openedReadOnly;
  }

  abstract void checkOpen() throws SQLException;

  /** The notices about the database's files that have come since the last call. */
  abstract List<String> takeNotices();

  final void warn(String message) {
    warnings.add(message);
  }

  final boolean hasReadOnlyHint() {
    return readOnlyHint;
  }

  /** Warns unless these are the kind of result set that there is. */
  final void checkResults(int type, int concurrency, int holdability) throws SQLException {
    checkOpen();
    if (type != ResultSet.TYPE_FORWARD_ONLY) {
      warn("result sets are TYPE_FORWARD_ONLY, not of the type " + type);
    }
    if (concurrency != ResultSet.CONCUR_READ_ONLY) {
      warn("result sets are CONCUR_READ_ONLY, not of the concurrency " + concurrency);
    }
    setHoldability(holdability);
  }

  @Override
  public int getTransactionIsolation() throws SQLException {
    checkOpen();
    return TRANSACTION_SERIALIZABLE;
  }

  @Override
  public void setTransactionIsolation(int level) throws SQLException {
    checkOpen();
    if (level != TRANSACTION_SERIALIZABLE) {
      warn("transactions are TRANSACTION_SERIALIZABLE, not of the level " + level);
    }
  }

  @Override
  public boolean isReadOnly() throws SQLException {
    checkOpen();
    return openedReadOnly || readOnlyHint;
  }

  @Override
  public void setReadOnly(boolean hint) throws SQLException {
    checkOpen();
    if (openedReadOnly && !hint) {
      warn("the connection stays read-only, since it was opened with read_only=true");
    }
    readOnlyHint = hint;
  }

  @Override
  public String getCatalog() throws SQLException {
    checkOpen();
    return InformationSchema.CATALOG;
  }

  @Override
  public void setCatalog(String catalog) throws SQLException {
    checkOpen();
    if (catalog != null && !Names.match(InformationSchema.CATALOG, catalog)) {
      warn("the catalog stays " + InformationSchema.CATALOG + ", which is the only one");
    }
  }

  @Override
  public String getSchema() throws SQLException {
    checkOpen();
    return InformationSchema.PUBLIC;
  }

  @Override
  public void setSchema(String schema) throws SQLException {
    checkOpen();
    if (schema != null && !Names.match(InformationSchema.PUBLIC, schema)) {
      warn("the schema stays " + InformationSchema.PUBLIC + ": it cannot be changed");
    }
  }

  @Override
  public int getHoldability() throws SQLException {
    checkOpen();
    return ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public void setHoldability(int holdability) throws SQLException {
    checkOpen();
    if (holdability != ResultSet.HOLD_CURSORS_OVER_COMMIT) {
      warn("result sets are HOLD_CURSORS_OVER_COMMIT, not of the holdability " + holdability);
    }
  }

  @Override
  public Map<String, Class<?>> getTypeMap() throws SQLException {
    checkOpen();
    return new HashMap<>();
  }

  @Override
  public void setTypeMap(Map<String, Class<?>> types) throws SQLException {
    checkOpen();
    if (types == null || !types.isEmpty()) {
      warn("the type map is ignored: there are no user-defined types");
    }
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
    if (properties != null) {
      for (String name : properties.stringPropertyNames()) {
        setClientInfo(name, properties.getProperty(name));
      }
    }
  }

  @Override
  public void setClientInfo(String name, String value) throws SQLClientInfoException {
    checkOpenForClientInfo();
    if (value != null) {
      warn("the client info " + name + " is not kept");
    }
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
    return networkTimeout;
  }

  @Override
  public void setNetworkTimeout(Executor executor, int millis) throws SQLException {
    checkOpen();
    if (millis < 0) {
      warn("a negative network timeout is ignored");
    } else {
      // No call waits for a network, so every such limit is met.
      networkTimeout = millis;
    }
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    takeNotices().forEach(warnings::add);
    return warnings.chain();
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
    takeNotices();
    warnings.clear();
  }

  @Override
  public void setShardingKey(ShardingKey key) throws SQLException {
    throw SqlErrors.notSupported("sharding");
  }

  @Override
  public void setShardingKey(ShardingKey key, ShardingKey superKey) throws SQLException {
    throw SqlErrors.notSupported("sharding");
  }

  @Override
  public boolean setShardingKeyIfValid(ShardingKey key, int timeout) throws SQLException {
    throw SqlErrors.notSupported("sharding");
  }

  @Override
  public boolean setShardingKeyIfValid(ShardingKey key, ShardingKey superKey, int timeout)
      throws SQLException {
    throw SqlErrors.notSupported("sharding");
  }
}
