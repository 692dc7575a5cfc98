package io.ogive.optimizer.sql.ast;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.error.SqlPosition;
import java.util.function.Supplier;

/** Locates errors in a statement's text. */
public final class Positions {
  private Positions() {}

  public static OgiveException error(ErrorCode code, String problem, SqlPosition position) {
    return new OgiveException(code, problem).at(position);
  }

  public static OgiveException error(ErrorCode code, String problem, Node node) {
    return error(code, problem, node.position());
  }

  public static OgiveException error(ErrorCode code, String problem, Identifier name) {
    return error(code, problem, name.position());
  }

  public static OgiveException notSupported(String feature, SqlPosition position) {
    return OgiveException.notSupported(feature).at(position);
  }

  /** Does the work, and locates its failure unless that already has a position. */
  public static <T> T at(SqlPosition position, Supplier<T> work) {
    try {
      return work.get();
    } catch (OgiveException failure) {
      throw failure.position().isPresent()
              || failure.code().sqlState().equals(ErrorCode.CANCELLED.sqlState())
          ? failure
          : failure.at(position);
    }
  }
}
