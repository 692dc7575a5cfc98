package io.ogive.exec.function.temporal;

import static io.ogive.core.type.Type.BIGINT;
import static io.ogive.core.type.Type.INTERVAL_MIXED;
import static io.ogive.core.type.Type.TIMESTAMP;
import static io.ogive.core.type.Type.TIMESTAMPTZ;
import static io.ogive.core.type.Type.VARCHAR;
import static io.ogive.exec.function.TypeRule.returning;

import com.google.common.math.LongMath;
import io.ogive.core.type.Dates;
import io.ogive.core.type.Interval;
import io.ogive.core.type.Zone;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.ScalarFunction;
import java.util.List;

/**
 * The functions behind a {@code generate_series} of timestamps. Each item is a step from the one
 * before, so a short month or a skipped hour moves all the later ones.
 */
public final class TimeSeries {
  /** The item that was computed last, from which the next is usually one step. */
  private long start;

  private Interval step = new Interval(0, 0, 0);
  private Zone zone = Zone.UTC;
  private long taken;
  private long reached;

  private TimeSeries() {}

  public static List<ScalarFunction> entries() {
    return List.of(
        ScalarFunction.of(
            "series_length",
            "series_length(start, stop, step)",
            "How many timestamps `generate_series` gives.",
            returning(BIGINT, TIMESTAMP, TIMESTAMP, INTERVAL_MIXED)
                .or(
                    returning(BIGINT, TIMESTAMPTZ, TIMESTAMPTZ, INTERVAL_MIXED, VARCHAR)
                        .inSessionZone()),
            call ->
                ZoneFunctions.computing(
                    call,
                    3,
                    (arguments, row, zone) ->
                        length(
                            arguments.longs(0)[row],
                            arguments.longs(1)[row],
                            IntervalKernels.at(arguments, 2, row),
                            zone))),
        ScalarFunction.of(
            "series_item",
            "series_item(start, step, n)",
            "The timestamp after so many steps, each taken from the one before.",
            returning(TIMESTAMP, TIMESTAMP, INTERVAL_MIXED, BIGINT)
                .or(
                    returning(TIMESTAMPTZ, TIMESTAMPTZ, INTERVAL_MIXED, BIGINT, VARCHAR)
                        .inSessionZone()),
            call -> {
              TimeSeries series = new TimeSeries();
              return ZoneFunctions.computing(
                  call,
                  3,
                  (arguments, row, zone) ->
                      series.item(
                          arguments.longs(0)[row],
                          IntervalKernels.at(arguments, 1, row),
                          arguments.longs(2)[row],
                          zone));
            }));
  }

  private static long length(long start, long stop, Interval step, Zone zone) {
    int direction = direction(step);
    if (Long.signum(stop - start) == -direction) {
      return 0;
    }
    if (isEven(step, zone)) {
      return (stop - start) / step.length() + 1;
    }
    long count = 0;
    for (long at = start; Long.compare(at, stop) != direction; at = next(at, step, zone)) {
      count++;
    }
    return count;
  }

  private long item(long first, Interval stride, long steps, Zone place) {
    if (steps < 0) {
      throw KernelErrors.invalidArgument("the number of steps must not be negative");
    }
    direction(stride);
    if (isEven(stride, place)) {
      return LongMath.saturatedAdd(first, LongMath.saturatedMultiply(stride.length(), steps));
    }
    if (first != start || steps < taken || !stride.equals(step) || !place.equals(zone)) {
      start = first;
      step = stride;
      zone = place;
      taken = 0;
      reached = first;
    }
    for (;
        taken < steps && reached >= Dates.FIRST_MICROSECOND && reached <= Dates.LAST_MICROSECOND;
        taken++) {
      reached = next(reached, step, zone);
    }
    return reached;
  }

  private static long next(long at, Interval step, Zone zone) {
    long next = step.addTo(at, zone);
    if (Long.compare(next, at) != direction(step)) {
      throw KernelErrors.invalidArgument(
          "a step of the series makes no progress in the zone " + zone);
    }
    return next;
  }

  private static boolean isEven(Interval step, Zone zone) {
    return step.months() == 0 && (step.days() == 0 || zone.isFixed());
  }

  private static int direction(Interval step) {
    int direction =
        Long.signum(step.months())
            + Long.signum(new Interval(0, step.days(), step.micros()).length());
    if (direction == 0) {
      throw KernelErrors.invalidArgument(
          "the step of a series must not be zero, or have parts of opposite signs");
    }
    return Integer.signum(direction);
  }
}
