package io.ogive.benchmarks.harness;

import java.util.Arrays;
import java.util.Random;

/** Zipf's distribution over ranks from 0, the most frequent. A skew of 0 is uniform. */
public final class Zipf {
  private final double[] cumulative;

  public Zipf(int ranks, double skew) {
    cumulative = new double[ranks];
    double total = 0;
    for (int rank = 0; rank < ranks; rank++) {
      total += Math.pow(rank + 1, -skew);
      cumulative[rank] = total;
    }
  }

  public int draw(Random random) {
    int found = Arrays.binarySearch(cumulative, random.nextDouble() * total());
    return found < 0 ? ~found : found;
  }

  /** How many of so many rows each rank has, rounded so that they add up. */
  public int[] counts(int rows) {
    double scale = rows / total();
    int[] counts = new int[cumulative.length];
    long before = 0;
    for (int rank = 0; rank < counts.length; rank++) {
      long upToHere = Math.round(cumulative[rank] * scale);
      counts[rank] = (int) (upToHere - before);
      before = upToHere;
    }
    return counts;
  }

  private double total() {
    return cumulative[cumulative.length - 1];
  }
}
