package io.ogive.core.type;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Month;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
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

  /** Those that leave no doubt about which number is the month. */
  private static final ImmutableList<Pattern> OTHER_DATES =
      ImmutableList.of(
          Pattern.compile("(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)(?!\\d)"),
          Pattern.compile("(?<month>[A-Za-z]{3,9}) (?<day>\\d\\d?),? (?<year>\\d{4})(?!\\d)"),
          Pattern.compile("(?<day>\\d\\d?)[ -](?<month>[A-Za-z]{3,9})[ -](?<year>\\d{4})(?!\\d)"));

  private static final Pattern INTERVAL_PART =
      Pattern.compile(
          "\\G *(?<sign>[+-]?) *(?:"
              + CLOCK
              + "|(?<amount>\\d{1,20}(?:\\.\\d{1,30})?) *(?<unit>[a-z]+))");

  private TemporalParser() {}

  static long dateOrTime(Type type, String text) {
    Matcher parts = TIME.matcher(text);
    if (type.kind() == TypeKind.TIME && parts.matches()) {
      return timeOfDay(type, text, parts);
    }
    parts = TIMESTAMP.matcher(yearFirst(text));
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

  /**
   * The text with its date as numbers between dashes, if it begins with one in another spelling.
   */
  private static String yearFirst(String text) {
    for (Pattern spelling : OTHER_DATES) {
      Matcher date = spelling.matcher(text);
      if (date.lookingAt()) {
        return date.group("year")
            + "-"
            + monthNumber(date.group("month"))
            + "-"
            + date.group("day")
            + text.substring(date.end());
      }
    }
    return text;
  }

  private static String monthNumber(String word) {
    for (Month month : Month.values()) {
      if (Ascii.equalsIgnoreCase(word, month.name())
          || Ascii.equalsIgnoreCase(word, month.name().substring(0, 3))) {
        return Integer.toString(month.getValue());
      }
    }
    return word;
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

  static Type intervalType(String text) {
    Set<Boolean> monthly = new HashSet<>();
    for (Matcher part = INTERVAL_PART.matcher(Ascii.toLowerCase(text.trim())); part.find(); ) {
      monthly.add(part.group("unit") != null && months(part.group("unit")) > 0);
    }
    return monthly.size() > 1
        ? Type.INTERVAL_MIXED
        : monthly.contains(true) ? Type.INTERVAL_MONTHS : Type.INTERVAL_MICROS;
  }

  /**
   * Amounts with units, and clock readings, such as {@code 2 days 03:00}, and then perhaps "ago".
   */
  static Object interval(Type type, String text) {
    Matcher part = INTERVAL_PART.matcher(Ascii.toLowerCase(text));
    BigDecimal months = BigDecimal.ZERO;
    BigDecimal micros = BigDecimal.ZERO;
    int end = 0;
    while (part.find()) {
      String unit = Objects.requireNonNullElse(part.group("unit"), "microsecond");
      long inMonths = type.equals(Type.INTERVAL_MICROS) ? 0 : months(unit);
      long inMicros = type.equals(Type.INTERVAL_MONTHS) ? 0 : microseconds(unit);
      if (inMonths == 0 && inMicros == 0) {
        throw ValueParser.invalid(type, text);
      }
      BigDecimal amount =
          part.group("unit") == null
              ? clock(type, text, part)
              : new BigDecimal(part.group("amount"));
      int sign = part.group("sign").equals("-") ? -1 : 1;
      months = months.add(amount.multiply(BigDecimal.valueOf(sign * inMonths)));
      micros = micros.add(amount.multiply(BigDecimal.valueOf(sign * inMicros)));
      end = part.end();
    }
    boolean ago = Ascii.equalsIgnoreCase(text.substring(end), " ago");
    if (end == 0 || (end < text.length() && !ago) || months.stripTrailingZeros().scale() > 0) {
      throw ValueParser.invalid(type, text);
    }
    Interval sum =
        new Interval(
            whole(type, text, ago ? months.negate() : months),
            whole(type, text, ago ? micros.negate() : micros));
    return switch (type.kind()) {
      case INTERVAL_MONTHS -> sum.months();
      case INTERVAL_MICROS -> sum.micros();
      default -> sum.boxed();
    };
  }

  private static long whole(Type type, String text, BigDecimal amount) {
    BigInteger rounded = amount.setScale(0, RoundingMode.HALF_UP).toBigInteger();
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
