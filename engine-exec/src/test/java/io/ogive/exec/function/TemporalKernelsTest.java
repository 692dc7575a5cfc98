package io.ogive.exec.function;

import static io.ogive.exec.expression.TestExpressions.COMPILER;
import static io.ogive.exec.expression.TestExpressions.call;
import static io.ogive.exec.expression.TestExpressions.literal;
import static io.ogive.exec.expression.TestExpressions.outcome;
import static io.ogive.exec.expression.TestExpressions.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Dates;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Values;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dates and times against java.time. */
class TemporalKernelsTest {
  @Test
  void everyDayHasItsFields() {
    assertThat(
            LongStream.rangeClosed(Dates.FIRST_DAY, Dates.LAST_DAY)
                .filter(
                    day -> {
                      int fields = Dates.fields(day);
                      return LocalDate.of(
                                      Dates.year(fields), Dates.month(fields), Dates.day(fields))
                                  .toEpochDay()
                              != day
                          || Dates.epochDay(
                                  Dates.year(fields), Dates.month(fields), Dates.day(fields))
                              != day;
                    }))
        .isEmpty();
  }

  @Test
  void functionsAgreeWithJavaTime() {
    Random random = new Random(3);
    for (int round = 0; round < 2000; round++) {
      LocalDateTime time =
          Values.toDateTime(
              random.nextLong(Dates.FIRST_MICROSECOND / 2, Dates.LAST_MICROSECOND / 2));
      LocalDateTime midnight = time.truncatedTo(ChronoUnit.DAYS);
      Literal value = new Literal(Type.TIMESTAMP, Values.fromDateTime(time));
      Map.of(
              "year",
              time.getYear(),
              "quarter",
              time.get(IsoFields.QUARTER_OF_YEAR),
              "week",
              time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR),
              "isoyear",
              time.get(IsoFields.WEEK_BASED_YEAR),
              "doy",
              time.getDayOfYear(),
              "dow",
              time.getDayOfWeek().getValue() % 7,
              "hour",
              time.getHour(),
              "minute",
              time.getMinute(),
              "microseconds",
              time.getSecond() * 1_000_000 + time.getNano() / 1000)
          .forEach(
              (unit, expected) ->
                  assertThat(outcome(call("extract", text(unit), value)))
                      .as("%s of %s", unit, time)
                      .isEqualTo(expected.toString()));
      long months = random.nextInt(2400) - 1200L;
      Literal interval = new Literal(Type.INTERVAL_MONTHS, months);
      Map.of(
              call("+", interval, value), time.plusMonths(months),
              call("-", Cast.to(Type.DATE, value), interval), midnight.minusMonths(months),
              call("date_trunc", text("hour"), value), time.truncatedTo(ChronoUnit.HOURS),
              call("date_trunc", text("week"), value), midnight.with(DayOfWeek.MONDAY),
              call("date_trunc", text("quarter"), value),
                  midnight.with(IsoFields.DAY_OF_QUARTER, 1),
              Cast.to(Type.TIMESTAMP, Cast.to(Type.VARCHAR, value)), time,
              Cast.to(Type.TIMESTAMP, text(" " + outcome(value) + "Z")), time)
          .forEach(
              (expression, expected) ->
                  assertThat(COMPILER.evaluateConstant(expression))
                      .as("%s", expression)
                      .isEqualTo(Values.fromDateTime(expected)));
    }
  }

  @Test
  void operatorsClampWrapAndRefuse() {
    Literal date = literal(Type.DATE, "2024-01-31");
    assertThat(outcome(call("+", date, literal(Type.INTERVAL_MONTHS, "1 month"))))
        .isEqualTo("2024-02-29 00:00:00");
    assertThat(outcome(call("+", literal(Type.INTEGER, "30"), date))).isEqualTo("2024-03-01");
    assertThat(outcome(call("-", date, literal(Type.DATE, "2023-01-31")))).isEqualTo("365");
    assertThat(outcome(call("+", date, Literal.bigint(3_000_000)))).isEqualTo("DATETIME_OVERFLOW");
    assertThat(outcome(call("+", date, literal(Type.TIME, "10:30"))))
        .isEqualTo("2024-01-31 10:30:00");
    assertThat(
            outcome(
                call("-", literal(Type.TIME, "01:00"), literal(Type.INTERVAL_MICROS, "2 hours"))))
        .isEqualTo("23:00:00");
    assertThat(outcome(call("*", Literal.bigint(3), literal(Type.INTERVAL_MICROS, "12 hours"))))
        .isEqualTo("36:00:00");
    assertThat(outcome(call("/", literal(Type.INTERVAL_MONTHS, "1 year"), Literal.bigint(5))))
        .isEqualTo("NOT_SUPPORTED");
    assertThat(outcome(call("extract", text("fortnight"), date))).isEqualTo("INVALID_ARGUMENT");
  }

  @ParameterizedTest
  @CsvSource({
    "DATE, 2024/2/9, 2024-02-09",
    "DATE, 2023-02-29, DATETIME_OVERFLOW",
    "DATE, 01/02/2024, INVALID_DATETIME",
    "DATE, 20x4-01-01, INVALID_DATETIME",
    "DATE, 2024-02-09 23:00, 2024-02-09",
    "TIME, 25:00, DATETIME_OVERFLOW",
    "TIME, 1:02:03.1234565, 01:02:03.123457",
    "TIME, 01:02:0x, INVALID_DATETIME",
    "INTERVAL_MONTHS, 1 year -2 mons, 10 mons",
    "INTERVAL_MONTHS, 1 day, INVALID_DATETIME",
    "INTERVAL_MICROS, 1.5 days 00:30, 1 day 12:30:00",
    "BOOLEAN, Yes, true",
    "BOOLEAN, maybe, INVALID_TEXT",
    "INTEGER, 1.5, INVALID_TEXT",
    "SMALLINT, -32768, -32768",
    "SMALLINT, 32768, OUT_OF_RANGE",
    "DOUBLE, 1d, INVALID_TEXT",
    "DOUBLE, 1e999, OUT_OF_RANGE",
    "DOUBLE, ., INVALID_TEXT",
    "REAL, 0.1, 0.1"
  })
  void textIsParsedOrRefused(TypeKind kind, String value, String expected) {
    assertThat(outcome(Cast.to(Type.of(kind), text(value)))).isEqualTo(expected);
  }
}
