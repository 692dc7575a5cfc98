package io.ogive.exec.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.ogive.core.error.OgiveException;
import io.ogive.core.type.PlainSpelling;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueParser;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;

/** What the values of a column look like, and so the narrowest type that misreads none of them. */
final class ColumnProfile {
  /** Every number with this many digits survives the way through a double. */
  private static final int DOUBLE_DIGITS = 15;

  /** Programs print a double with up to this many digits. */
  private static final int PRINTED_DIGITS = 17;

  /** More places than money has, which marks 16 or 17 digits as a printed double. */
  private static final int PRINTED_PLACES = 7;

  /** Past this, a double may underflow. */
  private static final int MOST_PLACES = 300;

  private static final Pattern WITH_EXPONENT =
      Pattern.compile("-?((0|[1-9]\\d*+)(\\.\\d*+)?|\\.\\d++)[eE][+-]?\\d++");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)nan|-?inf(inity)?");
  private static final Pattern CODE = Pattern.compile("[+-]?\\d[\\d.]*+");

  private enum Shape {
    BOOLEAN,
    /** A whole number that fits a BIGINT. */
    INTEGER,
    /** Digits and a point. */
    FRACTION,
    EXPONENT,
    NOT_FINITE,
    DATE,
    TIME,
    TIMESTAMP,
    /** Digits that no number would give back: a postcode, a telephone number, a long id. */
    CODE,
    WORD
  }

  private static final Set<Shape> NUMBERS =
      Set.of(Shape.INTEGER, Shape.FRACTION, Shape.EXPONENT, Shape.NOT_FINITE);

  private final EnumSet<Shape> shapes = EnumSet.noneOf(Shape.class);
  private int wholeDigits;
  private int places;
  private boolean tooPreciseForDouble;
  private boolean anyUnquoted;
  private boolean anyQuotedEmpty;

  /** Looks at one column of a batch. */
  void add(Records records, int column, int rows) {
    byte[] bytes = records.bytes();
    Shape previous = null;
    for (int row = 0, field = column;
        row < rows && !shapes.contains(Shape.WORD);
        row++, field += records.width()) {
      if (records.isNull(field)) {
        continue;
      }
      if (records.start(field) == records.end(field)) {
        anyQuotedEmpty |= records.isQuoted(field);
        continue;
      }
      anyUnquoted = anyUnquoted || !records.isQuoted(field);
      Shape shape = classify(bytes, records.start(field), records.end(field));
      if (shape != previous) {
        shapes.add(shape);
        previous = shape;
      }
    }
  }

  void merge(ColumnProfile other) {
    shapes.addAll(other.shapes);
    wholeDigits = Math.max(wholeDigits, other.wholeDigits);
    places = Math.max(places, other.places);
    tooPreciseForDouble |= other.tooPreciseForDouble;
    anyUnquoted |= other.anyUnquoted;
    anyQuotedEmpty |= other.anyQuotedEmpty;
  }

  boolean hasValues() {
    return !shapes.isEmpty();
  }

  /** Whether some value could be a column's name. */
  boolean hasWords() {
    return shapes.contains(Shape.WORD) || shapes.equals(Set.of(Shape.NOT_FINITE));
  }

  Type type() {
    // Where only some fields are quoted, "" is deliberately empty text; otherwise it is a gap.
    if (!hasValues() || hasWords() || (anyQuotedEmpty && anyUnquoted)) {
      return Type.VARCHAR;
    }
    if (NUMBERS.containsAll(shapes)) {
      return numberType();
    }
    if (Set.of(Shape.DATE, Shape.TIMESTAMP).containsAll(shapes)) {
      return shapes.contains(Shape.TIMESTAMP) ? Type.TIMESTAMP : Type.DATE;
    }
    return shapes.equals(Set.of(Shape.BOOLEAN))
        ? Type.BOOLEAN
        : shapes.equals(Set.of(Shape.TIME)) ? Type.TIME : Type.VARCHAR;
  }

  private Type numberType() {
    if (shapes.equals(Set.of(Shape.INTEGER))) {
      return Type.BIGINT;
    }
    if (!tooPreciseForDouble) {
      return Type.DOUBLE;
    }
    boolean fixedPoint = !shapes.contains(Shape.EXPONENT) && !shapes.contains(Shape.NOT_FINITE);
    return fixedPoint && wholeDigits + places <= Type.MAX_DECIMAL_PRECISION
        ? Type.decimal(wholeDigits + places, places)
        : Type.VARCHAR;
  }

  private Shape classify(byte[] bytes, int from, int to) {
    int start = from;
    int end = to;
    while (start < end - 1 && bytes[start] == ' ') {
      start++;
    }
    while (start < end - 1 && bytes[end - 1] == ' ') {
      end--;
    }
    int first = bytes[start] == '-' ? start + 1 : start;
    int point = skipDigits(bytes, first, end);
    int last = point < end && bytes[point] == '.' ? skipDigits(bytes, point + 1, end) : point;
    int decimals = Math.max(0, last - point - 1);
    if (last < end || point - first + decimals == 0) {
      return classifyOther(bytes, start, end);
    }
    if (point - first > 1 && bytes[first] == '0') {
      return Shape.CODE;
    }
    wholeDigits = Math.max(wholeDigits, point - first);
    places = Math.max(places, decimals);
    if (point - first + decimals > DOUBLE_DIGITS) {
      int digits = significantDigits(bytes, first, end, decimals > 0);
      tooPreciseForDouble |=
          digits > (decimals >= PRINTED_PLACES ? PRINTED_DIGITS : DOUBLE_DIGITS)
              || decimals > MOST_PLACES;
    }
    if (point < end) {
      return Shape.FRACTION;
    }
    return point - first <= Type.MAX_LONG_PRECISION || parses(Type.BIGINT, bytes, start, end)
        ? Shape.INTEGER
        : Shape.CODE;
  }

  private static Shape classifyOther(byte[] bytes, int start, int end) {
    if (PlainSpelling.date(bytes, start, end) != PlainSpelling.NONE) {
      return Shape.DATE;
    }
    if (PlainSpelling.timestamp(bytes, start, end) != PlainSpelling.NONE) {
      return Shape.TIMESTAMP;
    }
    if (PlainSpelling.time(bytes, start, end) != PlainSpelling.NONE) {
      return Shape.TIME;
    }
    if (PlainSpelling.bool(bytes, start, end) != PlainSpelling.NONE) {
      return Shape.BOOLEAN;
    }
    // Dropping the zone loses nothing if it is UTC; any other keeps the column text.
    if (bytes[end - 1] == 'Z'
        && bytes[Math.max(start, end - 4)] != '-'
        && PlainSpelling.timestamp(bytes, start, end - 1) != PlainSpelling.NONE) {
      return Shape.TIMESTAMP;
    }
    String text = new String(bytes, start, end - start, ISO_8859_1);
    if (WITH_EXPONENT.matcher(text).matches()) {
      return parses(Type.DOUBLE, bytes, start, end) ? Shape.EXPONENT : Shape.CODE;
    }
    return NOT_FINITE.matcher(text).matches()
        ? Shape.NOT_FINITE
        : CODE.matcher(text).matches() ? Shape.CODE : Shape.WORD;
  }

  private static int skipDigits(byte[] bytes, int start, int end) {
    int at = start;
    while (at < end && bytes[at] >= '0' && bytes[at] <= '9') {
      at++;
    }
    return at;
  }

  /** The digits from the first that is not 0 on, without the zeros that end a fraction. */
  private static int significantDigits(byte[] bytes, int start, int end, boolean hasFraction) {
    int last = end;
    while (hasFraction && bytes[last - 1] == '0') {
      last--;
    }
    int digits = 0;
    for (int at = start; at < last; at++) {
      digits += bytes[at] > '0' || (bytes[at] == '0' && digits > 0) ? 1 : 0;
    }
    return digits;
  }

  static boolean parses(Type type, byte[] bytes, int start, int end) {
    try {
      ValueParser.parse(type, bytes, start, end);
      return true;
    } catch (OgiveException failure) {
      return false;
    }
  }
}
