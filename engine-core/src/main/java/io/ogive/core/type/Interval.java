package io.ogive.core.type;

import static io.ogive.core.type.Values.MICROS_PER_DAY;
import static io.ogive.core.type.Values.MICROS_PER_SECOND;

import com.google.common.math.LongMath;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.math.BigInteger;

/**
 * An interval of any kind, taken apart. Days are apart from time, since a day on which the clocks
 * change does not have 24 hours.
 *
 * <p>A wide kind stores {@code length * 2^64 + months * 2^32 + days}, where the length is in
 * microseconds, at 30 days to the month. Such numbers sort by length, and their sum is that of the
 * intervals. Intervals of one length are equal in SQL, so the binder compares and groups by that.
 */
public record Interval(long months, long days, long micros) {
  public static final int DAYS_PER_MONTH = 30;
  private static final double SECONDS_PER_DAY = 86_400;

  /** The interval that a boxed value of an interval type stands for. */
  public static Interval of(Type type, Object value) {
    if (value instanceof Long amount) {
      return of(type, amount.longValue());
    }
    BigInteger stored = (BigInteger) value;
    return ofWords(Int128.high(stored), stored.longValue());
  }

  /** The same for a kind that is stored as a long. */
  public static Interval of(Type type, long amount) {
    return type.kind() == TypeKind.INTERVAL_MONTHS
        ? new Interval(amount, 0, 0)
        : new Interval(0, amount / MICROS_PER_DAY, amount % MICROS_PER_DAY);
  }

  /** The same for the halves of a wide kind's value. */
  public static Interval ofWords(long high, long low) {
    long days = (int) low;
    long months = (low - days) >> Integer.SIZE;
    return new Interval(
        months, days, high - (low >> 63) - (months * DAYS_PER_MONTH + days) * MICROS_PER_DAY);
  }

  public long low() {
    if (months < -Integer.MAX_VALUE || months > Integer.MAX_VALUE || days != (int) days) {
      throw outOfRange();
    }
    return (months << Integer.SIZE) + days;
  }

  public long high() {
    return sum(length(), low() >> 63);
  }

  /** Boxes it as a wide kind. */
  public BigInteger boxed() {
    return BigInteger.valueOf(length()).shiftLeft(Long.SIZE).add(BigInteger.valueOf(low()));
  }

  /** The microseconds, at 30 days to the month and 24 hours to the day. */
  public long length() {
    return sum(product(sum(product(months, DAYS_PER_MONTH), days), MICROS_PER_DAY), micros);
  }

  public Interval plus(Interval other) {
    return new Interval(
        sum(months, other.months), sum(days, other.days), sum(micros, other.micros));
  }

  public Interval times(long factor) {
    return new Interval(product(months, factor), product(days, factor), product(micros, factor));
  }

  /**
   * Multiplied and divided, with PostgreSQL's rounding. What is left of a month becomes days, and
   * what is left of a day becomes time.
   */
  public Interval scaled(double factor, double divisor) {
    double allMonths = (double) months * factor / divisor;
    double allDays = (double) days * factor / divisor;
    double spareDays = toMillionths(allMonths % 1 * DAYS_PER_MONTH);
    double seconds = toMillionths((allDays % 1 + spareDays % 1) * SECONDS_PER_DAY);
    double time =
        (double) micros * factor / divisor + seconds % SECONDS_PER_DAY * MICROS_PER_SECOND;
    return new Interval(
        whole(allMonths),
        sum(whole(allDays), whole(spareDays) + whole(seconds / SECONDS_PER_DAY)),
        whole(Math.rint(time)));
  }

  /**
   * The instant moved by the months, then by the days, both on the zone's clocks, and then by the
   * time. A step that leaves the calendar gives the least or the greatest long.
   */
  public long addTo(long instant, Zone zone) {
    long moved = instant;
    if (months != 0) {
      moved = toInstant(Dates.plusMonths(zone.toLocal(moved), months), zone);
    }
    if (days != 0 && moved != Long.MIN_VALUE && moved != Long.MAX_VALUE) {
      long shift = LongMath.saturatedMultiply(days, MICROS_PER_DAY);
      moved = toInstant(LongMath.saturatedAdd(zone.toLocal(moved), shift), zone);
    }
    return moved == Long.MIN_VALUE || moved == Long.MAX_VALUE
        ? moved
        : LongMath.saturatedAdd(moved, micros);
  }

  private static long toInstant(long local, Zone zone) {
    if (local < Dates.FIRST_MICROSECOND || local > Dates.LAST_MICROSECOND) {
      return local < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
    return zone.toInstant(local);
  }

  private static double toMillionths(double number) {
    return Math.rint(number * 1e6) / 1e6;
  }

  private static long whole(double number) {
    if (!(Math.abs(number) < 0x1p63)) {
      throw outOfRange();
    }
    return (long) number;
  }

  private static long sum(long left, long right) {
    long sum = left + right;
    if (((left ^ sum) & (right ^ sum)) < 0) {
      throw outOfRange();
    }
    return sum;
  }

  private static long product(long left, long right) {
    long product = left * right;
    if (Math.multiplyHigh(left, right) != product >> 63) {
      throw outOfRange();
    }
    return product;
  }

  private static OgiveException outOfRange() {
    return new OgiveException(ErrorCode.DATETIME_OVERFLOW, "an interval is out of range");
  }
}
