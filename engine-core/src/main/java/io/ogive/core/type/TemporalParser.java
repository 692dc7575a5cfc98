package io.ogive.core.type;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Every accepted spelling of a date, time or timestamp. */
final class TemporalParser {
  /** A zone is accepted and ignored, as PostgreSQL does for types without one. */
  private static final String ZONE =
      "(?:\\s*+(?:z|zulu|utc|gmt|(?:utc|gmt)?[+-]\\d\\d?(?::?\\d\\d(?::\\d\\d)?)?))?";

  private static final String FRACTION = "(?:\\.\\d{0,30})?";
  private static final String HALF = "(?:\\s*+(?<half>[ap])m)?";

  private static final ImmutableList<Pattern> TIMES =
      patterns(
          "t?(?<hour>\\d{1,10}):(?<minute>\\d\\d?)(?::(?<second>\\d\\d?"
              + FRACTION
              + "))?"
              + HALF
              + ZONE,
          "t?(?<hour>\\d\\d)(?<minute>\\d\\d)(?<second>\\d\\d" + FRACTION + ")?" + HALF + ZONE);

  private static final String WEEKDAY =
      "(?:(?:sun|mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?)(?:day)?[,\\s]++)?";

  /** What parts a date from its time, if it has one. */
  private static final String TIME =
      "(?:(?:[,\\s]++|(?=t))(?<time>[t\\d].*?)|" + ZONE + ")(?: ad)?";

  /** Those that leave no doubt about which number is the month. */
  private static final ImmutableList<Pattern> DATES =
      patterns(
          WEEKDAY
              + "(?<year>\\d{4})(?<gap>[-/. ])(?<month>\\d\\d?|[a-z]{3,9})\\k<gap>(?<day>\\d\\d?)"
              + TIME,
          "(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)" + TIME,
          WEEKDAY + "(?<month>[a-z]{3,9})[-/.\\s]++(?<day>\\d\\d?)[-/,\\s]++(?<year>\\d{4})" + TIME,
          WEEKDAY + "(?<day>\\d\\d?)[-/\\s]*+(?<month>[a-z]{3,9})[-/,\\s]*+(?<year>\\d{4})" + TIME,
          WEEKDAY
              + "(?<month>[a-z]{3,9})\\s++(?<day>\\d\\d?)\\s++(?<time>\\d\\d?:.*) (?<year>\\d{4})");

  /** A time of day or a date, and the zone that ends the text. */
  private static final Pattern ZONED =
      Pattern.compile(
          "(.*\\d(?::\\d\\d(?:\\.\\d*+)?|[ t]\\d{4}(?:\\d\\d)?|-\\d\\d?-\\d\\d?)(?:\\s*+[ap]m\\b)?+)\\s*+([+-]\\d[\\d:]*+|[a-z][a-z_/][\\w/+:-]*+|z)");

  private TemporalParser() {}

  /** Longer text is no timestamp, and is not worth a search for its zone. */
  private static final int LONGEST = 200;

  static boolean statesZone(String text) {
    return zoned(Ascii.toLowerCase(text)) != null;
  }

  private static @Nullable Matcher zoned(String words) {
    Matcher parts = ZONED.matcher(words);
    return words.length() <= LONGEST && parts.matches() && !parts.group(2).equals("ad")
        ? parts
        : null;
  }

  /** Text that states no zone is in the type's. */
  private static long instant(Type type, String text) {
    String words = Ascii.toLowerCase(text);
    Matcher parts = zoned(words);
    if (words.equals("epoch")) {
      return 0;
    }
    if (parts == null && words.matches(".*(?:[ :]\\d++ ?[+-][\\d:]++|z|utc|gmt)")) {
      // The spellings of a TIMESTAMP would drop this zone.
      throw ValueParser.invalid(type, text);
    }
    long local = local(type, text, parts == null ? words : parts.group(1));
    long instant =
        (parts == null ? type.zone() : ZoneNames.afterTime(parts.group(2))).toInstant(local);
    if (instant < Dates.FIRST_MICROSECOND || instant > Dates.LAST_MICROSECOND) {
      throw ValueParser.outOfRange(type, text);
    }
    return instant;
  }

  private static ImmutableList<Pattern> patterns(String... spellings) {
    return Arrays.stream(spellings).map(Pattern::compile).collect(ImmutableList.toImmutableList());
  }

  private static @Nullable Matcher match(List<Pattern> spellings, String words) {
    for (Pattern spelling : spellings) {
      Matcher parts = spelling.matcher(words);
      if (parts.matches()) {
        return parts;
      }
    }
    return null;
  }

  static long dateOrTime(Type type, String text) {
    return type.hasZone() ? instant(type, text) : local(type, text, Ascii.toLowerCase(text));
  }

  private static long local(Type type, String text, String words) {
    boolean timeOnly = type.kind() == TypeKind.TIME;
    if (words.equals(timeOnly ? "allballs" : "epoch")) {
      return 0;
    }
    Matcher date = match(DATES, words);
    if (timeOnly && date == null) {
      return time(type, text, words, false);
    }
    if (date == null || (timeOnly && date.group("time") == null)) {
      throw ValueParser.invalid(type, text);
    }
    int year = Integer.parseInt(date.group("year"));
    int month = month(type, text, date.group("month"));
    int day = Integer.parseInt(date.group("day"));
    if (!Dates.isValid(year, month, day)) {
      throw ValueParser.outOfRange(type, text);
    }
    long days = Dates.epochDay(year, month, day);
    long time =
        date.group("time") == null
            ? 0
            : time(type, text, date.group("time"), !timeOnly && days < Dates.LAST_DAY);
    if (type.kind() == TypeKind.DATE) {
      return days;
    }
    return type.kind() == TypeKind.TIME ? time : days * Values.MICROS_PER_DAY + time;
  }

  private static int month(Type type, String text, String word) {
    if (Character.isDigit(word.charAt(0))) {
      return Integer.parseInt(word);
    }
    for (Month month : Month.values()) {
      if (Ascii.equalsIgnoreCase(word, month.name())
          || Ascii.equalsIgnoreCase(
              word.equals("sept") ? "sep" : word, month.name().substring(0, 3))) {
        return month.getValue();
      }
    }
    throw ValueParser.invalid(type, text);
  }

  /** Where there is a next day, 24:00, a leap second and rounding may reach its start. */
  private static long time(Type type, String text, String words, boolean hasNextDay) {
    Matcher clock = match(TIMES, words);
    if (clock == null) {
      throw ValueParser.invalid(type, text);
    }
    long hour = Long.parseLong(clock.group("hour"));
    long minute = Long.parseLong(clock.group("minute"));
    BigDecimal second = new BigDecimal(Objects.requireNonNullElse(clock.group("second"), "0"));
    String half = clock.group("half");
    if (minute > 59 || second.intValue() > 60 || hour > (half == null ? 24 : 12)) {
      throw ValueParser.outOfRange(type, text);
    }
    if (half != null) {
      hour = hour % 12 + (half.equals("p") ? 12 : 0);
    }
    long whole = (3600 * hour + 60 * minute + second.intValue()) * Values.MICROS_PER_SECOND;
    BigDecimal fraction = second.remainder(BigDecimal.ONE).movePointRight(6);
    long micros = whole + fraction.setScale(0, RoundingMode.HALF_UP).longValue();
    long last = Values.MICROS_PER_DAY - (hasNextDay ? 0 : 1);
    if (whole > last || micros > Values.MICROS_PER_DAY) {
      throw ValueParser.outOfRange(type, text);
    }
    return Math.min(micros, last);
  }
}
