package io.ogive.core.type;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/** The Gregorian calendar on plain numbers, for the years 1 to 9999 that a DATE may have. */
public final class Dates {
  public static final int LAST_YEAR = 9999;
  public static final long FIRST_DAY = LocalDate.of(1, 1, 1).toEpochDay();
  public static final long LAST_DAY = LocalDate.of(LAST_YEAR, 12, 31).toEpochDay();
  public static final long FIRST_MICROSECOND = FIRST_DAY * Values.MICROS_PER_DAY;
  public static final long LAST_MICROSECOND = (LAST_DAY + 1) * Values.MICROS_PER_DAY - 1;

  /** Days are counted from 0000-03-01, which puts each leap day at the end of a year. */
  private static final int DAYS_BEFORE_EPOCH = 719_468;

  private static final int DAYS_IN_400_YEARS = 146_097;
  private static final int DAYS_IN_4_YEARS = 1461;

  /** From March on, the lengths of months repeat after five. */
  private static final int DAYS_IN_5_MONTHS = 153;

  private Dates() {}

  public static boolean isValid(int year, int month, int day) {
    return year >= 1
        && year <= LAST_YEAR
        && month >= 1
        && month <= 12
        && day >= 1
        && (day <= 28 || day <= lengthOfMonth(year, month));
  }

  public static int lengthOfMonth(int year, int month) {
    return Month.of(month).length(Year.isLeap(year));
  }

  public static long epochDay(int year, int month, int day) {
    int years = month > 2 ? year : year - 1;
    int months = month > 2 ? month - 3 : month + 9;
    int leapDays = years / 4 - years / 100 + years / 400;
    return 365L * years
        + leapDays
        + (DAYS_IN_5_MONTHS * months + 2) / 5
        + day
        - 1
        - DAYS_BEFORE_EPOCH;
  }

  /** A day's fields in one number, for {@link #year}, {@link #month} and {@link #day} to read. */
  public static int fields(long epochDay) {
    int quarterDays = 4 * ((int) epochDay + DAYS_BEFORE_EPOCH) + 3;
    int century = quarterDays / DAYS_IN_400_YEARS;
    int quarterDaysOfCentury = (quarterDays % DAYS_IN_400_YEARS) | 3;
    int years = 100 * century + quarterDaysOfCentury / DAYS_IN_4_YEARS;
    int fifthDays = 5 * (quarterDaysOfCentury % DAYS_IN_4_YEARS / 4) + 2;
    int months = fifthDays / DAYS_IN_5_MONTHS;
    int day = fifthDays % DAYS_IN_5_MONTHS / 5 + 1;
    int pastNewYear = months / 10;
    return ((years + pastNewYear) << 9) | ((months + 3 - 12 * pastNewYear) << 5) | day;
  }

  public static int year(int fields) {
    return fields >> 9;
  }

  public static int month(int fields) {
    return (fields >> 5) & 15;
  }

  public static int day(int fields) {
    return fields & 31;
  }

  /**
   * The same time on the same day of another month, or on its last; beyond the calendar, the least
   * or greatest long.
   */
  public static long plusMonths(long timestamp, long months) {
    int fields = fields(Math.floorDiv(timestamp, Values.MICROS_PER_DAY));
    // A sum that wraps is negative, and so is beyond the calendar too.
    long total = 12L * year(fields) + month(fields) - 1 + months;
    if (total < 12 || total / 12 > LAST_YEAR) {
      return months < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
    int year = (int) total / 12;
    int month = (int) total % 12 + 1;
    int day = Math.min(day(fields), lengthOfMonth(year, month));
    return epochDay(year, month, day) * Values.MICROS_PER_DAY
        + Math.floorMod(timestamp, Values.MICROS_PER_DAY);
  }
}
