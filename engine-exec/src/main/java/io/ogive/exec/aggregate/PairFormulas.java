package io.ogive.exec.aggregate;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The formulas of the aggregates of two variables. */
final class PairFormulas {
  static final Formula COUNT =
      new Formula(
          List.of(AccumulatorKind.CO_DEVIATIONS),
          (function, state, groups) -> {
            double[] counts = ((DoubleVector) state.get(CoDeviations.COUNT)).values();
            return new LongVector(
                Arrays.stream(counts, 0, groups).mapToLong(count -> (long) count).toArray(), null);
          });

  static final Formula CORRELATION =
      of(pair -> pair.firstSquares() == 0 || pair.secondSquares() == 0 ? null : correlation(pair));

  static final Formula SLOPE = of(pair -> pair.secondSquares() == 0 ? null : pair.slope());

  static final Formula INTERCEPT =
      of(
          pair ->
              pair.secondSquares() == 0
                  ? null
                  : pair.part(CoDeviations.FIRST_MEAN)
                      - pair.slope() * pair.part(CoDeviations.SECOND_MEAN));

  static final Formula DETERMINATION =
      of(pair -> pair.secondSquares() == 0 ? null : determination(pair));

  /** Of a group that has rows. Gives null where the statistic is undefined. */
  private interface Statistic {
    @Nullable Double of(Pair pair);
  }

  /** The state of one group. */
  private record Pair(List<Vector> state, int group) {
    double count() {
      return part(CoDeviations.COUNT);
    }

    double firstSquares() {
      return part(CoDeviations.FIRST_SQUARES);
    }

    double secondSquares() {
      return part(CoDeviations.SECOND_SQUARES);
    }

    double products() {
      return part(CoDeviations.PRODUCTS);
    }

    double slope() {
      return products() / secondSquares();
    }

    double part(int part) {
      double value = ((DoubleVector) state.get(part)).values()[group];
      if (Double.isInfinite(value)
          && part != CoDeviations.FIRST_MEAN
          && part != CoDeviations.SECOND_MEAN) {
        throw new OgiveException(ErrorCode.OUT_OF_RANGE, "a covariance is out of range for DOUBLE");
      }
      return value;
    }
  }

  private PairFormulas() {}

  /** Loses 1 degree of freedom for a sample, and 0 for a population. */
  static Formula covariance(int lostDegrees) {
    return of(
        pair ->
            pair.count() <= lostDegrees ? null : pair.products() / (pair.count() - lostDegrees));
  }

  /** One of the parts of {@link CoDeviations}, as it is. */
  static Formula kept(int part) {
    return of(pair -> pair.part(part));
  }

  private static double determination(Pair pair) {
    return pair.firstSquares() == 0 ? 1 : pair.slope() * (pair.products() / pair.firstSquares());
  }

  /** One root rounds less than two, but the product under it may leave the range of a double. */
  private static double correlation(Pair pair) {
    double first = pair.firstSquares();
    double second = pair.secondSquares();
    double product = first * second;
    boolean normal = product >= Double.MIN_NORMAL && product <= Double.MAX_VALUE;
    return pair.products() / (normal ? Math.sqrt(product) : Math.sqrt(first) * Math.sqrt(second));
  }

  private static Formula of(Statistic statistic) {
    return new Formula(
        List.of(AccumulatorKind.CO_DEVIATIONS),
        (function, state, groups) -> {
          VectorBuilder results = VectorBuilder.of(Type.DOUBLE);
          for (int i = 0; i < groups; i++) {
            Pair pair = new Pair(state, i);
            results.appendValue(pair.count() == 0 ? null : statistic.of(pair));
          }
          return results.view();
        });
  }
}
