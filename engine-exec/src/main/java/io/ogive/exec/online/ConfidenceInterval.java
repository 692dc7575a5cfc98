package io.ogive.exec.online;

import io.ogive.core.type.Type;

/**
 * An estimate and its bounds. NaN stands for NULL.
 *
 * @param doubt the factor by which the width itself may well be too small
 */
record ConfidenceInterval(double estimate, double low, double high, double doubt) {
  static ConfidenceInterval unbounded(double estimate) {
    return new ConfidenceInterval(estimate, Double.NaN, Double.NaN, Double.POSITIVE_INFINITY);
  }

  boolean isBounded() {
    return !Double.isNaN(low);
  }

  /** In the units in which a type stores its values, with the bounds rounded outward. */
  ConfidenceInterval storedAs(Type type) {
    if (type.equals(Type.REAL)) {
      return new ConfidenceInterval(
          (float) estimate, Math.nextDown((float) low), Math.nextUp((float) high), doubt);
    }
    if (type.isFloating()) {
      return this;
    }
    double unit = Math.pow(10, type.scale());
    return new ConfidenceInterval(
        Math.rint(estimate * unit), Math.floor(low * unit), Math.ceil(high * unit), doubt);
  }

  /** How far off the estimate may be, as a share of it, if the width is doubted; or infinity. */
  double relativeError() {
    double error = doubt * Math.max(high - estimate, estimate - low) / Math.abs(estimate);
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }
}
