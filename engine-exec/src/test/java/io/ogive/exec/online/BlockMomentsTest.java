package io.ogive.exec.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ogive.exec.online.sample.EstimableAggregate;
import io.ogive.exec.online.sample.EstimatedTotals;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The estimator, against every sample that a small table allows. */
final class BlockMomentsTest {
  private static final int BLOCKS = 8;
  private static final double[][] VALUES = {
    {3, 1, 4}, {}, {15, 9}, {2, 6, 5, 3}, {58}, {}, {9, 7, 9}, {-3, 2}
  };

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 7})
  void totalsAndCovariancesAreUnbiasedOverAllSamples(int size) {
    int[] rows = new int[BLOCKS];
    Arrays.fill(rows, 4);
    List<EstimatedTotals> all = allSamples(size, rows);
    double[] truth = {15, 130};
    for (int i = 0; i < 2; i++) {
      int first = i;
      assertThat(mean(all, each -> each.values()[first])).isCloseTo(truth[i], within(1e-9));
      for (int j = 0; j < 2; j++) {
        int second = j;
        double actual =
            mean(
                all,
                each ->
                    (each.values()[first] - truth[first])
                        * (each.values()[second] - truth[second]));
        assertThat(mean(all, each -> each.covariance()[first][second]))
            .isCloseTo(actual, within(1e-7));
      }
    }
  }

  @Test
  void unevenBlocksGiveTheRatioEstimateWithItsResiduals() {
    int[] rows = {4, 1, 2, 4, 3, 4, 3, 2};
    int sample = 0b0101_1101;
    EstimatedTotals totals = estimate(sample, rows);
    double ratio = 131 / 16.0;
    double squares = 0;
    double cubes = 0;
    for (int block : new int[] {0, 2, 3, 4, 6}) {
      double residual = Arrays.stream(VALUES[block]).sum() - ratio * rows[block];
      squares += Math.pow(residual, 2);
      cubes += Math.pow(residual, 3);
    }
    double[] sum = {0, 1};
    assertThat(totals.values()[1]).isCloseTo(23 * ratio, within(1e-9));
    assertThat(totals.variance(sum))
        .isCloseTo(Math.pow(23 / (16 / 5.0), 2) * (1 - 5 / 8.0) / 5 * squares / 4, within(1e-7));
    assertThat(totals.skewness().applyAsDouble(sum))
        .isCloseTo(cubes / Math.pow(squares, 1.5), within(1e-9));
  }

  @Test
  void blocksWithTheirOwnCentresGiveTheVarianceOfAllValues() {
    BlockMoments moments = new BlockMoments(3, true);
    BlockMoments.Sample sample = new BlockMoments.Sample(BLOCKS, 4 * BLOCKS);
    for (double[] block : VALUES) {
      double centre = block.length == 0 ? Double.NaN : block[0];
      double[] shifted = Arrays.stream(block).map(value -> value - centre).toArray();
      double squares = Arrays.stream(shifted).map(value -> value * value).sum();
      moments.add(
          0,
          new double[] {block.length, Arrays.stream(shifted).sum(), squares, centre + 1e12},
          0,
          4);
      sample.add(4);
    }
    double expected =
        Arrays.stream(VALUES)
                .flatMapToDouble(Arrays::stream)
                .map(value -> Math.pow(value - 130 / 15.0, 2))
                .sum()
            / 15;
    assertThat(EstimableAggregate.VAR_POP.value(moments.estimate(0, sample).values()))
        .isCloseTo(expected, within(1e-9));
  }

  private static List<EstimatedTotals> allSamples(int size, int[] rows) {
    return IntStream.range(0, 1 << BLOCKS)
        .filter(set -> Integer.bitCount(set) == size)
        .mapToObj(set -> estimate(set, rows))
        .toList();
  }

  private static EstimatedTotals estimate(int set, int[] rows) {
    BlockMoments moments = new BlockMoments(2, false);
    BlockMoments.Sample sample = new BlockMoments.Sample(BLOCKS, Arrays.stream(rows).sum());
    for (int block = 0; block < BLOCKS; block++) {
      if ((set >> block & 1) == 1) {
        sample.add(rows[block]);
        moments.add(
            0,
            new double[] {VALUES[block].length, Arrays.stream(VALUES[block]).sum()},
            0,
            rows[block]);
      }
    }
    return moments.estimate(0, sample);
  }

  private static double mean(List<EstimatedTotals> all, ToDoubleFunction<EstimatedTotals> measure) {
    return all.stream().mapToDouble(measure).average().orElseThrow();
  }
}
