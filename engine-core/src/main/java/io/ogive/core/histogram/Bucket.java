package io.ogive.core.histogram;

import io.ogive.core.type.Values;

/** The values from {@code low} to {@code high}, both of which occur. */
public record Bucket(Object low, Object high, double rows, double distinct) {
  public double rowsPerValue() {
    return rows / distinct;
  }

  boolean covers(Object value) {
    return Values.compare(value, low) >= 0 && Values.compare(value, high) <= 0;
  }

  public boolean isPoint() {
    return Values.compare(low, high) == 0;
  }

  /** The rows with a value below the given one, or also equal to it, under uniform spread. */
  double rowsBelow(Object value, boolean inclusive) {
    int fromLow = Values.compare(value, low);
    int fromHigh = Values.compare(value, high);
    if (fromLow < 0 || (fromLow == 0 && !inclusive)) {
      return 0;
    }
    if (fromHigh > 0 || (fromHigh == 0 && inclusive)) {
      return rows;
    }
    double gaps = distinct - 1;
    double steps = Axis.between(low, high).fraction(value) * gaps;
    double values =
        inclusive ? Math.floor(steps + Axis.ROUNDING) + 1 : Math.ceil(steps - Axis.ROUNDING);
    return Math.max(0, Math.min(values, distinct)) * rowsPerValue();
  }
}
