package io.ogive.core.histogram;

import java.util.List;

/** The quantity per value that decides where boundaries go. */
public enum SourceParameter {
  /** F: the value's rows. */
  FREQUENCY,
  /** A: its rows times its spread, the distance to the next value. */
  AREA;

  /** Measures each of some ascending values. */
  double[] measure(List<ValueCount> values) {
    int last = values.size() - 1;
    Axis axis = Axis.between(values.get(0).value(), values.get(last).value());
    double[] measures = new double[values.size()];
    // The last value has no next, and takes the spread of the one before it.
    double spread = 1;
    for (int i = 0; i <= last; i++) {
      if (this == AREA && i < last) {
        spread = axis.distance(values.get(i).value(), values.get(i + 1).value());
      }
      measures[i] = values.get(i).rows() * spread;
    }
    return measures;
  }
}
