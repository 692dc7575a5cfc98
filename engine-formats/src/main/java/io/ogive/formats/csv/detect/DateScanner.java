package io.ogive.formats.csv.detect;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import io.ogive.core.type.Dates;
import io.ogive.core.type.FastValueReader;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import io.ogive.core.type.Zone;
import io.ogive.formats.csv.read.ByteSearch;
import io.ogive.formats.csv.read.ValueNormalizer;
import java.time.DayOfWeek;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes apart a date, a time or both, as people write them, without allocating. Which number is the
 * day is left open until the value is written out again.
 */
final class DateScanner {
  /** As in {@code to_date}, two digits stand for a year from this one on. */
  private static final int FIRST_SHORT_YEAR = 1970;

  private static final int FRACTION_DIGITS = 6;
  private static final int ABBREVIATION = 3;
  private static final ImmutableList<String> MONTHS = names(Month.values());
  private static final ImmutableList<String> WEEKDAYS = names(DayOfWeek.values());

  /** Stands among {@link #digits} for the name of a month. */
  private static final int NAME = 0;

  private final int[] parts = new int[3];
  private final int[] digits = new int[3];
  private byte[] bytes = {};
  private int at;
  private int end;
  private byte separator;
  private boolean hasDate;
  private boolean hasTime;
  private boolean bareMinutes;
  private int hour;
  private int minute;
  private int second;
  private int micros;

  /** The minutes ahead of UTC, if the time {@link #hasZone}. */
  private int offset;

  private boolean hasZone;
  private boolean hasOffset;

  private static ImmutableList<String> names(Enum<?>[] constants) {
    return Arrays.stream(constants)
        .map(constant -> Ascii.toLowerCase(constant.name()))
        .collect(ImmutableList.toImmutableList());
  }

  /**
   * Reads dates in the order, and times. One that states its zone is written with its offset if the
   * type has a zone, and otherwise as the given zone's clocks show it.
   */
  static ValueNormalizer normalizer(DateOrder order, Type type, Zone zone) {
    DateScanner scanner = new DateScanner();
    return (bytes, start, end, plain) -> {
      if (!scanner.scan(bytes, start, end)) {
        return ValueNormalizer.UNCHANGED;
      }
      int length = scanner.write(order, plain);
      if (!scanner.hasZone || length < 0) {
        return length;
      }
      if (type.hasZone()) {
        return scanner.writeOffset(plain, length);
      }
      return type.equals(Type.TIMESTAMP) ? scanner.writeIn(zone, plain, length) : length;
    };
  }

  private int writeOffset(byte[] plain, int start) {
    plain[start] = (byte) (offset < 0 ? '-' : '+');
    return put(
            plain,
            put(plain, start + 1, Math.abs(offset) / 60, 2, ':'),
            Math.abs(offset) % 60,
            2,
            ' ')
        - 1;
  }

  private int writeIn(Zone zone, byte[] plain, int length) {
    long local =
        zone.toLocal(
            FastValueReader.timestamp(plain, 0, length) - offset * 60L * Values.MICROS_PER_SECOND);
    if (local < Dates.FIRST_MICROSECOND || local > Dates.LAST_MICROSECOND) {
      return ValueNormalizer.INVALID;
    }
    int fields = Dates.fields(Math.floorDiv(local, Values.MICROS_PER_DAY));
    long time = Math.floorMod(local, Values.MICROS_PER_DAY);
    int seconds = (int) (time / Values.MICROS_PER_SECOND);
    int next = put(plain, 0, Dates.year(fields), 4, '-');
    next = put(plain, next, Dates.month(fields), 2, '-');
    next = put(plain, next, Dates.day(fields), 2, ' ');
    next = put(plain, next, seconds / 3600, 2, ':');
    next = put(plain, next, seconds / 60 % 60, 2, ':');
    put(plain, next, seconds % 60, 2, '.');
    return length;
  }

  /** Whether the time ends in an offset, Z or UTC. */
  boolean hasZone() {
    return hasZone;
  }

  /** Whether that is an offset in digits. */
  boolean hasOffset() {
    return hasOffset;
  }

  private boolean zone() {
    offset = 0;
    boolean behind = take('-');
    hasOffset = behind || take('+');
    if (!hasOffset) {
      return take('z') || take("utc");
    }
    int hours = number(2, 2);
    int minutes = take(':') || at < end ? number(2, 2) : 0;
    offset = (behind ? -1 : 1) * (60 * hours + minutes);
    return (hours | minutes) >= 0 && hours < 16 && minutes < 60;
  }

  /** Whether the text has the form of a date or a time. The other methods then speak of it. */
  boolean scan(byte[] text, int start, int limit) {
    bytes = text;
    end = limit;
    at = start;
    hasZone = false;
    hasOffset = false;
    hasDate = date();
    if (!hasDate) {
      at = start;
    } else if (at == end) {
      hasTime = false;
      return true;
    } else if (!take('t') && !gap()) {
      return false;
    }
    hasTime = true;
    return time();
  }

  boolean hasDate() {
    return hasDate;
  }

  boolean hasTime() {
    return hasTime;
  }

  /** Whether the time is like 3:45, which may as well be a score or a song's length. */
  boolean hasBareMinutes() {
    return bareMinutes;
  }

  /** The order that a month's name or a leading year of four digits imposes, if one does. */
  @Nullable DateOrder evidentOrder() {
    return digits[0] == 4
        ? DateOrder.YMD
        : digits[0] == NAME ? DateOrder.MDY : digits[1] == NAME ? DateOrder.DMY : null;
  }

  /** What stands between the first two parts. */
  byte separator() {
    return separator;
  }

  boolean hasShortYear() {
    return digits[0] != 4 && digits[2] != 4;
  }

  boolean isAllPairs() {
    return digits[0] == 2 && digits[1] == 2 && digits[2] == 2;
  }

  /** The year as it is written. */
  int year(DateOrder order) {
    return parts[order.year];
  }

  /** The day since 1970 if the parts have this order, or else {@link FastValueReader#NONE}. */
  long day(DateOrder order) {
    int year = fullYear(order);
    boolean valid =
        (digits[order.year] == 2 || digits[order.year] == 4)
            && digits[order.month] <= 2
            && digits[order.day] <= 2
            && digits[order.day] != NAME
            && Dates.isValid(year, parts[order.month], parts[order.day]);
    return valid
        ? Dates.epochDay(year, parts[order.month], parts[order.day])
        : FastValueReader.NONE;
  }

  private int fullYear(DateOrder order) {
    int year = parts[order.year];
    return digits[order.year] == 2
        ? FIRST_SHORT_YEAR + Math.floorMod(year - FIRST_SHORT_YEAR, 100)
        : year;
  }

  private int write(DateOrder usual, byte[] plain) {
    int length = 0;
    if (hasDate) {
      DateOrder order = Objects.requireNonNullElse(evidentOrder(), usual);
      if (day(order) == FastValueReader.NONE) {
        return ValueNormalizer.UNCHANGED;
      }
      length = put(plain, length, fullYear(order), 4, '-');
      length = put(plain, length, parts[order.month], 2, '-');
      length = put(plain, length, parts[order.day], 2, ' ');
    }
    if (hasTime) {
      length = put(plain, length, hour, 2, ':');
      length = put(plain, length, minute, 2, ':');
      length = put(plain, length, second, 2, '.');
      length = put(plain, length, micros, FRACTION_DIGITS, ' ');
    }
    return length - 1;
  }

  private static int put(byte[] plain, int start, int value, int width, char after) {
    for (int at = start + width - 1, left = value; at >= start; at--, left /= 10) {
      plain[at] = (byte) ('0' + left % 10);
    }
    plain[start + width] = (byte) after;
    return start + width + 1;
  }

  private boolean date() {
    if ((name(WEEKDAYS) > 0 && !gap()) || !part(0)) {
      return false;
    }
    separator = takeSeparator();
    if (separator == 0 || !part(1)) {
      return false;
    }
    byte other = takeSeparator();
    if (other == 0 || !part(2) || digits[2] == NAME) {
      return false;
    }
    return digits[0] == NAME || digits[1] == NAME || (separator == other && separator != ' ');
  }

  private boolean part(int index) {
    digits[index] = NAME;
    parts[index] = name(MONTHS);
    if (parts[index] > 0) {
      return true;
    }
    int start = at;
    parts[index] = number(1, 4);
    digits[index] = at - start;
    boolean ordinal = index < 2 && (take("st") || take("nd") || take("rd") || take("th"));
    return parts[index] >= (ordinal ? 1 : 0);
  }

  /** Takes a slash, a dash, a point or a gap, and returns which; 0 if there is none. */
  private byte takeSeparator() {
    if (take('/') || take('-') || take('.')) {
      byte taken = bytes[at - 1];
      spaces();
      return taken;
    }
    return (byte) (gap() ? ' ' : 0);
  }

  private boolean time() {
    int start = at;
    hour = number(1, 2);
    boolean shortHour = at - start == 1;
    boolean hasMinutes = take(':');
    minute = hasMinutes ? number(2, 2) : 0;
    boolean hasSeconds = hasMinutes && take(':');
    second = hasSeconds ? number(2, 2) : 0;
    micros = hasSeconds && (take('.') || take(',')) ? fraction() : 0;
    spaces();
    boolean afternoon = take("pm") || take("p.m.");
    boolean twelveHours = afternoon || take("am") || take("a.m.");
    if (twelveHours) {
      hour = hour < 1 || hour > 12 ? -1 : hour % 12 + (afternoon ? 12 : 0);
      spaces();
    }
    bareMinutes = shortHour && !hasSeconds && !twelveHours;
    hasZone = at < end;
    boolean ended = at == end || (hasDate && zone() && at == end);
    return ended
        && (hasMinutes || twelveHours)
        && (hour | minute | second | micros) >= 0
        && hour < 24
        && minute < 60
        && second < 60;
  }

  /**
   * The microseconds of the decimals. A seventh that is not 0 stays unread, as it would be lost.
   */
  private int fraction() {
    int start = at;
    int value = number(1, FRACTION_DIGITS);
    for (int places = at - start; places < FRACTION_DIGITS; places++) {
      value *= 10;
    }
    while (at < end && bytes[at] == '0') {
      at++;
    }
    return value;
  }

  /** Takes at most so many digits; negative if there are too few. */
  private int number(int least, int most) {
    int start = at;
    int value = 0;
    while (at < end && at - start < most && ByteSearch.isDigit(bytes[at])) {
      value = 10 * value + bytes[at++] - '0';
    }
    return at - start < least ? -1 : value;
  }

  /**
   * Takes a name or three or more of its first letters, and returns its number; 0 if there is none.
   */
  private int name(List<String> names) {
    int length = 0;
    while (at + length < end && Ascii.isLowerCase((char) (bytes[at + length] | ' '))) {
      length++;
    }
    for (int index = 0; length >= ABBREVIATION && index < names.size(); index++) {
      if (length <= names.get(index).length() && take(names.get(index), length)) {
        return index + 1;
      }
    }
    return 0;
  }

  /** Takes spaces, or a comma and any spaces. */
  private boolean gap() {
    int start = at;
    at += at < end && bytes[at] == ',' ? 1 : 0;
    spaces();
    return at > start;
  }

  /** Some programs put a narrow no-break space before AM and PM: these are its bytes. */
  private void spaces() {
    boolean more = true;
    while (more) {
      more = take(' ') || take("\u00E2\u0080\u00AF");
    }
  }

  private boolean take(char lowerCase) {
    boolean found = at < end && isAt(at, lowerCase);
    at += found ? 1 : 0;
    return found;
  }

  private boolean take(String lowerCase) {
    return take(lowerCase, lowerCase.length());
  }

  private boolean take(String lowerCase, int length) {
    boolean found = at + length <= end;
    for (int index = 0; found && index < length; index++) {
      found = isAt(at + index, lowerCase.charAt(index));
    }
    at += found ? length : 0;
    return found;
  }

  private boolean isAt(int position, char lowerCase) {
    return Ascii.toLowerCase((char) Byte.toUnsignedInt(bytes[position])) == lowerCase;
  }
}
