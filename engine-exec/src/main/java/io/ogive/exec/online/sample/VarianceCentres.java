package io.ogive.exec.online.sample;

import java.util.Arrays;

/**
 * For each group, the value from which a variance's terms are measured: the first one met. Without
 * it, the squares of values far from zero would drown their differences. Threads may share it.
 */
public final class VarianceCentres {
  private final double[][] centres;

  public VarianceCentres(int aggregates) {
    centres = new double[aggregates][0];
  }

  /** Returns a group's centre, or NaN, and leaves the group without one. */
  public synchronized double take(int aggregate, int group) {
    double[] known = covering(aggregate, group);
    double centre = known[group];
    known[group] = Double.NaN;
    return centre;
  }

  /** Takes from each value that counts the centre of its group. */
  synchronized void subtract(
      int aggregate, int[] groups, double[] counts, double[] values, int rows) {
    for (int i = 0; i < rows; i++) {
      if (counts[i] != 0) {
        double[] known = covering(aggregate, groups[i]);
        if (Double.isNaN(known[groups[i]])) {
          known[groups[i]] = values[i];
        }
        values[i] -= known[groups[i]];
      }
    }
  }

  private double[] covering(int aggregate, int group) {
    int length = centres[aggregate].length;
    if (group >= length) {
      centres[aggregate] = Arrays.copyOf(centres[aggregate], 2 * group + 1);
      Arrays.fill(centres[aggregate], length, 2 * group + 1, Double.NaN);
    }
    return centres[aggregate];
  }
}
