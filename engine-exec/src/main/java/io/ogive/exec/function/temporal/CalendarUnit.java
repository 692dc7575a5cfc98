package io.ogive.exec.function.temporal;

import static io.ogive.core.type.Values.MICROS_PER_DAY;
import static io.ogive.core.type.Values.MICROS_PER_SECOND;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Dates;
import io.ogive.core.type.Interval;
import io.ogive.core.type.TypeKind;
import io.ogive.exec.function.KernelErrors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The fields that {@code extract} reads, most of which {@code date_trunc} also cuts to. */
@SuppressWarnings("NarrowCalculation") // Fields are whole numbers, though returned as doubles.
enum CalendarUnit {
  MICROSECOND(1),
  MILLISECOND(1000),
  SECOND(MICROS_PER_SECOND),
  MINUTE(60 * MICROS_PER_SECOND),
  HOUR(3600 * MICROS_PER_SECOND),
  DAY(MICROS_PER_DAY),
  WEEK(0),
  MONTH(0),
  QUARTER(0),
  YEAR(0),
  DECADE(0),
  CENTURY(0),
  MILLENNIUM(0),
  DOW(0),
  ISODOW(0),
  DOY(0),
  ISOYEAR(0),
  JULIAN(0),
  EPOCH(0);

  /** PostgreSQL's convention for an interval's epoch is a year of 365.25 days, and months of 30. */
  private static final double SECONDS_PER_YEAR = 365.25 * 86_400;

  private static final double SECONDS_PER_MONTH = 30.0 * 86_400;

  private static final long JULIAN_DAY_OF_EPOCH = 2_440_588;

  /** PostgreSQL's other spellings. Any of them, and any unit's name, may also end in an s. */
  private static final ImmutableMap<String, CalendarUnit> SPELLINGS = spellings();

  /** The length of a unit that divides a day; otherwise 0. */
  private final long micros;

  CalendarUnit(long micros) {
    this.micros = micros;
  }

  private static ImmutableMap<String, CalendarUnit> spellings() {
    ImmutableMap.Builder<String, CalendarUnit> all = ImmutableMap.builder();
    for (CalendarUnit unit : values()) {
      List<String> others =
          switch (unit) {
            case MICROSECOND -> List.of("us", "usec", "usecond");
            case MILLISECOND -> List.of("ms", "msec", "msecond");
            case SECOND -> List.of("s", "sec");
            case MINUTE -> List.of("m", "min");
            case HOUR -> List.of("h", "hr");
            case DAY -> List.of("d");
            case WEEK -> List.of("w");
            case MONTH -> List.of("mon");
            case QUARTER -> List.of("qtr");
            case YEAR -> List.of("y", "yr");
            case DECADE -> List.of("dec");
            case CENTURY -> List.of("c", "cent", "centuries");
            case MILLENNIUM -> List.of("mil", "millennia");
            default -> List.of();
          };
      all.put(unit.toString(), unit);
      others.forEach(spelling -> all.put(spelling, unit));
    }
    return all.buildOrThrow();
  }

  static CalendarUnit named(String name) {
    String key = Ascii.toLowerCase(name);
    CalendarUnit unit = SPELLINGS.get(key);
    if (unit == null && key.endsWith("s")) {
      unit = SPELLINGS.get(key.substring(0, key.length() - 1));
    }
    if (unit != null) {
      return unit;
    }
    if (key.startsWith("timezone")) {
      throw OgiveException.notSupported("the time zone of a value that is no TIMESTAMPTZ");
    }
    throw KernelErrors.invalidArgument(
        "'"
            + name
            + "' is not a unit of time; the units are "
            + Arrays.stream(values())
                .map(CalendarUnit::toString)
                .collect(Collectors.joining(", ")));
  }

  /** This field of a value of the kind. */
  double extract(TypeKind kind, long value) {
    if (kind == TypeKind.DATE) {
      return ofDay(value, 0);
    } else if (kind == TypeKind.TIMESTAMP) {
      return ofDay(Math.floorDiv(value, MICROS_PER_DAY), Math.floorMod(value, MICROS_PER_DAY));
    } else if (kind == TypeKind.TIME) {
      return ofDuration(value, "a TIME");
    } else if (kind == TypeKind.INTERVAL_MICROS) {
      return this == DAY
          ? (double) (value / MICROS_PER_DAY)
          : isMonthly() ? 0 : ofDuration(value, "an interval");
    } else if (kind == TypeKind.INTERVAL_MONTHS) {
      return ofMonths(value);
    }
    throw new IllegalArgumentException(kind + " has no calendar fields");
  }

  /** This field of an interval of months and days. */
  double extract(Interval interval) {
    if (this == DAY || this == HOUR) {
      return (double) (this == DAY ? interval.days() : interval.micros() / micros);
    }
    double days = this == EPOCH ? (double) interval.days() * 86_400 : 0;
    return ofMonths(interval.months())
        + days
        + extract(TypeKind.INTERVAL_MICROS, interval.micros());
  }

  private boolean isMonthly() {
    return compareTo(MONTH) >= 0 && compareTo(MILLENNIUM) <= 0;
  }

  private double ofDay(long day, long time) {
    return switch (this) {
      case YEAR -> Dates.year(Dates.fields(day));
      case MONTH -> Dates.month(Dates.fields(day));
      case DAY -> Dates.day(Dates.fields(day));
      case EPOCH -> (double) (day * MICROS_PER_DAY + time) / MICROS_PER_SECOND;
      case JULIAN -> (double) (day + JULIAN_DAY_OF_EPOCH) + (double) time / MICROS_PER_DAY;
      default -> micros == 0 ? (double) ofCalendar(day) : ofDuration(time, "a DATE");
    };
  }

  private long ofCalendar(long day) {
    int fields = Dates.fields(day);
    int year = Dates.year(fields);
    // An ISO week belongs to the year of its Thursday.
    long thursday = monday(day) + 3;
    return switch (this) {
      case QUARTER -> (Dates.month(fields) + 2) / 3;
      case DECADE -> year / 10;
      case CENTURY -> (year + 99) / 100;
      case MILLENNIUM -> (year + 999) / 1000;
      case DOW -> (day - monday(day) + 1) % 7;
      case ISODOW -> day - monday(day) + 1;
      case DOY -> day - Dates.epochDay(year, 1, 1) + 1;
      case ISOYEAR -> Dates.year(Dates.fields(thursday));
      default -> (thursday - Dates.epochDay(Dates.year(Dates.fields(thursday)), 1, 1)) / 7 + 1;
    };
  }

  private double ofDuration(long duration, String owner) {
    return switch (this) {
      case MICROSECOND, MILLISECOND, SECOND ->
          (double) (duration % MINUTE.micros) / (double) micros;
      case MINUTE -> (double) (duration / MINUTE.micros % 60);
      case HOUR -> (double) (duration / HOUR.micros % 24);
      case EPOCH -> (double) duration / MICROS_PER_SECOND;
      default -> throw KernelErrors.invalidArgument(owner + " has no " + this);
    };
  }

  private double ofMonths(long months) {
    long years = months / 12;
    long rest = months % 12;
    return switch (this) {
      case MONTH -> (double) rest;
      case QUARTER -> (double) (rest / 3 + (months < 0 ? -1 : 1));
      case YEAR -> (double) years;
      case DECADE -> (double) (years / 10);
      case CENTURY -> (double) (years / 100);
      case MILLENNIUM -> (double) (years / 1000);
      case EPOCH -> (double) years * SECONDS_PER_YEAR + (double) rest * SECONDS_PER_MONTH;
      default -> this == DAY ? 0 : ofDuration(0, "an interval");
    };
  }

  /** The start of the unit in which the timestamp lies. */
  long truncate(long timestamp) {
    if (this == DAY) {
      // Dividing by a constant is several times as fast.
      return timestamp - Math.floorMod(timestamp, MICROS_PER_DAY);
    }
    if (micros != 0) {
      return timestamp - Math.floorMod(timestamp, micros);
    }
    long day = Math.floorDiv(timestamp, MICROS_PER_DAY);
    int fields = Dates.fields(day);
    int year = Dates.year(fields);
    long first =
        switch (this) {
          case WEEK -> monday(day);
          case MONTH -> day - Dates.day(fields) + 1;
          case QUARTER -> Dates.epochDay(year, (Dates.month(fields) - 1) / 3 * 3 + 1, 1);
          case YEAR -> Dates.epochDay(year, 1, 1);
          case DECADE -> Dates.epochDay(year / 10 * 10, 1, 1);
          case CENTURY -> Dates.epochDay((year - 1) / 100 * 100 + 1, 1, 1);
          case MILLENNIUM -> Dates.epochDay((year - 1) / 1000 * 1000 + 1, 1, 1);
          default ->
              throw KernelErrors.invalidArgument("a timestamp cannot be truncated to " + this);
        };
    return first * MICROS_PER_DAY;
  }

  /** The interval without the fields below this unit. */
  Interval truncate(Interval interval) {
    if (micros != 0) {
      return new Interval(
          interval.months(),
          interval.days(),
          this == DAY ? 0 : interval.micros() / micros * micros);
    }
    return new Interval(interval.months() / months() * months(), 0, 0);
  }

  /** Whether it is shorter than a day. */
  boolean isOfClock() {
    return compareTo(DAY) < 0;
  }

  /**
   * How many of this unit begin after one timestamp, up to another. As in DuckDB, weeks are any
   * seven days.
   */
  long boundariesBetween(long start, long end) {
    if (this == WEEK) {
      return DAY.boundariesBetween(start, end) / 7;
    }
    return micros != 0
        ? Math.floorDiv(end, micros) - Math.floorDiv(start, micros)
        : monthNumber(end) / months() - monthNumber(start) / months();
  }

  /** How many whole units lie between. From 31 January to the end of February is a month. */
  long wholeBetween(long start, long end) {
    if (micros != 0 || this == WEEK) {
      return (end - start) / (this == WEEK ? 7 * MICROS_PER_DAY : micros);
    }
    if (end < start) {
      return -wholeBetween(end, start);
    }
    long months = monthNumber(end) - monthNumber(start);
    return (Dates.plusMonths(start, months) > end ? months - 1 : months) / months();
  }

  private static long monthNumber(long timestamp) {
    int fields = Dates.fields(Math.floorDiv(timestamp, MICROS_PER_DAY));
    return 12L * Dates.year(fields) + Dates.month(fields) - 1;
  }

  private int months() {
    return switch (this) {
      case MONTH -> 1;
      case QUARTER -> 3;
      case YEAR -> 12;
      case DECADE -> 120;
      case CENTURY -> 1200;
      case MILLENNIUM -> 12_000;
      default -> throw KernelErrors.invalidArgument("the unit " + this + " cannot be used here");
    };
  }

  private static long monday(long day) {
    // Day 0 was a Thursday.
    return day - Math.floorMod(day + 3, 7);
  }

  @Override
  public String toString() {
    return Ascii.toLowerCase(name());
  }
}
