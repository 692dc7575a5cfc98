package io.ogive.core.type;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * An interval of any kind, taken apart.
 *
 * <p>One that is {@link TypeKind#INTERVAL_MIXED} is stored as a number with its length, at 30 days
 * to the month, in the high bits and its months in the low ones. Such numbers sort by length, and
 * their sum is that of the intervals.
 */
public record Interval(long months, long micros) {
  public static final long MICROS_PER_MONTH = 30 * Values.MICROS_PER_DAY;

  /** Room for the sum of millions of the longest intervals, or billions of ordinary ones. */
  private static final int MONTH_BITS = 44;

  /** Some 87,000 years, which is more than lie between any two dates. */
  private static final long MOST_MONTHS = 1 << 20;

  /** The interval that a boxed value of an interval type stands for. */
  public static Interval of(Type type, Object value) {
    if (value instanceof Long amount) {
      return type.equals(Type.INTERVAL_MONTHS) ? new Interval(amount, 0) : new Interval(0, amount);
    }
    BigInteger stored = (BigInteger) value;
    long months = stored.longValue() << (Long.SIZE - MONTH_BITS) >> (Long.SIZE - MONTH_BITS);
    BigInteger length = stored.subtract(BigInteger.valueOf(months)).shiftRight(MONTH_BITS);
    return new Interval(months, narrow(length.subtract(new Interval(months, 0).exactLength())));
  }

  /** Boxes it as {@link Type#INTERVAL_MIXED}. */
  public BigInteger boxed() {
    if (months < -MOST_MONTHS || months > MOST_MONTHS) {
      throw outOfRange();
    }
    return exactLength().shiftLeft(MONTH_BITS).add(BigInteger.valueOf(months));
  }

  /** The microseconds, at 30 days to the month. */
  public long length() {
    return narrow(exactLength());
  }

  public Interval plus(Interval other) {
    return new Interval(
        narrow(BigInteger.valueOf(months).add(BigInteger.valueOf(other.months))),
        narrow(BigInteger.valueOf(micros).add(BigInteger.valueOf(other.micros))));
  }

  public Interval negated() {
    return scaled(BigDecimal.ONE.negate(), BigDecimal.ONE);
  }

  /** Multiplied and divided. What is left of a month becomes days and time. */
  public Interval scaled(BigDecimal factor, BigDecimal divisor) {
    BigDecimal[] split = BigDecimal.valueOf(months).multiply(factor).divideAndRemainder(divisor);
    BigDecimal rest =
        split[1]
            .multiply(BigDecimal.valueOf(MICROS_PER_MONTH))
            .add(BigDecimal.valueOf(micros).multiply(factor))
            .divide(divisor, 0, RoundingMode.HALF_EVEN);
    return new Interval(narrow(split[0].toBigInteger()), narrow(rest.toBigInteger()));
  }

  private BigInteger exactLength() {
    return BigInteger.valueOf(months)
        .multiply(BigInteger.valueOf(MICROS_PER_MONTH))
        .add(BigInteger.valueOf(micros));
  }

  private static long narrow(BigInteger number) {
    if (number.bitLength() >= Long.SIZE) {
      throw outOfRange();
    }
    return number.longValue();
  }

  private static OgiveException outOfRange() {
    return new OgiveException(ErrorCode.DATETIME_OVERFLOW, "an interval is out of range");
  }
}
