package io.ogive.core.type;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fields after an interval's text, as in {@code INTERVAL '1 2:03:04.56' DAY TO SECOND(1)}. The
 * last is the unit of a bare number, and whatever is finer than it is cut off.
 *
 * @param first null unless the fields are a range
 * @param last in lower case. A word that the standard lacks, such as "week" or "days", cuts nothing
 * @param places of the seconds, which are rounded to them
 */
public record IntervalQualifier(@Nullable String first, String last, int places) {
  public static final int ALL_PLACES = 6;

  public static final IntervalQualifier NONE = new IntervalQualifier(null, "second", ALL_PLACES);

  public IntervalQualifier {
    if (first != null) {
      List<String> fields =
          first.equals("year")
              ? List.of("year", "month")
              : List.of("day", "hour", "minute", "second");
      if (!fields.contains(first) || fields.indexOf(last) <= fields.indexOf(first)) {
        throw new OgiveException(
            ErrorCode.SYNTAX_ERROR, "an interval cannot run from " + first + " to " + last);
      }
    }
  }

  /** The narrowest kind of interval that has all the units that are left of the text. */
  public Type typeOf(String text) {
    return new IntervalParser(Type.INTERVAL_MIXED, text, this).narrowestType();
  }

  /** The boxed value of the text, in the type that {@link #typeOf} gives. */
  public Object parse(String text) {
    return new IntervalParser(typeOf(text), text, this).value();
  }
}
