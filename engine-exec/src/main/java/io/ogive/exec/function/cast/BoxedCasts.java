package io.ogive.exec.function.cast;

import io.ogive.core.type.NestedValue;
import io.ogive.core.type.Quotients;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Types;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.type.ValueParser;
import io.ogive.core.type.Values;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.TypeRange;
import io.ogive.exec.function.json.JsonCasts;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each cast means, on boxed values. {@link CastKernel} has loops for the common ones. */
public final class BoxedCasts {
  // As in PostgreSQL, a DECIMAL gets only the digits that a floating type always preserves.
  private static final MathContext REAL_DIGITS = new MathContext(6);
  private static final MathContext DOUBLE_DIGITS = new MathContext(15);

  private BoxedCasts() {}

  /** Whether there is a cast between the types. */
  public static boolean exists(Type from, Type to) {
    if (from.isNested() && from.kind() == to.kind()) {
      int parts = to.components().size();
      return from.components().size() == parts
          && IntStream.range(0, parts)
              .allMatch(
                  i ->
                      exists(
                          from.components().get(Types.sourceField(from, to, i)),
                          to.components().get(i)));
    }
    // ALTER TYPE casts an enum to its next version.
    if (from.isEnum() && to.isEnum()) {
      return from.labels().name().equals(to.labels().name());
    }
    return from.kind() == to.kind()
        || from.kind() == TypeKind.NULL
        || from.kind() == TypeKind.VARCHAR
        || to.kind() == TypeKind.VARCHAR
        || (from.isJson() && JsonCasts.takesScalar(to))
        || to.descriptor().castsFrom(from);
  }

  /** Converts between types that have a cast. Text that is too long is cut, or else refused. */
  static Object convert(Type from, Type to, Object value, boolean cutText) {
    if (to.kind() == TypeKind.VARCHAR) {
      String text = ValueFormat.format(from, value);
      boolean cut =
          cutText && to.precision() > 0 && text.codePointCount(0, text.length()) > to.precision();
      return cut
          ? text.substring(0, text.offsetByCodePoints(0, to.precision()))
          : ValueParser.parse(to, text);
    }
    if (from.isJson()) {
      return to.isJson()
          ? ValueParser.parse(to, value.toString())
          : JsonCasts.toScalar(from, to, value);
    }
    if (value instanceof String text) {
      return ValueParser.parse(to, text);
    }
    if (to.isEnum()) {
      return ValueParser.parse(to, ValueFormat.format(from, value));
    }
    if (value instanceof NestedValue nested) {
      return convertItems(from, to, nested.items(), cutText);
    }
    if (TemporalCasts.covers(from, to)) {
      return TemporalCasts.convert(from, to, value);
    }
    if (value instanceof Double number) {
      return fromFloating(from, to, number);
    }
    if (to.isFloating()) {
      // Parsing the digits rounds correctly, which BigDecimal's own conversions do not on Java 17.
      String digits = Values.toDecimal(from, value).toString();
      return to.kind() == TypeKind.REAL
          ? (double) Float.parseFloat(digits)
          : Double.parseDouble(digits);
    }
    return to.isNumeric()
        ? TypeRange.toExact(to, Values.toDecimal(from, value))
        : (Object) convertPlain(from.kind(), to.kind(), (Long) value);
  }

  private static NestedValue convertItems(
      Type from, Type to, List<@Nullable Object> items, boolean cutText) {
    boolean array = to.kind() == TypeKind.ARRAY;
    List<@Nullable Object> converted = new ArrayList<>(items.size());
    for (int i = 0; i < items.size(); i++) {
      int part = array ? 0 : Types.sourceField(from, to, i);
      Type source = from.components().get(part);
      Type target = to.components().get(array ? 0 : i);
      Object item = items.get(array ? i : part);
      converted.add(
          item == null || source.equals(target) ? item : convert(source, target, item, cutText));
    }
    return new NestedValue(to.layout(), converted);
  }

  /** The casts among booleans, dates, times and intervals, which cannot fail. */
  public static long convertPlain(TypeKind from, TypeKind to, long value) {
    long[] values = {value};
    if (from != to) {
      to.descriptor().castLongs(values, 1, values);
    }
    return values[0];
  }

  /** Whether a cast from a floating type to an exact one rounds the decimal that is printed. */
  static boolean takesAsPrinted(Type from, Type to) {
    return to.isInteger() ? from.standsForDecimal() : from.equals(Type.NEAREST_DOUBLE);
  }

  private static Object fromFloating(Type from, Type to, double value) {
    if (to.isFloating()) {
      double rounded = to.kind() == TypeKind.REAL ? (float) value : value;
      if (Double.isInfinite(rounded) == Double.isInfinite(value)
          && (rounded == 0) == (value == 0)) {
        return rounded;
      }
    } else if (Double.isFinite(value) && takesAsPrinted(from, to)) {
      return TypeRange.toExact(
          to, ValueFormat.printed(Quotients.withoutNoise(from, value, to.scale())));
    } else if (to.isInteger() && Math.abs(value) <= 0x1p63) {
      // Unlike a DECIMAL's, these halves go to the even neighbour.
      return TypeRange.toExact(to, new BigDecimal(Math.rint(value)));
    } else if (!to.isInteger() && Double.isFinite(value)) {
      return TypeRange.toExact(to, reliableDigits(from, value));
    }
    throw KernelErrors.outOfRange(ValueFormat.format(from, value), to);
  }

  /** The digits of a finite REAL or DOUBLE that a DECIMAL gets. */
  public static BigDecimal reliableDigits(Type from, double value) {
    return new BigDecimal(value, from.kind() == TypeKind.REAL ? REAL_DIGITS : DOUBLE_DIGITS);
  }
}
