package io.ogive.jdbc.error;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTransactionRollbackException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the exceptions that JDBC's callers see. */
public final class SqlErrors {
  private SqlErrors() {}

  /** Calls into the engine. Whatever goes wrong there comes out as an SQLException. */
  public static <T extends @Nullable Object> T call(Supplier<T> work) throws SQLException {
    try {
      return work.get();
    } catch (RuntimeException | Error failure) {
      throw translate(failure);
    }
  }

  /** Like {@link #call}, with no result. */
  public static void run(Runnable work) throws SQLException {
    try {
      work.run();
    } catch (RuntimeException | Error failure) {
      throw translate(failure);
    }
  }

  public static SQLException of(ErrorCode code, String problem) {
    return translate(new OgiveException(code, problem));
  }

  public static SQLException notSupported(String feature) {
    return translate(OgiveException.notSupported(feature));
  }

  /** Picks the subclass that JDBC assigns to the SQLSTATE's class. */
  public static SQLException translate(Throwable failure) {
    OgiveException error = OgiveException.from(failure);
    String message = error.getMessage();
    String state = error.code().sqlState();
    return switch (state.substring(0, 2)) {
      case "08" -> new SQLNonTransientConnectionException(message, state, error);
      case "0A" -> new SQLFeatureNotSupportedException(message, state, error);
      case "22" -> new SQLDataException(message, state, error);
      case "23" -> new SQLIntegrityConstraintViolationException(message, state, error);
      case "40" -> new SQLTransactionRollbackException(message, state, error);
      case "42" -> new SQLSyntaxErrorException(message, state, error);
      default -> new SQLException(message, state, error);
    };
  }

  /** {@link java.sql.Wrapper#unwrap} for an object that wraps nothing. */
  public static <T> T unwrap(Object wrapper, Class<T> type) throws SQLException {
    if (!type.isInstance(wrapper)) {
      throw of(ErrorCode.INVALID_ARGUMENT, "this object is no " + type.getName());
    }
    return type.cast(wrapper);
  }
}
