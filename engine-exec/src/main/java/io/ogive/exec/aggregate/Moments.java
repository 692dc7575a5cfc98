package io.ogive.exec.aggregate;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.DoubleDouble;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Vector;
import java.util.List;

/**
 * The means and central moments of one group at a time, from the state of {@link
 * MomentAccumulator}.
 */
final class Moments {
  private final List<Type> types;
  private final List<Vector> state;

  /** What each variable's stored values are multiplied by. */
  private final List<DoubleDouble> units;

  private final DoubleDouble correction = new DoubleDouble();
  private int group;

  Moments(List<Type> types, List<Vector> state) {
    this.types = types;
    this.state = state;
    units = types.stream().map(type -> DoubleDouble.powerOfTen(type.scale())).toList();
  }

  void moveTo(int group) {
    this.group = group;
  }

  long count() {
    return MomentAccumulator.word(state, MomentAccumulator.COUNT, group);
  }

  /** The sum of the variable's values that are not finite, or 0 if all are. */
  double notFinite(int variable) {
    double origin =
        types.get(variable).isFloating() ? Double.longBitsToDouble(originLow(variable)) : 0;
    return Double.isFinite(origin) ? 0 : origin;
  }

  private long originLow(int variable) {
    return MomentAccumulator.word(state, MomentAccumulator.origin(variable) + 1, group);
  }

  /** Puts the mean in the target; it is NaN if a value is not finite. */
  DoubleDouble mean(int variable, DoubleDouble target) {
    if (types.get(variable).isFloating()) {
      target.set(Double.longBitsToDouble(originLow(variable)), 0);
    } else {
      target.setInteger(
          MomentAccumulator.word(state, MomentAccumulator.origin(variable), group),
          originLow(variable));
    }
    target.add(sum(variable, correction).divide((double) count(), 0));
    return checked(target.divide(units.get(variable)), variable, variable);
  }

  /** Likewise the sum of the products of two variables' deviations from their means. */
  DoubleDouble products(int first, int second, DoubleDouble target) {
    sum(first, correction).divide((double) count(), 0).multiply(sum(second, target));
    MomentAccumulator.read(state, MomentAccumulator.products(first, second), group, target)
        .subtract(correction);
    return checked(target.divide(units.get(first)).divide(units.get(second)), first, second);
  }

  private DoubleDouble sum(int variable, DoubleDouble target) {
    return MomentAccumulator.read(state, MomentAccumulator.sum(variable), group, target);
  }

  private DoubleDouble checked(DoubleDouble result, int first, int second) {
    if (!Double.isFinite(result.head()) && notFinite(first) == 0 && notFinite(second) == 0) {
      String statistic = types.size() == 1 ? "a variance" : "a covariance";
      throw new OgiveException(ErrorCode.OUT_OF_RANGE, statistic + " is out of range for DOUBLE");
    }
    return result;
  }
}
