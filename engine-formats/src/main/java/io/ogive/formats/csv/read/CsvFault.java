package io.ogive.formats.csv.read;

import io.ogive.core.error.ErrorCode;

/** Something wrong at a byte of a file, on its way to {@link CsvFile#locate}. */
public final class CsvFault extends RuntimeException {
  static final int NO_COLUMN = -1;

  private static final long serialVersionUID = 1L;

  private final ErrorCode code;
  private final long offset;
  private final int column;

  CsvFault(ErrorCode code, String problem, long offset, int column) {
    super(problem);
    this.code = code;
    this.offset = offset;
    this.column = column;
  }

  CsvFault causedBy(Throwable cause) {
    initCause(cause);
    return this;
  }

  ErrorCode code() {
    return code;
  }

  public long offset() {
    return offset;
  }

  int column() {
    return column;
  }
}
