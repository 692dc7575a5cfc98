package io.ogive.core.histogram;

import java.util.Comparator;
import java.util.stream.IntStream;

/** The order in which values are laid out before they are cut into buckets. */
public enum SortParameter {
  /** V: ascending values, so that buckets are ranges. */
  VALUE,
  /** F: descending frequencies. Buckets of such values may overlap. */
  FREQUENCY,
  /** A: descending areas. Buckets of such values may overlap. */
  AREA;

  /** The positions of some ascending values, in this order. Ties stay in order of value. */
  int[] arrange(double[] frequencies, double[] spreads) {
    IntStream positions = IntStream.range(0, frequencies.length);
    if (this == VALUE) {
      return positions.toArray();
    }
    double[] keys = this == AREA ? SourceParameter.AREA.measure(frequencies, spreads) : frequencies;
    return positions
        .boxed()
        .sorted(Comparator.comparingDouble(at -> -keys[at]))
        .mapToInt(at -> at)
        .toArray();
  }
}
