package io.ogive.cli.format;

import com.google.common.math.DoubleMath;
import com.google.common.primitives.Doubles;
import java.math.*;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;

/** An estimate and the distance to its further bound, without the digits that mean nothing. */
record RoundedEstimate(String value, String bound) {
  /** The estimate is rounded to the same place as its bound. */
  private static final MathContext BOUND_DIGITS = new MathContext(2, RoundingMode.UP);

  private static final MathContext UNBOUNDED_DIGITS = new MathContext(4);

  /**
   * Takes NaN for a missing bound. An estimate that is not finite, or is certain, stays as it is.
   */
  static Optional<RoundedEstimate> of(double estimate, double low, double high) {
    if (!Double.isFinite(estimate) || low == high) {
      return Optional.empty();
    }
    BigDecimal value = BigDecimal.valueOf(estimate);
    if (!Double.isFinite(low) || !Double.isFinite(high)) {
      int decimals = value.round(UNBOUNDED_DIGITS).stripTrailingZeros().scale();
      return Optional.of(new RoundedEstimate(text(value, decimals), "?"));
    }
    BigDecimal distance =
        value.subtract(BigDecimal.valueOf(low)).max(BigDecimal.valueOf(high).subtract(value));
    boolean whole =
        Doubles.asList(estimate, low, high).stream().allMatch(DoubleMath::isMathematicalInteger);
    int decimals = Math.min(whole ? 0 : Integer.MAX_VALUE, distance.round(BOUND_DIGITS).scale());
    return Optional.of(
        new RoundedEstimate(
            text(value, decimals), distance.setScale(decimals, RoundingMode.UP).toPlainString()));
  }

  private static String text(BigDecimal value, int decimals) {
    return value.setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }
}
