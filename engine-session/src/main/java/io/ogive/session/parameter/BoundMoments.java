package io.ogive.session.parameter;

import io.ogive.core.expression.Literal;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;

/**
 * Decides what a bound instant is. A {@code java.sql.Timestamp} comes as an instant whose type has
 * the offset of its clock, because it stands for the instant or for that clock's reading, whichever
 * it meets. An {@code Instant} comes with no zone in its type.
 */
final class BoundMoments {
  static final String MIXED_CLOCKS =
      "the statement mixes now(), which is in UTC while timezone is unset, with a Timestamp in"
          + " another zone; SET timezone = 'local', or bind an Instant";

  private BoundMoments() {}

  static Literal meeting(Type met, Literal given, Settings settings) {
    if (!given.type().hasZone() || given.value() == null) {
      return given;
    }
    boolean instant =
        met.hasZone()
            || (given.type().equals(Type.TIMESTAMPTZ) && settings.isSet(Settings.TIMEZONE));
    return instant
        ? new Literal(Type.TIMESTAMPTZ, given.value())
        : ParameterCoercion.cast(given, Type.TIMESTAMP);
  }

  /** Whether the value becomes the reading of a clock that is not the one of {@code now()}. */
  static boolean isOffClock(Type met, Literal given, Settings settings) {
    return !given.type().zone().isUtc() && !met.hasZone() && !settings.isSet(Settings.TIMEZONE);
  }
}
