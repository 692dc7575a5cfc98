package io.ogive.exec.online;

import com.google.common.primitives.Doubles;
import io.ogive.core.online.OnlineFormula.Kind;

/** The steps of a formula, on numbers and on intervals. NaN stands for NULL. */
final class IntervalArithmetic {
  private IntervalArithmetic() {}

  static double value(Kind kind, double left, double right) {
    return switch (kind) {
      case ADD -> left + right;
      case SUBTRACT -> left - right;
      case MULTIPLY -> left * right;
      case DIVIDE -> left / right;
      case SQRT -> Math.sqrt(left);
      case LN -> Math.log(left);
      case LOG10 -> Math.log10(left);
      case EXP -> Math.exp(left);
      case ROUND, TRUNC, FLOOR, CEIL -> rounded(kind, left, right);
      case COALESCE -> Double.isNaN(left) ? right : left;
    };
  }

  private static double rounded(Kind kind, double value, double places) {
    // Powers of ten are exact as doubles, and their inverses are not.
    double unit = Math.pow(10, Math.abs(places));
    double units = places < 0 ? value / unit : value * unit;
    double whole =
        switch (kind) {
          case FLOOR -> Math.floor(units);
          case CEIL -> Math.ceil(units);
          case TRUNC -> Math.copySign(Math.floor(Math.abs(units)), units);
          default -> Math.copySign(Math.floor(Math.abs(units) + 0.5), units);
        };
    // Adding zero turns -0 into 0.
    return (places < 0 ? whole * unit : whole / unit) + 0.0;
  }

  /** A rounding has the slope of the line that it follows. */
  static double slopeByLeft(Kind kind, double left, double right) {
    return switch (kind) {
      case ADD, SUBTRACT, ROUND, TRUNC, FLOOR, CEIL, COALESCE -> 1;
      case MULTIPLY -> right;
      case DIVIDE -> 1 / right;
      case SQRT -> 0.5 / Math.sqrt(left);
      case LN -> 1 / left;
      case LOG10 -> 1 / (left * Math.log(10));
      case EXP -> Math.exp(left);
    };
  }

  static double slopeByRight(Kind kind, double left, double right) {
    return switch (kind) {
      case ADD -> 1;
      case SUBTRACT -> -1;
      case MULTIPLY -> left;
      case DIVIDE -> -left / (right * right);
      default -> 0;
    };
  }

  /** It has no bounds if an operand has none, or if the step is undefined somewhere within them. */
  static ConfidenceInterval range(Kind kind, ConfidenceInterval left, ConfidenceInterval right) {
    double estimate = value(kind, left.estimate(), right.estimate());
    if (!Double.isFinite(estimate)) {
      return ConfidenceInterval.unbounded(Double.NaN);
    }
    if (!left.isBounded() || (kind == Kind.DIVIDE && right.low() <= 0 && right.high() >= 0)) {
      return ConfidenceInterval.unbounded(estimate);
    }
    double low;
    double high;
    if (kind == Kind.ROUND || kind == Kind.TRUNC || kind == Kind.FLOOR || kind == Kind.CEIL) {
      // Rounded outward they never meet, which is kept for the exact report.
      low = rounded(Kind.FLOOR, left.low(), right.estimate());
      high = rounded(Kind.CEIL, left.high(), right.estimate());
    } else {
      double[] corners = {
        value(kind, left.low(), right.low()),
        value(kind, left.low(), right.high()),
        value(kind, left.high(), right.low()),
        value(kind, left.high(), right.high())
      };
      low = Doubles.min(corners);
      high = Doubles.max(corners);
    }
    return Double.isFinite(low) && Double.isFinite(high)
        ? new ConfidenceInterval(estimate, low, high, Math.max(left.doubt(), right.doubt()))
        : ConfidenceInterval.unbounded(estimate);
  }
}
