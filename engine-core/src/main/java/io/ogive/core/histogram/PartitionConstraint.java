package io.ogive.core.histogram;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The rule that places the boundaries between buckets. */
public enum PartitionConstraint {
  /** Boundaries go where neighbours differ most. */
  MAXDIFF;

  /** The end, exclusive, of each of at most so many buckets. */
  int[] partition(double[] measures, int buckets) {
    double[] differences = new double[measures.length - 1];
    Arrays.setAll(differences, i -> Math.abs(measures[i + 1] - measures[i]));
    if (differences.length < buckets) {
      return IntStream.rangeClosed(1, measures.length).toArray();
    }
    double[] ascending = differences.clone();
    Arrays.sort(ascending);
    // Ties with the greatest difference left out stay out too: nothing would choose among them.
    double greatestLeftOut = ascending[differences.length - buckets];
    return IntStream.rangeClosed(1, measures.length)
        .filter(end -> end == measures.length || differences[end - 1] > greatestLeftOut)
        .toArray();
  }
}
