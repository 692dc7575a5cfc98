package io.ogive.exec.function.cast;

import com.google.common.math.LongMath;
import io.ogive.core.type.Int128;
import io.ogive.core.type.Interval;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Values;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.ResultBuffers;
import io.ogive.exec.function.RowKernels;
import io.ogive.exec.function.temporal.IntervalKernels;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;

/** The casts among times and intervals that need more than a descriptor's loop. */
final class TemporalCasts {
  /** PostgreSQL rounds halves away from the start of 2000. */
  private static final long ROUNDING_ORIGIN = 10_957 * Values.MICROS_PER_DAY;

  private TemporalCasts() {}

  /** Whether the cast changes an interval's kind, follows a zone or rounds seconds. */
  static boolean covers(Type from, Type to) {
    if (from.isInterval() || to.isInterval()) {
      return (from.isInterval() || from.isTemporal())
          && (to.isInterval() || to.isTemporal())
          && (from.layout() == Layout.WIDE
              || to.layout() == Layout.WIDE
              || from.isInterval() == to.isInterval());
    }
    return from.isTemporal()
        && to.isTemporal()
        && (from.hasZone() || to.hasZone() || to.precision() > 0 || from.kind() == to.kind());
  }

  static Object convert(Type from, Type to, Object value) {
    VectorBuilder one = VectorBuilder.of(from);
    one.appendValue(value);
    return Objects.requireNonNull(
        kernel(from, to)
            .apply(new Arguments(List.of(one.build()), null, 1), new ResultBuffers())
            .get(0));
  }

  static Kernel kernel(Type from, Type to) {
    if ((from.isWideInterval() && to.isWideInterval())
        || (from.kind() == to.kind() && to.precision() == 0)) {
      return (arguments, buffers) -> arguments.vectors().get(0);
    }
    IntervalKernels.RowToInterval interval =
        from.layout() == Layout.WIDE
            ? (arguments, row) -> IntervalKernels.at(arguments, 0, row)
            : (arguments, row) -> Interval.of(from, arguments.longs(0)[row]);
    if (to.layout() == Layout.WIDE) {
      return IntervalKernels.making(interval);
    }
    if (!from.isInterval()) {
      return RowKernels.computing(
          to, (arguments, row) -> moment(from, to, arguments.longs(0)[row]));
    }
    return RowKernels.computing(
        to,
        (arguments, row) -> {
          long length = interval.apply(arguments, row).length();
          return to.isInterval() ? length : Math.floorMod(length, Values.MICROS_PER_DAY);
        });
  }

  private static long moment(Type from, Type to, long value) {
    long result = value;
    if (from.kind() != to.kind()) {
      long local =
          from.kind() == TypeKind.DATE ? value * Values.MICROS_PER_DAY : from.zone().toLocal(value);
      if (to.kind() == TypeKind.DATE) {
        return Math.floorDiv(local, Values.MICROS_PER_DAY);
      }
      result =
          to.kind() == TypeKind.TIME
              ? Math.floorMod(local, Values.MICROS_PER_DAY)
              : to.zone().toInstant(local);
    }
    return to.precision() == 0 ? result : rounded(to, result);
  }

  private static long rounded(Type type, long value) {
    long tick = Int128.powerOfTenLow(type.precision());
    if (type.kind() == TypeKind.TIME) {
      // There is no 24:00 to round up to.
      return Math.min((value + tick / 2) / tick * tick, Values.MICROS_PER_DAY - tick);
    }
    return LongMath.divide(value - ROUNDING_ORIGIN, tick, RoundingMode.HALF_UP) * tick
        + ROUNDING_ORIGIN;
  }
}
