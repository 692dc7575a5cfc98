package io.ogive.exec.aggregate;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The formulas of the aggregates of two variables. */
final class PairFormulas {
  static final Formula CORRELATION =
      of(
          (count, first, second, products) ->
              first == 0 || second == 0 || count == 0
                  ? null
                  : correlation(first, second, products));

  /** Gives null where the statistic is undefined. */
  private interface Statistic {
    @Nullable Double of(double count, double firstSquares, double secondSquares, double products);
  }

  private PairFormulas() {}

  /** Loses 1 degree of freedom for a sample, and 0 for a population. */
  static Formula covariance(int lostDegrees) {
    return of(
        (count, first, second, products) ->
            count <= lostDegrees ? null : products / (count - lostDegrees));
  }

  /** One root rounds less than two, but the product under it may leave the range of a double. */
  private static double correlation(double first, double second, double products) {
    double product = first * second;
    boolean normal = product >= Double.MIN_NORMAL && product <= Double.MAX_VALUE;
    return products / (normal ? Math.sqrt(product) : Math.sqrt(first) * Math.sqrt(second));
  }

  private static Formula of(Statistic statistic) {
    return new Formula(
        List.of(AccumulatorKind.CO_DEVIATIONS),
        (function, state, groups) -> {
          VectorBuilder results = VectorBuilder.of(Type.DOUBLE);
          for (int i = 0; i < groups; i++) {
            results.appendValue(
                statistic.of(
                    part(state, CoDeviations.COUNT, i), part(state, CoDeviations.FIRST_SQUARES, i),
                    part(state, CoDeviations.SECOND_SQUARES, i),
                        part(state, CoDeviations.PRODUCTS, i)));
          }
          return results.view();
        });
  }

  private static double part(List<Vector> state, int part, int group) {
    double value = ((DoubleVector) state.get(part)).values()[group];
    if (Double.isInfinite(value)) {
      throw new OgiveException(ErrorCode.OUT_OF_RANGE, "a covariance is out of range for DOUBLE");
    }
    return value;
  }
}
