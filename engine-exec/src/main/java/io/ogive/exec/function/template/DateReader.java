package io.ogive.exec.function.template;

import com.google.common.base.Ascii;
import com.google.common.math.IntMath;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Dates;
import io.ogive.core.type.Values;
import io.ogive.core.type.Zone;
import io.ogive.core.type.ZoneNames;
import java.math.RoundingMode;
import java.time.Year;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads one text by a date template, as leniently as PostgreSQL: spaces around fields are skipped,
 * any separator stands for any other, and fields that are missing are the least that they can be.
 */
final class DateReader {
  /** More could overflow an int. */
  private static final int MOST_DIGITS = 9;

  /** Enough of the text for a reader to find it. */
  private static final int SHOWN_CHARACTERS = 60;

  private final String text;
  private final Map<DateField, Integer> values = new EnumMap<>(DateField.class);
  private int at;
  private boolean behindUtc;

  /** The microseconds to a multiple of which {@code FF1} to {@code FF6} round the result. */
  private int tick = 1;

  DateReader(String text) {
    this.text = text;
  }

  long read(List<DateTemplate.Part> parts, @Nullable Zone zone) {
    // Spaces that were skipped beside a field may have been meant for the plain text after it.
    int spare = skipSpaces();
    for (int i = 0; i < parts.size() && at < text.length(); i++) {
      DateTemplate.Part part = parts.get(i);
      DateField field = part.field();
      if (field != null) {
        skipSpaces();
        if (field == DateField.TZ || field == DateField.OF) {
          throw OgiveException.notSupported(
              "reading the template pattern " + field + " (write TZH:TZM)");
        }
        if (field == DateField.TZH) {
          // A separator in the template may have taken the sign.
          at += text.startsWith("+", at) || text.startsWith("-", at) ? 1 : 0;
          behindUtc = text.startsWith("-", at - 1);
        }
        boolean delimited =
            part.unpadded()
                || !part.suffix().isEmpty()
                || i + 1 == parts.size()
                || !isNumber(parts.get(i + 1));
        int from = at;
        int value = field.words().isEmpty() ? number(field, delimited) : word(field);
        store(field, value, at - from);
        at = Math.min(text.length(), at + part.suffix().length());
        spare = skipSpaces();
      } else if (isSeparator(part.spelling().charAt(0))) {
        if (isSeparator(text.charAt(at))) {
          at++;
        } else {
          spare--;
        }
      } else if (spare > 0) {
        spare--;
      } else {
        at = text.offsetByCodePoints(at, 1);
      }
    }
    long local = day() * Values.MICROS_PER_DAY + time();
    if (zone == null || !values.containsKey(DateField.TZH)) {
      return zone == null ? local : zone.toInstant(local);
    }
    long minutes = values.getOrDefault(DateField.TZM, 0);
    long seconds = 3600L * values.getOrDefault(DateField.TZH, 0) + 60 * minutes;
    return ZoneNames.ofSeconds(behindUtc ? -seconds : seconds)
        .filter(unused -> minutes < 60)
        .orElseThrow(this::outOfRange)
        .toInstant(local);
  }

  private static boolean isNumber(DateTemplate.Part part) {
    DateField field = part.field();
    return field == null ? isDigit(part.spelling().charAt(0)) : field.words().isEmpty();
  }

  private static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }

  private static boolean isSeparator(char character) {
    return character < Byte.MAX_VALUE && !Character.isLetterOrDigit(character);
  }

  private int skipSpaces() {
    int from = at;
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at - from;
  }

  private int number(DateField field, boolean delimited) {
    int from = at;
    int most = delimited || field.width == 0 ? MOST_DIGITS : field.width;
    while (at < text.length() && at - from < most && isDigit(text.charAt(at))) {
      at++;
    }
    if (at == from || (!delimited && at - from < field.width)) {
      throw invalid("it has no value for " + field);
    }
    if (delimited && at < text.length() && isDigit(text.charAt(at))) {
      throw outOfRange();
    }
    return Integer.parseInt(text, from, at, 10);
  }

  private int word(DateField field) {
    List<String> words = field.words();
    for (int i = 0; i < words.size(); i++) {
      String word = DateTemplate.abbreviated(field, words.get(i));
      if (text.regionMatches(true, at, word, 0, word.length())) {
        at += word.length();
        return i + 1;
      }
    }
    throw invalid("it has no value for " + field);
  }

  private void store(DateField field, int value, int digits) {
    switch (field) {
      case YYY, YY, Y -> put(DateField.YYYY, digits < 4 ? yearNear2020(value) : value);
      case MONTH, MON -> put(DateField.MM, value);
      case HH -> put(DateField.HH12, value);
      case PM -> put(DateField.AM, value);
      case SSSSS -> put(DateField.SSSS, value);
      case MS, US, FF1, FF2, FF3, FF4, FF5, FF6 -> {
        boolean rounds = field != DateField.MS && field != DateField.US;
        if (digits > (rounds ? DateField.FRACTION_DIGITS : field.width)) {
          throw outOfRange();
        }
        if (rounds) {
          tick = IntMath.pow(10, DateField.FRACTION_DIGITS - field.width);
        }
        put(DateField.US, value * IntMath.pow(10, DateField.FRACTION_DIGITS - digits));
      }
      case IYYY, IYY, IY, I, IDDD, ID, IW, WW, W, CC, J ->
          throw OgiveException.notSupported("reading the template pattern " + field);
      default -> put(field, value);
    }
  }

  /** PostgreSQL's rule for a year of under four digits. */
  private static int yearNear2020(int year) {
    return year + (year < 70 ? 2000 : year < 100 ? 1900 : year < 520 ? 2000 : 1000);
  }

  private void put(DateField field, int value) {
    Integer earlier = values.put(field, value);
    if (earlier != null && earlier != value) {
      throw invalid("it has two values for " + field);
    }
  }

  private long day() {
    int year = values.getOrDefault(DateField.YYYY, 1);
    int month = values.getOrDefault(DateField.MM, 1);
    int day = values.getOrDefault(DateField.DD, 1);
    int dayOfYear =
        values.containsKey(DateField.MM) && values.containsKey(DateField.DD)
            ? 1
            : values.getOrDefault(DateField.DDD, 1);
    if (!Dates.isValid(year, month, day) || dayOfYear < 1 || dayOfYear > Year.of(year).length()) {
      throw outOfRange();
    }
    return dayOfYear > 1
        ? Dates.epochDay(year, 1, 1) + dayOfYear - 1
        : Dates.epochDay(year, month, day);
  }

  private long time() {
    int seconds = values.getOrDefault(DateField.SSSS, 0);
    int hour = values.getOrDefault(DateField.HH24, seconds / 3600);
    int minute = values.getOrDefault(DateField.MI, seconds / 60 % 60);
    int second = values.getOrDefault(DateField.SS, seconds % 60);
    if (values.containsKey(DateField.HH12) || values.containsKey(DateField.AM)) {
      hour = values.getOrDefault(DateField.HH12, hour);
      if (hour < 1 || hour > 12) {
        throw invalid("hour " + hour + " is not on the 12-hour clock; use HH24");
      }
      hour = hour % 12 + 12 * (values.getOrDefault(DateField.AM, 1) - 1);
    }
    if (hour > 23 || minute > 59 || second > 59) {
      throw outOfRange();
    }
    return ((hour * 60L + minute) * 60 + second) * Values.MICROS_PER_SECOND
        + (long) IntMath.divide(values.getOrDefault(DateField.US, 0), tick, RoundingMode.HALF_UP)
            * tick;
  }

  private OgiveException invalid(String problem) {
    return new OgiveException(
        ErrorCode.INVALID_DATETIME, shown() + " does not fit the template: " + problem);
  }

  private OgiveException outOfRange() {
    return new OgiveException(
        ErrorCode.DATETIME_OVERFLOW, "a field of " + shown() + " is out of range");
  }

  private String shown() {
    return "'" + Ascii.truncate(text, SHOWN_CHARACTERS, "...") + "'";
  }
}
