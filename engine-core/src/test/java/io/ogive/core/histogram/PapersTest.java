package io.ogive.core.histogram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The figures of Ioannidis and Christodoulakis (TODS 1993). */
class PapersTest {
  private static List<ValueCount> zipf(double z) {
    double sum = IntStream.rangeClosed(1, 100).mapToDouble(rank -> Math.pow(rank, -z)).sum();
    return LongStream.rangeClosed(1, 100)
        .mapToObj(rank -> new ValueCount(rank, 10_000 * Math.pow((double) rank, -z) / sum))
        .toList();
  }

  private static void assertJoinErrors(
      String kind, List<ValueCount> values, double ofTwo, double ofFive) {
    Histogram histogram = HistogramKind.named(kind).build(values, 5);
    Map.of(2, ofTwo, 5, ofFive)
        .forEach(
            (relations, percent) -> {
              double truth =
                  values.stream().mapToDouble(value -> Math.pow(value.rows(), relations)).sum();
              double estimate =
                  values.stream()
                      .mapToDouble(value -> Math.pow(histogram.rowsEqual(value.value()), relations))
                      .sum();
              assertThat(100 * (truth / estimate - 1)).as(kind).isCloseTo(percent, within(0.01));
            });
  }

  @Test
  void joinErrorsAreThoseOfTablesTwoAndFour() {
    List<ValueCount> values = zipf(0.2);
    assertJoinErrors("trivial", values, 4.64, 79.42);
    assertJoinErrors("equi_width", values, 1.10, 25.00);
    assertJoinErrors("high_biased", values, 2.15, 16.43);
    List<ValueCount> everyFifth =
        IntStream.range(0, 100)
            .mapToObj(i -> new ValueCount(i % 5 * 20L + i / 5, values.get(i).rows()))
            .toList();
    assertJoinErrors("equi_width", everyFifth, 4.60, 78.79);
  }

  @Test
  void theBestSplitInTwoIsAfterValueNineteen() {
    assertThat(HistogramKind.named("v_optimal(F,F)").build(zipf(0.1), 2).buckets())
        .extracting(Bucket::high)
        .containsExactly(19L, 100L);
  }

  @Test
  void tableThreesPositiveAlphaSinglesOutTheHighestFrequency() {
    Map.of(1e-6, 0.290, 0.02, 0.296, 0.04, 0.301, 0.06, 0.307, 0.08, 0.312, 0.1, 0.318)
        .forEach(
            (z, alpha) -> {
              List<ValueCount> values = zipf(z);
              double first = values.get(0).rows();
              double last = values.get(99).rows();
              double mean = HistogramKind.named("trivial").build(values, 1).rowsEqual(1L);
              assertThat(((first + last) / 2 - mean) / (first - last))
                  .isCloseTo(alpha, within(0.001));
              assertThat(
                      HistogramKind.named("v_optimal_end_biased(F,F)").build(values, 2).buckets())
                  .extracting(Bucket::high)
                  .containsExactly(1L, 100L);
            });
  }
}
