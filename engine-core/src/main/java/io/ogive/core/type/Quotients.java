package io.ogive.core.type;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/**
 * Divides exact numbers of two given scales, and gives the double nearest to the true quotient.
 * Converting each operand first would round three times, and make 0.3 / 0.1 less than 3.
 *
 * <p>An instance serves one thread.
 */
public final class Quotients {
  /** A double holds every integer below this. */
  private static final double EXACT = 0x1p53;

  /** A significand, the bit that decides its rounding, and room below for a remainder's mark. */
  private static final int QUOTIENT_BITS = 57;

  private final int dividendScale;
  private final int divisorScale;

  // These bring both operands to the greater scale.
  private final DoubleDouble dividendFactor;
  private final DoubleDouble divisorFactor;

  private final DoubleDouble dividend = new DoubleDouble();
  private final DoubleDouble divisor = new DoubleDouble();

  public Quotients(int dividendScale, int divisorScale) {
    this.dividendScale = dividendScale;
    this.divisorScale = divisorScale;
    dividendFactor = DoubleDouble.powerOfTen(Math.max(0, divisorScale - dividendScale));
    divisorFactor = DoubleDouble.powerOfTen(Math.max(0, dividendScale - divisorScale));
  }

  /** The quotient of two unscaled {@link Int128}s, of which the second is not 0. */
  public double nearest(long leftHigh, long leftLow, long rightHigh, long rightLow) {
    double left = (double) leftLow * dividendFactor.head();
    double right = (double) rightLow * divisorFactor.head();
    if (Math.abs(left) < EXACT
        && Math.abs(right) < EXACT
        && Int128.fitsLong(leftHigh, leftLow)
        && Int128.fitsLong(rightHigh, rightLow)) {
      // Adding zero turns -0, which no exact number is, into 0.
      return left / right + 0.0;
    }
    return nearestOfWide(leftHigh, leftLow, rightHigh, rightLow);
  }

  private double nearestOfWide(long leftHigh, long leftLow, long rightHigh, long rightLow) {
    divisor.setInteger(rightHigh, rightLow).multiply(divisorFactor);
    dividend.setInteger(leftHigh, leftLow).multiply(dividendFactor).divide(divisor);
    return dividend.isSurelyRounded()
        ? dividend.head() + 0.0
        : nearest(
            decimal(leftHigh, leftLow, dividendScale), decimal(rightHigh, rightLow, divisorScale));
  }

  private static BigDecimal decimal(long high, long low, int scale) {
    BigInteger upper = BigInteger.valueOf(high + (low >>> 63)).shiftLeft(Long.SIZE);
    return new BigDecimal(upper.add(BigInteger.valueOf(low)), scale);
  }

  /** The quotient of any two numbers, if it is in the normal range of a double. */
  public static double nearest(BigDecimal dividend, BigDecimal divisor) {
    int scale = Math.max(dividend.scale(), divisor.scale());
    BigInteger left = dividend.setScale(scale).unscaledValue().abs();
    BigInteger right = divisor.setScale(scale).unscaledValue().abs();
    int shift = QUOTIENT_BITS - left.bitLength() + right.bitLength();
    BigInteger[] split =
        left.shiftLeft(Math.max(0, shift)).divideAndRemainder(right.shiftLeft(Math.max(0, -shift)));
    // A remainder sets the lowest bit, so that only a true tie looks like one.
    long bits = split[0].longValue() | split[1].signum();
    return Math.scalb((double) (bits * dividend.signum() * divisor.signum()), -shift);
  }

  /** The decimal that a finite value prints, less the noise of a {@link Type#DERIVED_DOUBLE}. */
  public static BigDecimal asDecimal(Type type, double value) {
    // In a larger number, the trusted digits would end before its cents do.
    return type.equals(Type.DERIVED_DOUBLE) && Math.abs(value) < 1e12
        ? new BigDecimal(value, new MathContext(type.trustedDigits()))
        : ValueFormat.printed(value);
  }

  /**
   * A value that is about to be rounded to so many places. If it is a {@link Type#DERIVED_DOUBLE}
   * that only noise keeps from a whole or half unit, it is put there: {@code 1.15 / 1 * 100} is
   * 114.99999999999999, and its floor is 115.
   */
  public static double withoutNoise(Type type, double value, int places) {
    if (!type.equals(Type.DERIVED_DOUBLE)) {
      return value;
    }
    double halves = Math.abs(value) * 2 * Math.pow(10, places);
    double miss = Math.abs(halves - Math.rint(halves));
    // With more units than this, the trusted digits would end before the places do.
    return halves < 1e14 && miss < halves * 1e-14 && (miss > 0 || places != 0)
        ? new BigDecimal(value, new MathContext(type.trustedDigits())).doubleValue()
        : value;
  }
}
