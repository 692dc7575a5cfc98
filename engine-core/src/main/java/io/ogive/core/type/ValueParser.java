package io.ogive.core.type;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;

/** Reads values from text: what a cast from VARCHAR accepts, and what a data file may hold. */
public final class ValueParser {
  private static final Pattern INTEGER = Pattern.compile("[+-]?\\d++");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,9})?");
  private static final Pattern ZERO = Pattern.compile("[+-]?[0.]++([eE].*)?");

  /** Parsing a number takes quadratic time, and the longest double has about a thousand digits. */
  private static final int LONGEST_NUMBER = 4096;

  /** Enough of a bad value to recognise it by. */
  private static final int CHARACTERS_SHOWN = 60;

  private ValueParser() {}

  /**
   * The boxed value. Spaces around a number, truth value, time or interval are ignored, and extra
   * decimals are rounded.
   *
   * @throws OgiveException if the text spells no value that the type can hold
   */
  public static Object parse(Type type, String text) {
    return type.descriptor().parse(type, text);
  }

  /** Whether the text of a timestamp ends in an offset or a zone. */
  public static boolean statesZone(String text) {
    return TemporalParser.statesZone(text.trim());
  }

  /** The narrowest kind of interval that has all the units in the text. */
  public static Type intervalType(String text) {
    return IntervalQualifier.NONE.typeOf(text);
  }

  /** Parses the UTF-8 in {@code bytes[start .. end)} as a type of layout LONG. */
  public static long parseLong(Type type, byte[] bytes, int start, int end) {
    long value = tryFastReader(type, bytes, start, end);
    return value != FastValueReader.NONE ? value : (Long) parse(type, bytes, start, end);
  }

  /** A shortcut, with no virtual call for each value. What it leaves, the descriptor parses. */
  private static long tryFastReader(Type type, byte[] bytes, int start, int end) {
    TypeKind kind = type.kind();
    if (type.isInteger()) {
      return inRange(type, FastValueReader.integer(bytes, start, end));
    } else if (kind == TypeKind.DECIMAL) {
      return inRange(type, FastValueReader.decimal(bytes, start, end, type.scale()));
    } else if (kind == TypeKind.DATE) {
      return FastValueReader.date(bytes, start, end);
    } else if (kind == TypeKind.TIMESTAMP) {
      return FastValueReader.timestamp(bytes, start, end);
    } else if (kind == TypeKind.TIMESTAMPTZ) {
      return FastValueReader.instant(bytes, start, end, type.zone());
    } else if (kind == TypeKind.TIME) {
      return FastValueReader.time(bytes, start, end);
    }
    return kind == TypeKind.BOOLEAN
        ? FastValueReader.bool(bytes, start, end)
        : FastValueReader.NONE;
  }

  /** Parses the UTF-8 in {@code bytes[start .. end)} as a REAL or DOUBLE. */
  public static double parseDouble(Type type, byte[] bytes, int start, int end) {
    double value =
        type.kind() == TypeKind.DOUBLE
            ? FastValueReader.floating(bytes, start, end)
            : FastValueReader.real(bytes, start, end);
    return Double.isNaN(value) ? (Double) parse(type, bytes, start, end) : value;
  }

  /** Parses the UTF-8 in {@code bytes[start .. end)}. */
  public static Object parse(Type type, byte[] bytes, int start, int end) {
    return parse(type, new String(bytes, start, end - start, UTF_8));
  }

  /** The largest long that a type of layout LONG may hold. Only numbers narrow it. */
  public static long largest(Type type) {
    if (type.kind() == TypeKind.DECIMAL) {
      return Int128.powerOfTenLow(type.precision()) - 1;
    }
    if (type.kind() == TypeKind.SMALLINT) {
      return Short.MAX_VALUE;
    }
    return type.kind() == TypeKind.INTEGER ? Integer.MAX_VALUE : Long.MAX_VALUE;
  }

  /** The counterpart of {@link #largest}. */
  public static long smallest(Type type) {
    return type.isInteger() ? ~largest(type) : -largest(type);
  }

  private static long inRange(Type type, long value) {
    return Math.abs(value) <= largest(type) ? value : FastValueReader.NONE;
  }

  static String varchar(Type type, String text) {
    int limit = type.precision();
    if (limit == 0 || text.codePointCount(0, text.length()) <= limit) {
      return text;
    }
    int cut = text.offsetByCodePoints(0, limit);
    // The standard lets trailing spaces go.
    if (text.chars().skip(cut).allMatch(character -> character == ' ')) {
      return text.substring(0, cut);
    }
    throw new OgiveException(ErrorCode.STRING_TOO_LONG, shown(text) + " is too long for " + type);
  }

  static long bool(String word) {
    return switch (Ascii.toLowerCase(word)) {
      case "true", "tru", "tr", "t", "yes", "ye", "y", "on", "1" -> 1;
      case "false", "fals", "fal", "fa", "f", "no", "n", "off", "of", "0" -> 0;
      default -> throw invalid(Type.BOOLEAN, word);
    };
  }

  static long integer(Type type, String word) {
    BigInteger number = new BigInteger(matching(INTEGER, type, word));
    long value = number.longValue();
    if (number.bitLength() >= Long.SIZE || value < smallest(type) || value > largest(type)) {
      throw outOfRange(type, word);
    }
    return value;
  }

  static Object decimal(Type type, String word) {
    return Values.fromDecimal(type, new BigDecimal(matching(NUMBER, type, word)));
  }

  static double floating(Type type, String word) {
    return switch (Ascii.toLowerCase(word)) {
      case "nan", "+nan", "-nan" -> Double.NaN;
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> finite(type, matching(NUMBER, type, word));
    };
  }

  private static double finite(Type type, String number) {
    double value =
        type.kind() == TypeKind.REAL ? Float.parseFloat(number) : Double.parseDouble(number);
    if (Double.isInfinite(value) || (value == 0 && !ZERO.matcher(number).matches())) {
      throw outOfRange(type, number);
    }
    return value;
  }

  private static String matching(Pattern pattern, Type type, String word) {
    if (word.length() > LONGEST_NUMBER || !pattern.matcher(word).matches()) {
      throw invalid(type, word);
    }
    return word;
  }

  /** The failure of a text that spells no value of the type. */
  public static OgiveException invalid(Type type, String text) {
    ErrorCode code =
        type.isTemporal() || type.isInterval()
            ? ErrorCode.INVALID_DATETIME
            : ErrorCode.INVALID_TEXT;
    return new OgiveException(code, shown(text) + " is not a valid " + type);
  }

  static OgiveException outOfRange(Type type, String text) {
    ErrorCode code = type.isNumeric() ? ErrorCode.OUT_OF_RANGE : ErrorCode.DATETIME_OVERFLOW;
    return new OgiveException(code, shown(text) + " is out of range for " + type);
  }

  private static String shown(String text) {
    return "'" + Ascii.truncate(text, CHARACTERS_SHOWN, "...") + "'";
  }
}
