package io.ogive.core.type;

import java.time.Duration;
import java.time.Period;
import java.util.List;
import java.util.Map;

/** The descriptors of the kinds of interval, which SQL and JDBC see as one. */
final class IntervalKinds {
  private static final String LONGEST_DURATION = "-999999999 days -00:00:00.000000";

  private IntervalKinds() {}

  abstract static class IntervalKind extends KindDescriptor {
    private final Class<?> javaClass;
    private final int length;

    IntervalKind(
        String sql,
        List<String> accepted,
        String tag,
        Layout layout,
        Class<?> javaClass,
        String longest) {
      super(new KindNames(sql, accepted, "interval", tag), layout, ParquetForm.NONE);
      this.javaClass = javaClass;
      this.length = longest.length();
    }

    @Override
    final Object parse(Type type, String text) {
      return new IntervalParser(type, text.trim(), IntervalQualifier.NONE).value();
    }

    @Override
    final String format(Type type, Object value) {
      return ValueFormat.interval(Interval.of(type, value));
    }

    @Override
    final String literal(Type type, String text) {
      return "INTERVAL '" + text + "'";
    }

    @Override
    public final JdbcForm jdbc(Type type) {
      return new JdbcForm("INTERVAL", "OTHER", javaClass, 0, 0, length);
    }
  }

  static final class MonthsKind extends IntervalKind {
    MonthsKind() {
      super(
          "INTERVAL YEAR TO MONTH",
          List.of(),
          "INTERVAL_MONTHS",
          Layout.LONG,
          Period.class,
          LONGEST_DURATION);
    }
  }

  static final class MicrosKind extends IntervalKind {
    MicrosKind() {
      super(
          "INTERVAL DAY TO SECOND",
          List.of(),
          "INTERVAL_MICROS",
          Layout.LONG,
          Duration.class,
          LONGEST_DURATION);
    }

    @Override
    public boolean castsFrom(Type source) {
      return source.isInterval() || source.kind() == TypeKind.TIME;
    }

    @Override
    public void castLongs(long[] values, int rows, long[] result) {
      System.arraycopy(values, 0, result, 0, rows);
    }

    @Override
    public Map<String, Integer> measures(Type type) {
      return Map.of("datetime_precision", TemporalKinds.SECOND_DIGITS);
    }
  }

  static final class MixedKind extends IntervalKind {
    MixedKind() {
      super(
          "INTERVAL",
          List.of("interval"),
          "INTERVAL_MIXED",
          Layout.WIDE,
          String.class,
          "-99999 years -11 mons " + LONGEST_DURATION);
    }

    @Override
    public boolean castsFrom(Type source) {
      return source.isInterval() || source.kind() == TypeKind.TIME;
    }

    @Override
    public Map<String, Integer> measures(Type type) {
      return Map.of("datetime_precision", TemporalKinds.SECOND_DIGITS);
    }
  }

  static final class DayTimeKind extends IntervalKind {
    DayTimeKind() {
      super(
          "INTERVAL DAY TO SECOND",
          List.of(),
          "INTERVAL_DAY_TIME",
          Layout.WIDE,
          Duration.class,
          LONGEST_DURATION);
    }

    @Override
    public boolean castsFrom(Type source) {
      return source.isInterval() || source.kind() == TypeKind.TIME;
    }
  }
}
