package io.ogive.jdbc.error;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.sql.BatchUpdateException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;
import java.sql.SQLTransientException;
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
    if (error.code() == ErrorCode.TIMED_OUT) {
      return new SQLTimeoutException(message, state, error);
    }
    if (error.code() == ErrorCode.LOCK_TIMEOUT) {
      return new SQLTransientException(message, state, error);
    }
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

  /** A failure in a batch, with the counts of the statements that took effect. */
  public static BatchUpdateException inBatch(SQLException failure, long[] counts) {
    BatchUpdateException error =
        new BatchUpdateException(failure.getMessage(), failure.getSQLState(), 0, counts, failure);
    error.setNextException(failure);
    return error;
  }

  /** Refuses a null argument. */
  public static void checkGiven(@Nullable Object argument, String name) throws SQLException {
    if (argument == null) {
      throw of(ErrorCode.INVALID_ARGUMENT, name + " is null");
    }
  }

  /** {@link java.sql.Wrapper#isWrapperFor} for an object that wraps nothing. */
  public static boolean isWrapperFor(Object wrapper, @Nullable Class<?> type) {
    return type != null && type.isInstance(wrapper);
  }

  /** {@link java.sql.Wrapper#unwrap} for an object that wraps nothing. */
  public static <T> T unwrap(Object wrapper, Class<T> type) throws SQLException {
    checkGiven(type, "the class");
    if (!type.isInstance(wrapper)) {
      throw of(ErrorCode.INVALID_ARGUMENT, "this object is no " + type.getName());
    }
    return type.cast(wrapper);
  }
}
