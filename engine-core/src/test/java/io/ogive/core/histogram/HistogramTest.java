package io.ogive.core.histogram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

class HistogramTest {
  @Test
  void uniformSpreadGivesThePapersExample() {
    Histogram histogram =
        new Histogram(HistogramKind.DEFAULT, List.of(new Bucket(1L, 100L, 200, 10)));
    assertThat(histogram.rowsBelow(25L, true) - histogram.rowsBelow(10L, false)).isEqualTo(40);
    assertThat(histogram.rowsBelow(12L, true) - histogram.rowsBelow(12L, false)).isEqualTo(20);
    // The continuous-values and point-value assumptions are buckets of 100 values and of one.
    Bucket continuous = new Bucket(1L, 100L, 200, 100);
    assertThat(continuous.rowsBelow(25L, true) - continuous.rowsBelow(10L, false)).isEqualTo(32);
    Bucket point = new Bucket(1L, 1L, 200, 1);
    assertThat(point.rowsBelow(25L, true) - point.rowsBelow(10L, false)).isZero();
  }

  @Test
  void frequencyCutsAtAJumpAndAreaAlsoAtAGap() {
    List<ValueCount> values =
        List.of(
            new ValueCount(1L, 5),
            new ValueCount(2L, 5),
            new ValueCount(3L, 5),
            new ValueCount(100L, 5),
            new ValueCount(101L, 20),
            new ValueCount(102L, 20));
    HistogramKind byFrequency =
        new HistogramKind(
            PartitionConstraint.MAXDIFF, SortParameter.VALUE, SourceParameter.FREQUENCY);
    assertThat(byFrequency.build(values, 2).buckets())
        .containsExactly(new Bucket(1L, 100L, 20, 4), new Bucket(101L, 102L, 40, 2));
    assertThat(HistogramKind.DEFAULT.build(values, 4).buckets())
        .extracting(Bucket::high)
        .containsExactly(2L, 3L, 100L, 102L);
    assertThat(HistogramKind.DEFAULT).hasToString("maxdiff(V,A)");
  }

  @Test
  void textIsMeasuredAfterItsSharedPrefix() {
    Histogram histogram =
        new Histogram(
            HistogramKind.DEFAULT,
            List.of(new Bucket("a long prefix a", "a long prefix z", 260, 26)));
    assertThat(histogram.rowsBelow("a long prefix f", false)).isCloseTo(50, within(1e-6));
  }

  @Test
  void extremeValuesGiveGrowingFiniteCounts() {
    List<List<Object>> domains =
        List.of(
            List.of(
                Long.MIN_VALUE, Long.MIN_VALUE + 1, -1L, 0L, Long.MAX_VALUE - 1, Long.MAX_VALUE),
            List.of(
                Double.NEGATIVE_INFINITY,
                -Double.MAX_VALUE,
                0.0,
                Double.MAX_VALUE,
                Double.POSITIVE_INFINITY,
                Double.NaN),
            List.of(BigInteger.TEN.pow(37).negate(), BigInteger.ZERO, BigInteger.TEN.pow(37)),
            List.of("", "a", "aaaaaaaaaa", "aaaaaaaaab", "é", "😀"));
    for (List<Object> domain : domains) {
      for (HistogramKind kind : HistogramKind.ALL) {
        for (int buckets = 1; buckets <= domain.size(); buckets++) {
          Histogram histogram =
              kind.build(domain.stream().map(value -> new ValueCount(value, 3)).toList(), buckets);
          assertThat(histogram.buckets().size()).isBetween(1, buckets);
          assertThat(domain)
              .allSatisfy(
                  value -> assertThat(histogram.rowsEqual(value)).isCloseTo(3, within(1e-9)));
          assertThat(domain.stream().map(value -> histogram.rowsBelow(value, true)).toList())
              .isSorted()
              .allMatch(rows -> rows >= 3)
              .endsWith(3.0 * domain.size());
        }
      }
    }
  }
}
