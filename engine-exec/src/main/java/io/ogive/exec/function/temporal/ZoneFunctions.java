package io.ogive.exec.function.temporal;

import static io.ogive.core.type.Type.DOUBLE;
import static io.ogive.core.type.Type.INTEGER;
import static io.ogive.core.type.Type.INTERVAL_MICROS;
import static io.ogive.core.type.Type.INTERVAL_MIXED;
import static io.ogive.core.type.Type.TIMESTAMP;
import static io.ogive.core.type.Type.TIMESTAMPTZ;
import static io.ogive.core.type.Type.VARCHAR;
import static io.ogive.core.type.Values.MICROS_PER_SECOND;
import static io.ogive.exec.function.TypeRule.returning;

import com.google.common.base.Ascii;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Values;
import io.ogive.core.type.Zone;
import io.ogive.core.type.ZoneNames;
import io.ogive.core.vector.DoubleVector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;
import io.ogive.exec.function.KernelErrors;
import io.ogive.exec.function.RowKernels;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TextArgument;
import io.ogive.exec.function.number.Arithmetic;
import io.ogive.exec.function.number.LongArithmetic;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * The functions of instants. One that needs a zone takes its name as the last argument, where the
 * binder puts the session's, so that no kernel depends on a setting.
 */
public final class ZoneFunctions {
  /** Computes one row of a type that is stored as a long. */
  public interface RowInZone {
    long apply(Arguments arguments, int row, Zone zone);
  }

  private interface Field {
    double of(long instant, long offset);
  }

  private ZoneFunctions() {}

  public static List<ScalarFunction> entries() {
    return List.of(
        ScalarFunction.of(
                "timezone",
                "value AT TIME ZONE zone",
                "The TIMESTAMP that the zone's clocks show at an instant, or the instant at which they show a TIMESTAMP.",
                arguments -> {
                  boolean local = arguments.size() == 2 && arguments.get(1).equals(TIMESTAMP);
                  Type from = local ? TIMESTAMP : TIMESTAMPTZ;
                  Type to = local ? TIMESTAMPTZ : TIMESTAMP;
                  return returning(to, VARCHAR, from)
                      .or(returning(to, INTERVAL_MICROS, from))
                      .apply(arguments);
                },
                ZoneFunctions::atTimeZone)
            .risking(Risk.FIRST_ARGUMENT),
        ScalarFunction.of(
                "date_add +",
                "date_add(instant, interval [, zone])",
                "The instant moved by months and days of the zone's calendar, and then by the time.",
                returning(TIMESTAMPTZ, TIMESTAMPTZ, INTERVAL_MIXED, VARCHAR)
                    .or(returning(TIMESTAMPTZ, INTERVAL_MIXED, TIMESTAMPTZ, VARCHAR))
                    .inSessionZone(),
                call -> move(call, 1))
            .risking(Risk.AFTER_SECOND),
        ScalarFunction.of(
                "-",
                "instant - instant",
                "The interval between two instants, in days of 24 hours.",
                returning(INTERVAL_MICROS, TIMESTAMPTZ, TIMESTAMPTZ),
                call -> new LongArithmetic(Arithmetic.SUBTRACT, call.type()))
            .risking(Risk.OVERFLOW),
        ScalarFunction.of(
                "date_subtract -",
                "date_subtract(instant, interval [, zone])",
                "The instant moved back, as by `date_add`.",
                returning(TIMESTAMPTZ, TIMESTAMPTZ, INTERVAL_MIXED, VARCHAR).inSessionZone(),
                call -> move(call, -1))
            .risking(Risk.AFTER_SECOND),
        ScalarFunction.of(
            "date_trunc datetrunc",
            "date_trunc(unit, instant [, zone])",
            "The instant at which the unit began in the zone.",
            returning(TIMESTAMPTZ, VARCHAR, TIMESTAMPTZ, VARCHAR).inSessionZone(),
            ZoneFunctions::truncate),
        ScalarFunction.of(
            "extract date_part datepart",
            "date_part(unit, instant [, zone])",
            "A field of an instant in the zone, or its offset as `timezone`, `timezone_hour` or `timezone_minute`.",
            returning(DOUBLE, VARCHAR, TIMESTAMPTZ, VARCHAR).inSessionZone(),
            call -> extract()),
        ScalarFunction.of(
            "make_timestamptz",
            "make_timestamptz(year, month, day, hour, minute, second [, zone])",
            "The instant at which the zone's clocks show these fields.",
            returning(TIMESTAMPTZ, INTEGER, INTEGER, INTEGER, INTEGER, INTEGER, DOUBLE, VARCHAR)
                .inSessionZone(),
            call -> {
              TextArgument<Zone> zones = new TextArgument<>(ZoneNames::afterTime);
              return RowKernels.computing(
                  TIMESTAMPTZ,
                  (arguments, row) ->
                      zones
                          .at(arguments.text(6), row)
                          .toInstant(TemporalConstructors.timestamp(arguments, row)));
            }));
  }

  /** A kernel for a call that names its zone at this place, or else is in UTC. */
  public static Kernel computing(Call call, int place, RowInZone body) {
    if (place >= call.operands().size()) {
      return RowKernels.computing(
          call.type(), (arguments, row) -> body.apply(arguments, row, Zone.UTC));
    }
    TextArgument<Zone> zones = new TextArgument<>(ZoneNames::named);
    return RowKernels.computing(
        call.type(),
        (arguments, row) -> body.apply(arguments, row, zones.at(arguments.text(place), row)));
  }

  private static Kernel atTimeZone(Call call) {
    boolean toLocal = call.type().equals(TIMESTAMP);
    if (call.operands().get(0).type().isInterval()) {
      return RowKernels.computing(
          call.type(),
          (arguments, row) -> {
            long offset = arguments.longs(0)[row];
            if (offset / Values.MICROS_PER_DAY != 0) {
              throw KernelErrors.invalidArgument(
                  "the offset of a time zone must be less than a day");
            }
            return arguments.longs(1)[row] + (toLocal ? offset : -offset);
          });
    }
    return computing(
        call,
        0,
        (arguments, row, zone) ->
            toLocal
                ? zone.toLocal(arguments.longs(1)[row])
                : zone.toInstant(arguments.longs(1)[row]));
  }

  private static Kernel move(Call call, int sign) {
    int place = IntervalFunctions.intervalPlace(call);
    return computing(
        call,
        2,
        (arguments, row, zone) ->
            IntervalKernels.at(arguments, place, row)
                .times(sign)
                .addTo(arguments.longs(1 - place)[row], zone));
  }

  /** A unit below a day keeps its offset, so the two hours that share a name stay apart. */
  private static Kernel truncate(Call call) {
    TextArgument<CalendarUnit> units = new TextArgument<>(CalendarUnit::named);
    return computing(
        call,
        2,
        (arguments, row, zone) -> {
          CalendarUnit unit = units.at(arguments.text(0), row);
          long instant = arguments.longs(1)[row];
          long offset = zone.offsetAt(instant);
          long start = unit.truncate(instant + offset);
          return unit.isOfClock() ? start - offset : zone.toInstant(start);
        });
  }

  private static Kernel extract() {
    TextArgument<Field> fields = new TextArgument<>(ZoneFunctions::field);
    TextArgument<Zone> zones = new TextArgument<>(ZoneNames::named);
    return (arguments, buffers) -> {
      long[] instants = arguments.longs(1);
      double[] result = buffers.doubles(arguments.rows());
      for (int row = 0; row < arguments.rows(); row++) {
        result[row] =
            arguments.isNull(row)
                ? 0
                : fields
                    .at(arguments.text(0), row)
                    .of(instants[row], zones.at(arguments.text(2), row).offsetAt(instants[row]));
      }
      return new DoubleVector(result, arguments.nulls());
    };
  }

  private static Field field(String name) {
    return switch (Ascii.toLowerCase(name)) {
      case "timezone" -> (instant, offset) -> offset / (double) MICROS_PER_SECOND;
      case "timezone_hour" -> (instant, offset) -> (double) TimeUnit.MICROSECONDS.toHours(offset);
      case "timezone_minute" ->
          (instant, offset) -> (double) (offset / MICROS_PER_SECOND / 60 % 60);
      default -> {
        CalendarUnit unit = CalendarUnit.named(name);
        yield (instant, offset) ->
            unit.extract(
                TypeKind.TIMESTAMP, unit == CalendarUnit.EPOCH ? instant : instant + offset);
      }
    };
  }
}
