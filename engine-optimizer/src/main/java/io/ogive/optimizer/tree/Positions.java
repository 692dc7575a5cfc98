package io.ogive.optimizer.tree;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.error.SqlPosition;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Locates errors at Calcite's nodes. */
public final class Positions {
  private Positions() {}

  public static OgiveException error(ErrorCode code, String problem, SqlNode node) {
    return locate(new OgiveException(code, problem), node.getParserPosition());
  }

  /** The failure at the place, unless it already has a place or this one is unknown. */
  public static OgiveException locate(OgiveException failure, SqlParserPos place) {
    return failure.position().isPresent() || place.getLineNum() == 0
        ? failure
        : failure.at(new SqlPosition(place.getLineNum(), place.getColumnNum()));
  }

  /** Does the work, and locates its failure. */
  public static <T> T at(SqlParserPos place, Supplier<T> work) {
    try {
      return work.get();
    } catch (OgiveException failure) {
      throw locate(failure, place);
    }
  }

  /** Does the work, and locates its failure. */
  public static <T> T at(SqlPosition position, Supplier<T> work) {
    return at(new SqlParserPos(position.line(), position.column()), work);
  }
}
