package io.ogive.optimizer.estimate;

import com.google.common.collect.BoundType;
import com.google.common.collect.Range;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Signature.Trait;
import io.ogive.core.expression.ValueSet;
import io.ogive.core.type.TypeKind;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The values that an aggregate takes over the groups, each group being a random draw from the
 * argument's values. Sums and averages are then close to normal.
 */
final class AggregateValues {
  /** The share of the groups of a size whose aggregate is below a value, or also equal to it. */
  private interface Cumulative {
    double share(long size, double value, boolean inclusive);
  }

  private final AggregateCall call;
  private final RelationEstimate input;
  private final double groups;
  private final Supplier<Optional<GroupSizes>> sizes;

  AggregateValues(
      AggregateCall call,
      RelationEstimate input,
      double groups,
      Supplier<Optional<GroupSizes>> sizes) {
    this.call = call;
    this.input = input;
    this.groups = groups;
    this.sizes = sizes;
  }

  double distinct() {
    double most = groups;
    if (is(Trait.COUNTS)) {
      // It takes 1 + 2 + ... + n rows to make n different counts.
      most =
          Math.min(
              1 + Math.sqrt(2 * input.rows()),
              sizes.get().map(known -> known.shares().lastKey() + 1.0).orElse(groups));
    } else if (is(Trait.LEAST) || is(Trait.GREATEST)) {
      most = input.column(call.arguments().get(0)).distinct();
    }
    return Math.max(1, Math.min(groups, most));
  }

  /** The share of the groups whose aggregate is one of the values, if there is a model of it. */
  Optional<Selectivity> selectivity(ValueSet values) {
    if (call.distinct() || call.filter() != null) {
      return Optional.empty();
    }
    return cumulative()
        .flatMap(model -> sizes.get().map(known -> known.mean(size -> share(model, size, values))))
        .map(share -> Selectivity.estimated(share, "group sizes"));
  }

  private double share(Cumulative model, long size, ValueSet values) {
    double share = 0;
    for (Range<ValueSet.Point> range : values.ranges().asRanges()) {
      share +=
          range.hasUpperBound()
              ? model.share(
                  size,
                  real(range.upperEndpoint().value(), call.output()),
                  range.upperBoundType() == BoundType.CLOSED)
              : 1;
      share -=
          range.hasLowerBound()
              ? model.share(
                  size,
                  real(range.lowerEndpoint().value(), call.output()),
                  range.lowerBoundType() == BoundType.OPEN)
              : 0;
    }
    return share;
  }

  private Optional<Cumulative> cumulative() {
    if (is(Trait.COUNTS)) {
      double present =
          call.arguments().isEmpty() ? 1 : 1 - input.column(call.arguments().get(0)).nullShare();
      return Optional.of(
          (size, value, inclusive) ->
              normal(
                  size * present,
                  size * present * (1 - present),
                  inclusive ? value + 0.5 : value - 0.5));
    }
    double[] drawn = argumentValues();
    if (drawn.length == 0) {
      return Optional.empty();
    }
    double mean = Arrays.stream(drawn).sum() / drawn.length;
    double variance =
        Arrays.stream(drawn).map(value -> (value - mean) * (value - mean)).sum() / drawn.length;
    // Half a step to either side of a value gives equality its share.
    double half = halfStep(drawn);
    if (is(Trait.SUMS)) {
      return Optional.of(
          (size, value, inclusive) ->
              normal(size * mean, size * variance, value + (inclusive ? half : -half)));
    }
    if (is(Trait.AVERAGES)) {
      return Optional.of(
          (size, value, inclusive) ->
              normal(mean, variance / size, value + (inclusive ? half : -half) / size));
    }
    if (is(Trait.GREATEST)) {
      return Optional.of(
          (size, value, inclusive) -> Math.pow(below(drawn, value, inclusive), (double) size));
    }
    if (is(Trait.LEAST)) {
      return Optional.of(
          (size, value, inclusive) ->
              1 - Math.pow(1 - below(drawn, value, inclusive), (double) size));
    }
    return Optional.empty();
  }

  private boolean is(Trait trait) {
    return call.function().has(trait);
  }

  /** Some finite values of the argument, ascending, if it is a sampled column of numbers. */
  private double[] argumentValues() {
    ColumnEstimate.Origin origin =
        call.arguments().size() == 1 ? input.origin(call.arguments().get(0)) : null;
    if (origin == null
        || !(origin.expression() instanceof Column column)
        || !column.type().isNumeric()
        || !call.output().type().isNumeric()) {
      return new double[0];
    }
    return origin.table().someValues(column).stream()
        .mapToDouble(value -> real(value, column))
        .filter(Double::isFinite)
        .toArray();
  }

  private static double real(Object value, Column column) {
    double number = ((Number) value).doubleValue();
    return column.type().kind() == TypeKind.DECIMAL
        ? number / Math.pow(10, column.type().scale())
        : number;
  }

  private static double halfStep(double[] ascending) {
    return IntStream.range(1, ascending.length)
        .mapToDouble(i -> (ascending[i] - ascending[i - 1]) / 2)
        .filter(gap -> gap > 0)
        .min()
        .orElse(Math.ulp((float) ascending[0]));
  }

  /** Never 0 or 1, since the values drawn do not include the extremes. */
  private static double below(double[] drawn, double value, boolean inclusive) {
    long count =
        Arrays.stream(drawn).filter(each -> inclusive ? each <= value : each < value).count();
    return (count + 0.5) / (drawn.length + 1);
  }

  /** The normal distribution function, by a logistic curve that follows it into the tails. */
  private static double normal(double mean, double variance, double value) {
    if (variance == 0) {
      return value > mean ? 1 : 0;
    }
    double z = (value - mean) / Math.sqrt(variance);
    return 1 / (1 + Math.exp(-z * (1.5976 + 0.070566 * z * z)));
  }
}
