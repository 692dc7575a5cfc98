package io.ogive.core.type;

import com.google.common.base.Ascii;
import com.google.common.math.LongMath;
import io.ogive.core.error.OgiveException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one interval as PostgreSQL does: {@code 2 days 03:00 ago}, the standard's {@code 1-6} and
 * {@code 2 03:00}, or ISO 8601's {@code P2DT3H}. A qualifier cuts only the time: {@code '36 hours'
 * DAY} is nothing.
 */
final class IntervalParser {
  private static final long MINUTE = 60 * Values.MICROS_PER_SECOND;
  private static final long HOUR = 60 * MINUTE;
  private static final String AMOUNT = "(?:\\d{1,20}+(?:\\.\\d{0,30}+)?|\\.\\d{1,30}+)";

  private static final Pattern PART =
      Pattern.compile(
          "\\G[\\s,@]*+(?<sign>[+-]?)\\s*+(?:"
              + "(?<hour>\\d{1,10}):(?<minute>\\d\\d?)(?::(?<second>\\d\\d?))?(?<fraction>\\.\\d{0,30})?"
              + "|(?<years>\\d{1,10})-(?<months>\\d\\d?)"
              + "|(?<amount>"
              + AMOUNT
              + ")(?:\\s*+(?<unit>[a-z]++))?)"
              // A part cannot end in the middle of a number.
              + "(?<!\\d(?=[\\d.:-]))");

  /** A bare number before a clock reading or a number of hours is of days. */
  private static final Pattern HOURS =
      Pattern.compile("\\s++[+-]?" + AMOUNT + "(?::|\\s*+(?:h|hrs?|hours?)\\b)");

  private static final Pattern LAST_NUMBER = Pattern.compile("\\s++[+-]?" + AMOUNT + "$");

  private static final Pattern ISO =
      Pattern.compile(
          "p(?=.)(?:#y)?(?:#m)?(?:#w)?(?:#d)?(?:t(?:#h)?(?:#m)?(?:#s)?)?"
              .replace("#", "(-?" + AMOUNT + ")"));

  private final Type type;
  private final String text;
  private final IntervalQualifier qualifier;

  private BigDecimal months = BigDecimal.ZERO;
  private BigDecimal days = BigDecimal.ZERO;
  private BigDecimal micros = BigDecimal.ZERO;
  private boolean hasMonths;
  private boolean hasDaysOrTime;

  IntervalParser(Type type, String text, IntervalQualifier qualifier) {
    this.type = type;
    this.text = text.trim();
    this.qualifier = qualifier;
  }

  Type narrowestType() {
    try {
      read();
    } catch (OgiveException invalid) {
      // The text may be only a part of a value. If it is the whole, reading that will fail too.
    }
    if (!hasMonths) {
      boolean justified =
          micros.abs().compareTo(BigDecimal.valueOf(Values.MICROS_PER_DAY)) < 0
              && days.signum() * micros.signum() >= 0;
      return justified ? Type.INTERVAL_MICROS : Type.INTERVAL_DAY_TIME;
    }
    return hasDaysOrTime ? Type.INTERVAL_MIXED : Type.INTERVAL_MONTHS;
  }

  Object value() {
    read();
    if (type.equals(Type.INTERVAL_MICROS)
        ? hasMonths
        : type.equals(Type.INTERVAL_MONTHS) && hasDaysOrTime) {
      throw ValueParser.invalid(type, text);
    }
    Interval sum = new Interval(whole(months), whole(days), whole(micros));
    if (type.layout() == Layout.WIDE) {
      return sum.boxed();
    }
    return type.kind() == TypeKind.INTERVAL_MONTHS ? sum.months() : sum.length();
  }

  private void read() {
    String words = Ascii.toLowerCase(text);
    Matcher iso = ISO.matcher(words);
    if (iso.matches()) {
      List<String> units = List.of("y", "mon", "w", "d", "h", "min", "s");
      for (int i = 0; i < units.size(); i++) {
        if (iso.group(i + 1) != null) {
          add(new BigDecimal(iso.group(i + 1)), units.get(i));
        }
      }
    } else {
      boolean ago = words.endsWith(" ago");
      readParts(ago ? words.substring(0, words.length() - " ago".length()).trim() : words, ago);
    }
    cut();
  }

  private void readParts(String words, boolean ago) {
    Matcher part = PART.matcher(words);
    int end = 0;
    while (part.find()) {
      end = part.end();
      int sign = part.group("sign").equals("-") == ago ? 1 : -1;
      if (part.group("hour") != null) {
        add(times(clockSeconds(part), sign), "second");
      } else if (part.group("years") != null) {
        long rest = Long.parseLong(part.group("months"));
        if (rest > 11) {
          throw ValueParser.outOfRange(type, text);
        }
        add(BigDecimal.valueOf(sign * (12 * Long.parseLong(part.group("years")) + rest)), "month");
      } else {
        add(
            times(new BigDecimal(part.group("amount")), sign),
            unit(part.group("unit"), words, end));
      }
    }
    if (end == 0 || end < words.length()) {
      throw ValueParser.invalid(type, text);
    }
  }

  /** The unit of the number that ends at the place. */
  private String unit(@Nullable String written, String words, int end) {
    if (written != null) {
      return written;
    }
    if (end == words.length()) {
      return qualifier.last();
    }
    if (HOURS.matcher(words).region(end, words.length()).lookingAt()
        || (qualifier.last().equals("hour")
            && LAST_NUMBER.matcher(words).region(end, words.length()).matches())) {
      return "day";
    }
    throw ValueParser.invalid(type, text);
  }

  /** Two numbers are hours and minutes, unless a fraction or the qualifier says otherwise. */
  private BigDecimal clockSeconds(Matcher clock) {
    String fraction = Objects.requireNonNullElse(clock.group("fraction"), "");
    boolean noHours =
        clock.group("second") == null
            && (!fraction.isEmpty() || "minute".equals(qualifier.first()));
    long hour = noHours ? 0 : Long.parseLong(clock.group("hour"));
    long minute = Long.parseLong(clock.group(noHours ? "hour" : "minute"));
    String second = Objects.requireNonNullElse(clock.group(noHours ? "minute" : "second"), "0");
    if (minute > 59 || Long.parseLong(second) > 60) {
      throw ValueParser.outOfRange(type, text);
    }
    return new BigDecimal(second + fraction).add(BigDecimal.valueOf(3600 * hour + 60 * minute));
  }

  private void add(BigDecimal amount, String unit) {
    switch (unit) {
      case "millennium", "millennia", "millenniums", "mil", "mils" -> addYears(times(amount, 1000));
      case "century", "centuries", "cent", "c" -> addYears(times(amount, 100));
      case "decade", "decades", "dec", "decs" -> addYears(times(amount, 10));
      case "year", "years", "yr", "yrs", "y" -> addYears(amount);
      case "quarter", "quarters", "qtr" -> addMonths(times(amount, 3));
      case "month", "months", "mon", "mons" -> addMonths(amount);
      case "week", "weeks", "w" -> addDays(times(amount, 7));
      case "day", "days", "d" -> addDays(amount);
      case "hour", "hours", "hr", "hrs", "h" -> addTime(times(amount, HOUR));
      case "minute", "minutes", "min", "mins", "m" -> addTime(times(amount, MINUTE));
      case "second", "seconds", "sec", "secs", "s" -> addTime(amount.movePointRight(6));
      case "millisecond", "milliseconds", "msecond", "mseconds", "msec", "msecs", "ms" ->
          addTime(amount.movePointRight(3));
      case "microsecond", "microseconds", "usecond", "useconds", "usec", "usecs", "us" ->
          addTime(amount);
      default -> throw ValueParser.invalid(type, text);
    }
  }

  /** A part of a year is rounded to months. */
  private void addYears(BigDecimal amount) {
    addMonths(times(amount, 12).setScale(0, RoundingMode.HALF_EVEN));
  }

  private void addMonths(BigDecimal amount) {
    BigDecimal[] split = amount.divideAndRemainder(BigDecimal.ONE);
    hasMonths = true;
    months = months.add(split[0]);
    if (split[1].signum() != 0) {
      addDays(times(split[1], 30));
    }
  }

  private void addDays(BigDecimal amount) {
    BigDecimal[] split = amount.divideAndRemainder(BigDecimal.ONE);
    days = days.add(split[0]);
    addTime(times(split[1], Values.MICROS_PER_DAY));
  }

  private void addTime(BigDecimal amount) {
    hasDaysOrTime = true;
    micros = micros.add(amount);
  }

  private void cut() {
    micros = micros.setScale(0, RoundingMode.HALF_UP);
    switch (qualifier.last()) {
      case "year", "month" -> {
        months = multiple(months, qualifier.last().equals("year") ? 12 : 1, RoundingMode.DOWN);
        days = BigDecimal.ZERO;
        micros = BigDecimal.ZERO;
        hasMonths = true;
        hasDaysOrTime = false;
      }
      case "day" -> micros = BigDecimal.ZERO;
      case "hour" -> micros = multiple(micros, HOUR, RoundingMode.DOWN);
      case "minute" -> micros = multiple(micros, MINUTE, RoundingMode.DOWN);
      case "second" -> {
        int dropped = Math.max(0, IntervalQualifier.ALL_PLACES - qualifier.places());
        micros = multiple(micros, LongMath.pow(10, dropped), RoundingMode.HALF_UP);
      }
      default -> {}
    }
  }

  private static BigDecimal multiple(BigDecimal amount, long unit, RoundingMode mode) {
    return times(amount.divide(BigDecimal.valueOf(unit), 0, mode), unit);
  }

  private static BigDecimal times(BigDecimal amount, long factor) {
    return amount.multiply(BigDecimal.valueOf(factor));
  }

  private long whole(BigDecimal amount) {
    BigInteger number = amount.toBigInteger();
    if (number.bitLength() >= Long.SIZE) {
      throw ValueParser.outOfRange(type, text);
    }
    return number.longValue();
  }
}
