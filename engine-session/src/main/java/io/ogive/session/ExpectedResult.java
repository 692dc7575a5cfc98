package io.ogive.session;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;

/** The kind of result that a caller can take. A statement of another kind is refused unrun. */
public enum ExpectedResult {
  ROWS,
  NO_ROWS,
  ANYTHING;

  void check(boolean returnsRows) {
    if (this == (returnsRows ? NO_ROWS : ROWS)) {
      throw new OgiveException(
          ErrorCode.WRONG_STATE,
          returnsRows
              ? "this statement returns rows: use executeQuery"
              : "this statement returns no rows: use executeUpdate");
    }
  }
}
