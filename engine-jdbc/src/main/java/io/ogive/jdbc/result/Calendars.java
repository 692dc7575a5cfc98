package io.ogive.jdbc.result;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.TimeZone;

/**
 * Goes between a clock's reading and the milliseconds of {@code java.sql}'s classes. Those count in
 * the Julian calendar before 1582, and know no local mean time, so {@code java.time}'s arithmetic
 * would shift an old date.
 */
public final class Calendars {
  private static final int NANOS_PER_MILLI = 1_000_000;

  private Calendars() {}

  public static LocalDateTime toDateTime(long millis, TimeZone zone) {
    Calendar clock = new GregorianCalendar(zone);
    clock.setTimeInMillis(millis);
    int year = clock.get(Calendar.YEAR);
    // The Julian calendar has leap days that the Gregorian lacks. They become the first of March.
    return LocalDate.of(
            clock.get(Calendar.ERA) == GregorianCalendar.AD ? year : 1 - year,
            clock.get(Calendar.MONTH) + 1,
            1)
        .plusDays(clock.get(Calendar.DAY_OF_MONTH) - 1L)
        .atTime(
            clock.get(Calendar.HOUR_OF_DAY),
            clock.get(Calendar.MINUTE),
            clock.get(Calendar.SECOND),
            clock.get(Calendar.MILLISECOND) * NANOS_PER_MILLI);
  }

  static long toMillis(LocalDateTime moment, TimeZone zone) {
    Calendar clock = new GregorianCalendar(zone);
    clock.clear();
    clock.set(
        moment.getYear(),
        moment.getMonthValue() - 1,
        moment.getDayOfMonth(),
        moment.getHour(),
        moment.getMinute(),
        moment.getSecond());
    return clock.getTimeInMillis() + moment.getNano() / NANOS_PER_MILLI;
  }
}
