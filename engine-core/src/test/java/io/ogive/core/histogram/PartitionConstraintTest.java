package io.ogive.core.histogram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PartitionConstraintTest {
  private static double error(double[] measures, int[] numbers) {
    double error = 0;
    for (int i = 0; i < measures.length; i++) {
      int bucket = numbers[i];
      double mean =
          IntStream.range(0, measures.length)
              .filter(at -> numbers[at] == bucket)
              .mapToDouble(at -> measures[at])
              .average()
              .orElseThrow();
      error += Math.pow(measures[i] - mean, 2);
    }
    return error;
  }

  @Test
  void leastVarianceEqualsBruteForce() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int size = 2 + random.nextInt(8);
      int buckets = 1 + random.nextInt(size);
      double[] measures = random.ints(size, 1, 30).asDoubleStream().toArray();
      double best = Double.MAX_VALUE;
      double bestEndBiased = Double.MAX_VALUE;
      for (int cuts = 0; cuts < 1 << (size - 1); cuts++) {
        if (Integer.bitCount(cuts) == buckets - 1) {
          int mask = cuts;
          int[] numbers =
              IntStream.range(0, size).map(i -> Integer.bitCount(mask & ((1 << i) - 1))).toArray();
          double error = error(measures, numbers);
          best = Math.min(best, error);
          if (IntStream.range(0, buckets)
              .anyMatch(i -> numbers[i] == numbers[i + size - buckets])) {
            bestEndBiased = Math.min(bestEndBiased, error);
          }
        }
      }
      int[] optimal = PartitionConstraint.V_OPTIMAL.partition(measures, measures, buckets);
      assertThat(optimal[size - 1]).isLessThan(buckets);
      assertThat(error(measures, optimal)).isCloseTo(best, within(1e-6));
      assertThat(
              error(
                  measures,
                  PartitionConstraint.V_OPTIMAL_END_BIASED.partition(measures, measures, buckets)))
          .isCloseTo(bestEndBiased, within(1e-6));
    }
  }

  @Test
  void coarseningKeepsTheSteps() {
    double[] measures =
        IntStream.range(0, 20_000)
            .mapToDouble(i -> (i < 777 ? 50 : i < 12_345 ? 10 : 90) + i % 3)
            .toArray();
    assertThat(LeastVariance.starts(measures, 3).stream().filter(start -> start > 0).toArray())
        .containsExactly(777, 12_345);
  }

  @Test
  void compressedLiftsAHeavyValueOutOfItsRange() {
    List<ValueCount> values =
        LongStream.rangeClosed(1, 9)
            .mapToObj(value -> new ValueCount(value, value == 3 ? 100 : 2))
            .toList();
    Histogram histogram = HistogramKind.named("Compressed(V, F)").build(values, 3);
    assertThat(histogram.buckets())
        .containsExactly(
            new Bucket(1L, 5L, 8, 4), new Bucket(3L, 3L, 100, 1), new Bucket(6L, 9L, 8, 4));
    assertThat(histogram.rowsEqual(3L)).isEqualTo(100);
    assertThat(histogram.rowsEqual(4L)).isCloseTo(2, within(1e-9));
  }

  @Test
  void aSplinePutsItsKnotAtTheBend() {
    List<ValueCount> values =
        LongStream.rangeClosed(1, 20)
            .mapToObj(value -> new ValueCount(value, value <= 7 ? 9 : 2))
            .toList();
    assertThat(HistogramKind.named("spline-based(V,C)").build(values, 5).buckets())
        .containsExactly(new Bucket(1L, 7L, 63, 7), new Bucket(8L, 20L, 26, 13));
  }
}
