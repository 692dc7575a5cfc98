package io.ogive.exec.function.template;

import com.google.common.base.Ascii;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Dates;
import io.ogive.core.type.Values;
import io.ogive.core.type.Zone;
import io.ogive.exec.function.KernelErrors;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalField;
import java.time.temporal.WeekFields;
import java.util.Locale;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A format of {@code strftime} and {@code strptime}, such as {@code %Y-%m-%d}. */
public final class PercentFormat {
  /** As in POSIX, two digits stand for a year from this one on. */
  private static final int FIRST_SHORT_YEAR = 1969;

  private final String format;
  private final DateTimeFormatter formatter;

  public PercentFormat(String format) {
    this.format = format;
    DateTimeFormatterBuilder builder =
        new DateTimeFormatterBuilder().parseCaseInsensitive().parseLenient();
    append(builder, format);
    formatter = builder.toFormatter(Locale.US).withResolverStyle(ResolverStyle.STRICT);
  }

  private static void append(DateTimeFormatterBuilder builder, String format) {
    for (int at = 0; at < format.length(); at++) {
      if (format.charAt(at) != '%') {
        builder.appendLiteral(format.charAt(at));
        continue;
      }
      boolean padded = !format.startsWith("-", at + 1);
      at += padded ? 1 : 2;
      if (at >= format.length()) {
        throw KernelErrors.invalidArgument("a format cannot end in %; write %% for that sign");
      }
      appendCode(builder, format.charAt(at), padded);
    }
  }

  private static void appendCode(DateTimeFormatterBuilder builder, char code, boolean padded) {
    ObjIntConsumer<TemporalField> number =
        (field, width) -> {
          if (padded) {
            builder.appendValue(field, width);
          } else {
            builder.appendValue(field);
          }
        };
    switch (code) {
      case 'Y' -> number.accept(ChronoField.YEAR, 4);
      case 'y' ->
          builder
              .parseStrict()
              .appendValueReduced(ChronoField.YEAR, padded ? 2 : 1, 2, FIRST_SHORT_YEAR)
              .parseLenient();
      case 'G' -> number.accept(IsoFields.WEEK_BASED_YEAR, 4);
      case 'm' -> number.accept(ChronoField.MONTH_OF_YEAR, 2);
      case 'b', 'h' -> builder.appendText(ChronoField.MONTH_OF_YEAR, TextStyle.SHORT);
      case 'B' -> builder.appendText(ChronoField.MONTH_OF_YEAR, TextStyle.FULL);
      case 'V' -> number.accept(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 2);
      case 'U' -> number.accept(WeekFields.of(DayOfWeek.SUNDAY, 7).weekOfYear(), 2);
      case 'W' -> number.accept(WeekFields.of(DayOfWeek.MONDAY, 7).weekOfYear(), 2);
      case 'd' -> number.accept(ChronoField.DAY_OF_MONTH, 2);
      case 'j' -> number.accept(ChronoField.DAY_OF_YEAR, 3);
      case 'a' -> builder.appendText(ChronoField.DAY_OF_WEEK, TextStyle.SHORT);
      case 'A' -> builder.appendText(ChronoField.DAY_OF_WEEK, TextStyle.FULL);
      case 'u' -> number.accept(ChronoField.DAY_OF_WEEK, 1);
      case 'w' ->
          builder.appendText(
              ChronoField.DAY_OF_WEEK,
              LongStream.rangeClosed(1, 7)
                  .boxed()
                  .collect(Collectors.toMap(day -> day, day -> Long.toString(day % 7))));
      case 'H' -> number.accept(ChronoField.HOUR_OF_DAY, 2);
      case 'I' -> number.accept(ChronoField.CLOCK_HOUR_OF_AMPM, 2);
      case 'p' -> builder.appendText(ChronoField.AMPM_OF_DAY, TextStyle.SHORT);
      case 'M' -> number.accept(ChronoField.MINUTE_OF_HOUR, 2);
      case 'S' -> number.accept(ChronoField.SECOND_OF_MINUTE, 2);
      case 'g' -> builder.appendFraction(ChronoField.NANO_OF_SECOND, 3, 3, false);
      case 'f' -> builder.appendFraction(ChronoField.NANO_OF_SECOND, 6, 6, false);
      case 'z' -> builder.parseStrict().appendOffset("+HH:mm", "+00").parseLenient();
      case 'c' -> append(builder, "%F %T");
      case 'F', 'x' -> append(builder, "%Y-%m-%d");
      case 'T', 'X' -> append(builder, "%H:%M:%S");
      case '%' -> builder.appendLiteral('%');
      default -> throw KernelErrors.invalidArgument("a format has no code %" + code);
    }
  }

  public String format(long instant, Zone zone) {
    return formatter.format(zone.at(instant));
  }

  /** The TIMESTAMP that all of the text spells. */
  public long parse(String text) {
    Long value = tryParse(text);
    if (value == null) {
      throw new OgiveException(
          ErrorCode.INVALID_DATETIME,
          "'%s' is no time in the format '%s'".formatted(Ascii.truncate(text, 60, "..."), format));
    }
    return value;
  }

  /** The same, or null. Fields that the format lacks are those of 1900-01-01 00:00. */
  public @Nullable Long tryParse(String text) {
    try {
      TemporalAccessor read = formatter.parse(text.strip());
      LocalDate date =
          LocalDate.of(
              field(read, ChronoField.YEAR, 1900),
              field(read, ChronoField.MONTH_OF_YEAR, 1),
              field(read, ChronoField.DAY_OF_MONTH, 1));
      if (date.getYear() < 1 || date.getYear() > Dates.LAST_YEAR) {
        return null;
      }
      long micros =
          Values.fromDateTime(
                  date.atTime(
                      field(
                          read, ChronoField.HOUR_OF_DAY, field(read, ChronoField.HOUR_OF_AMPM, 0)),
                      field(read, ChronoField.MINUTE_OF_HOUR, 0),
                      field(read, ChronoField.SECOND_OF_MINUTE, 0),
                      field(read, ChronoField.NANO_OF_SECOND, 0)))
              - field(read, ChronoField.OFFSET_SECONDS, 0) * Values.MICROS_PER_SECOND;
      return micros < Dates.FIRST_MICROSECOND || micros > Dates.LAST_MICROSECOND ? null : micros;
    } catch (DateTimeException misfit) {
      return null;
    }
  }

  private static int field(TemporalAccessor read, ChronoField field, int usual) {
    return read.isSupported(field) ? read.get(field) : usual;
  }
}
