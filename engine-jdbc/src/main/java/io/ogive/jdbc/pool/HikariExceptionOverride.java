package io.ogive.jdbc.pool;

import com.zaxxer.hikari.SQLExceptionOverride;
import io.ogive.core.error.ErrorCode;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;

/**
 * A value for HikariCP's {@code exceptionOverrideClassName}. HikariCP takes SQLSTATE 0A000, and in
 * some releases a timeout, for a broken connection, and closes it with its open transaction. In
 * Ogive both fail only the statement.
 */
public final class HikariExceptionOverride implements SQLExceptionOverride {
  public HikariExceptionOverride() {}

  @java.lang.Override
  public Override adjudicate(SQLException failure) {
    return failure instanceof SQLTimeoutException
            || ErrorCode.NOT_SUPPORTED.sqlState().equals(failure.getSQLState())
        ? Override.DO_NOT_EVICT
        : Override.CONTINUE_EVICT;
  }
}
