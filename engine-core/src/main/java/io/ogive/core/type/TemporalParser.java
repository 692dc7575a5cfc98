package io.ogive.core.type;

import com.google.common.base.Ascii;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Every accepted spelling of a date, time, timestamp or interval. */
final class TemporalParser {
  private static final String CLOCK =
      "(?<hour>\\d{1,10}):(?<minute>\\d{1,2})(?::(?<second>\\d{1,2}(?:\\.\\d{1,30})?))?";

  /** A zone is accepted and ignored, as PostgreSQL does for types without one. */
  private static final String ZONE = "(?: ?(?:Z|UTC|[+-]\\d\\d(?::?\\d\\d)?))?";

  private static final Pattern TIME = Pattern.compile(CLOCK + ZONE);
  private static final Pattern TIMESTAMP =
      Pattern.compile(
          "(?<year>\\d{4})(?<gap>[-/])(?<month>\\d{1,2})\\k<gap>(?<day>\\d{1,2})(?:(?:T| +)"
              + CLOCK
              + ZONE
              + ")?");
  private static final Pattern INTERVAL_PART =
      Pattern.compile(
          "\\G *(?<sign>[+-]?)(?:"
              + CLOCK
              + "|(?<amount>\\d{1,20}(?:\\.\\d{1,30})?) *(?<unit>[a-z]+))");

  private TemporalParser() {}

  static long dateOrTime(Type type, String text) {
    Matcher parts = TIME.matcher(text);
    if (type.kind() == TypeKind.TIME && parts.matches()) {
      return timeOfDay(type, text, parts);
    }
    parts = TIMESTAMP.matcher(text);
    if (!parts.matches() || (type.kind() == TypeKind.TIME && parts.group("hour") == null)) {
      throw ValueParser.invalid(type, text);
    }
    int year = Integer.parseInt(parts.group("year"));
    int month = Integer.parseInt(parts.group("month"));
    int day = Integer.parseInt(parts.group("day"));
    if (!Dates.isValid(year, month, day)) {
      throw ValueParser.outOfRange(type, text);
    }
    long date = Dates.epochDay(year, month, day);
    long time = parts.group("hour") == null ? 0 : timeOfDay(type, text, parts);
    return switch (type.kind()) {
      case DATE -> date;
      case TIME -> time;
      default -> date * Values.MICROS_PER_DAY + time;
    };
  }

  private static long timeOfDay(Type type, String text, Matcher clock) {
    BigDecimal micros = clock(type, text, clock);
    if (micros.compareTo(BigDecimal.valueOf(Values.MICROS_PER_DAY)) >= 0) {
      throw ValueParser.outOfRange(type, text);
    }
    // Rounding the last instant of a day must not carry into the next.
    return Math.min(
        micros.setScale(0, RoundingMode.HALF_UP).longValue(), Values.MICROS_PER_DAY - 1);
  }

  private static BigDecimal clock(Type type, String text, Matcher clock) {
    long hour = Long.parseLong(clock.group("hour"));
    long minute = Long.parseLong(clock.group("minute"));
    BigDecimal second = new BigDecimal(Objects.requireNonNullElse(clock.group("second"), "0"));
    if (minute > 59 || second.intValue() > 59) {
      throw ValueParser.outOfRange(type, text);
    }
    return second.add(BigDecimal.valueOf(3600 * hour + 60 * minute)).movePointRight(6);
  }

  /** Amounts with units, and clock readings, such as {@code 2 days 03:00}. */
  static long interval(Type type, String text) {
    Matcher part = INTERVAL_PART.matcher(Ascii.toLowerCase(text));
    BigDecimal total = BigDecimal.ZERO;
    int end = 0;
    while (part.find()) {
      String unit = Objects.requireNonNullElse(part.group("unit"), "microsecond");
      long size = type.kind() == TypeKind.INTERVAL_MONTHS ? months(unit) : microseconds(unit);
      if (size == 0) {
        throw ValueParser.invalid(type, text);
      }
      BigDecimal amount =
          part.group("unit") == null
              ? clock(type, text, part)
              : new BigDecimal(part.group("amount"));
      total =
          total.add(
              amount.multiply(BigDecimal.valueOf(part.group("sign").equals("-") ? -size : size)));
      end = part.end();
    }
    boolean partOfMonth =
        type.kind() == TypeKind.INTERVAL_MONTHS && total.stripTrailingZeros().scale() > 0;
    if (end == 0 || end < text.length() || partOfMonth) {
      throw ValueParser.invalid(type, text);
    }
    BigInteger rounded = total.setScale(0, RoundingMode.HALF_UP).toBigInteger();
    if (rounded.bitLength() >= Long.SIZE) {
      throw ValueParser.outOfRange(type, text);
    }
    return rounded.longValue();
  }

  private static long months(String unit) {
    return switch (unit) {
      case "century", "centuries" -> 1200;
      case "decade", "decades" -> 120;
      case "year", "years", "yr", "yrs", "y" -> 12;
      case "quarter", "quarters" -> 3;
      case "month", "months", "mon", "mons" -> 1;
      default -> 0;
    };
  }

  private static long microseconds(String unit) {
    return switch (unit) {
      case "week", "weeks", "w" -> 7 * Values.MICROS_PER_DAY;
      case "day", "days", "d" -> Values.MICROS_PER_DAY;
      case "hour", "hours", "hr", "hrs", "h" -> 3600 * Values.MICROS_PER_SECOND;
      case "minute", "minutes", "min", "mins", "m" -> 60 * Values.MICROS_PER_SECOND;
      case "second", "seconds", "sec", "secs", "s" -> Values.MICROS_PER_SECOND;
      case "millisecond", "milliseconds", "ms" -> 1000;
      case "microsecond", "microseconds", "us" -> 1;
      default -> 0;
    };
  }
}
