package io.ogive.core.type;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Map;

/** The descriptors of DATE, TIME, TIMESTAMP and TIMESTAMPTZ. */
final class TemporalKinds {
  static final int SECOND_DIGITS = 6;

  private TemporalKinds() {}

  abstract static class TemporalKind extends KindDescriptor {
    private final Class<?> javaClass;
    private final int length;
    private final int scale;

    TemporalKind(
        KindNames names, ParquetForm parquet, Class<?> javaClass, String longest, int scale) {
      super(names, Layout.LONG, parquet);
      this.javaClass = javaClass;
      this.length = longest.length();
      this.scale = scale;
    }

    @Override
    final Object parse(Type type, String text) {
      return TemporalParser.dateOrTime(type, text.trim());
    }

    @Override
    public final Map<String, Integer> measures(Type type) {
      return Map.of("datetime_precision", scale - type.precision());
    }

    @Override
    public final JdbcForm jdbc(Type type) {
      String name = type.kind().name();
      return new JdbcForm(
          name,
          type.hasZone() ? "TIMESTAMP_WITH_TIMEZONE" : name,
          javaClass,
          length,
          scale - type.precision(),
          length);
    }
  }

  static final class DateKind extends TemporalKind {
    DateKind() {
      super(KindNames.of("DATE"), ParquetForm.DATE, LocalDate.class, "2000-01-01", 0);
    }

    @Override
    String format(Type type, Object value) {
      return printer(type).text((Long) value);
    }

    @Override
    public ValuePrinter printer(Type type) {
      return ValuePrinters::date;
    }

    @Override
    public boolean castsFrom(Type source) {
      return source.kind() == TypeKind.TIMESTAMP || source.hasZone();
    }

    @Override
    public void castLongs(long[] values, int rows, long[] result) {
      for (int row = 0; row < rows; row++) {
        result[row] = Math.floorDiv(values[row], Values.MICROS_PER_DAY);
      }
    }
  }

  static final class TimeKind extends TemporalKind {
    TimeKind() {
      super(
          KindNames.of("TIME").standard("time without time zone"),
          ParquetForm.TIME,
          LocalTime.class,
          "00:00:00.000000",
          SECOND_DIGITS);
    }

    @Override
    String format(Type type, Object value) {
      return printer(type).text((Long) value);
    }

    @Override
    public ValuePrinter printer(Type type) {
      return ValuePrinters::clock;
    }

    @Override
    public boolean castsFrom(Type source) {
      return source.kind() == TypeKind.TIMESTAMP
          || source.hasZone()
          || source.kind() == TypeKind.INTERVAL_MICROS
          || source.isWideInterval();
    }

    @Override
    public void castLongs(long[] values, int rows, long[] result) {
      for (int row = 0; row < rows; row++) {
        result[row] = Math.floorMod(values[row], Values.MICROS_PER_DAY);
      }
    }
  }

  static final class TimestampKind extends TemporalKind {
    TimestampKind() {
      super(
          KindNames.of("TIMESTAMP", "datetime").standard("timestamp without time zone"),
          ParquetForm.TIMESTAMP,
          LocalDateTime.class,
          "2000-01-01 00:00:00.000000",
          SECOND_DIGITS);
    }

    @Override
    String format(Type type, Object value) {
      return printer(type).text((Long) value);
    }

    @Override
    public ValuePrinter printer(Type type) {
      return ValuePrinters::timestamp;
    }

    @Override
    public boolean castsFrom(Type source) {
      return source.kind() == TypeKind.DATE || source.hasZone();
    }

    @Override
    public void castLongs(long[] values, int rows, long[] result) {
      for (int row = 0; row < rows; row++) {
        result[row] = values[row] * Values.MICROS_PER_DAY;
      }
    }
  }

  static final class InstantKind extends TemporalKind {
    InstantKind() {
      super(
          KindNames.of("TIMESTAMPTZ").standard("timestamp with time zone"),
          ParquetForm.INSTANT,
          java.time.OffsetDateTime.class,
          "2000-01-01 00:00:00.000000+00:00",
          SECOND_DIGITS);
    }

    @Override
    String format(Type type, Object value) {
      long offset = type.zone().offsetAt((Long) value);
      return ValueFormat.format(Type.TIMESTAMP, (Long) value + offset) + ValueFormat.offset(offset);
    }

    @Override
    public boolean castsFrom(Type source) {
      return source.kind() == TypeKind.DATE || source.kind() == TypeKind.TIMESTAMP;
    }
  }
}
