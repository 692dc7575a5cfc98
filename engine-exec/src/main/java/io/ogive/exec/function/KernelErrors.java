package io.ogive.exec.function;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;

/** The errors that several kernels raise. */
public final class KernelErrors {
  private KernelErrors() {}

  public static OgiveException outOfRange(Type type) {
    return new OgiveException(
        type.isNumeric() ? ErrorCode.OUT_OF_RANGE : ErrorCode.DATETIME_OVERFLOW,
        "the result is out of range for " + type);
  }

  public static OgiveException outOfRange(String number, Type type) {
    return new OgiveException(ErrorCode.OUT_OF_RANGE, number + " is out of range for " + type);
  }

  public static OgiveException divisionByZero() {
    return new OgiveException(ErrorCode.DIVISION_BY_ZERO, "division by zero");
  }

  public static OgiveException invalidArgument(String problem) {
    return new OgiveException(ErrorCode.INVALID_ARGUMENT, problem);
  }
}
