package io.ogive.exec.aggregate;

import io.ogive.core.type.DoubleDouble;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.NullBits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The formulas of variances, covariances and regressions. Each rounds to a double just once. */
final class StatisticFormulas {
  // The variables, in the order of the arguments.
  static final int Y = 0;
  static final int X = 1;

  static final AggregateFormula COUNT =
      new AggregateFormula(
          List.of(AccumulatorKind.DEVIATIONS),
          (function, state, groups) -> state.get(MomentAccumulator.COUNT));
  static final AggregateFormula CORRELATION = of(0, StatisticFormulas::correlation);
  static final AggregateFormula SLOPE = of(0, StatisticFormulas::slope);
  static final AggregateFormula INTERCEPT = of(0, StatisticFormulas::intercept);
  static final AggregateFormula DETERMINATION = of(0, StatisticFormulas::determination);

  /** Works in the two numbers that it is lent. Gives null where the statistic is undefined. */
  private interface Statistic {
    @Nullable DoubleDouble of(Moments group, DoubleDouble result, DoubleDouble spare);
  }

  private StatisticFormulas() {}

  /**
   * A variance, or its root.
   *
   * @param lostDegrees 1 for a sample, 0 for a population
   */
  static AggregateFormula spread(int lostDegrees, boolean root) {
    return of(
        lostDegrees,
        (group, result, spare) -> {
          group.products(Y, Y, result).divide((double) (group.count() - lostDegrees), 0);
          return root ? result.squareRoot() : result;
        });
  }

  static AggregateFormula covariance(int lostDegrees) {
    return of(
        lostDegrees,
        (group, result, spare) ->
            group.products(Y, X, result).divide((double) (group.count() - lostDegrees), 0));
  }

  static AggregateFormula mean(int variable) {
    return of(
        0,
        (group, result, spare) ->
            group.notFinite(variable) == 0
                ? group.mean(variable, result)
                : result.set(group.notFinite(variable), 0));
  }

  static AggregateFormula products(int first, int second) {
    return of(0, (group, result, spare) -> group.products(first, second, result));
  }

  private static @Nullable DoubleDouble slope(
      Moments group, DoubleDouble result, DoubleDouble spare) {
    return group.products(X, X, spare).head() == 0
        ? null
        : group.products(Y, X, result).divide(spare);
  }

  private static @Nullable DoubleDouble intercept(
      Moments group, DoubleDouble result, DoubleDouble spare) {
    if (slope(group, spare, result) == null) {
      return null;
    }
    spare.multiply(group.mean(X, result));
    return group.mean(Y, result).subtract(spare);
  }

  /** Takes each root apart, since the product under one could leave the range of a double. */
  private static @Nullable DoubleDouble correlation(
      Moments group, DoubleDouble result, DoubleDouble spare) {
    if (group.products(X, X, spare).head() == 0 || group.products(Y, Y, result).head() == 0) {
      return null;
    }
    spare.squareRoot().multiply(result.squareRoot());
    return group.products(Y, X, result).divide(spare);
  }

  private static @Nullable DoubleDouble determination(
      Moments group, DoubleDouble result, DoubleDouble spare) {
    if (correlation(group, result, spare) != null) {
      return result.multiply(result);
    }
    return group.products(X, X, spare).head() == 0 ? null : result.set(1, 0);
  }

  /** A group needs more rows than the degrees of freedom that are lost. */
  private static AggregateFormula of(int lostDegrees, Statistic statistic) {
    return new AggregateFormula(
        List.of(AccumulatorKind.DEVIATIONS),
        (function, state, groups) -> {
          Moments moments = new Moments(function.parameters(), state);
          DoubleDouble first = new DoubleDouble();
          DoubleDouble second = new DoubleDouble();
          double[] results = new double[groups];
          long[] nulls = null;
          for (int i = 0; i < groups; i++) {
            moments.moveTo(i);
            DoubleDouble result =
                moments.count() > lostDegrees ? statistic.of(moments, first, second) : null;
            if (result == null) {
              nulls = nulls == null ? NullBits.allocate(groups) : nulls;
              NullBits.set(nulls, i);
            } else {
              results[i] = result.head();
            }
          }
          return new DoubleVector(results, nulls);
        });
  }
}
