package io.ogive.core.histogram;

/** The quantity per value that decides where boundaries go. */
public enum SourceParameter {
  /** S: the value's spread, the distance to the next one. */
  SPREAD,
  /** F: its rows. */
  FREQUENCY,
  /** A: its rows times its spread. */
  AREA,
  /** C: its rows and those of all lower values. */
  CUMULATIVE;

  /** Measures each of some ascending values. */
  double[] measure(double[] frequencies, double[] spreads) {
    int last = frequencies.length - 1;
    double[] measures = new double[last + 1];
    for (int i = 0; i <= last; i++) {
      measures[i] =
          switch (this) {
            case SPREAD -> i < last ? spreads[i] : 0;
            case FREQUENCY -> frequencies[i];
            case AREA -> frequencies[i] * spreads[i];
            case CUMULATIVE -> frequencies[i] + (i > 0 ? measures[i - 1] : 0);
          };
    }
    return measures;
  }
}
