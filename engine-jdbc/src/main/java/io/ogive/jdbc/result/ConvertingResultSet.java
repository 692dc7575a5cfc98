package io.ogive.jdbc.result;

import io.ogive.jdbc.error.SqlErrors;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URL;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The getters that follow from {@code getObject} and {@code getString}. */
abstract class ConvertingResultSet extends LabelledResultSet {
  final <T> T getOr(int column, Class<T> target, T forNull) throws SQLException {
    return Objects.requireNonNullElse(getObject(column, target), forNull);
  }

  @Override
  public final boolean getBoolean(int column) throws SQLException {
    return getOr(column, Boolean.class, false);
  }

  @Override
  public final byte getByte(int column) throws SQLException {
    return getOr(column, Byte.class, (byte) 0);
  }

  @Override
  public final short getShort(int column) throws SQLException {
    return getOr(column, Short.class, (short) 0);
  }

  @Override
  public final float getFloat(int column) throws SQLException {
    return getOr(column, Float.class, 0f);
  }

  @Override
  public final @Nullable BigDecimal getBigDecimal(int column) throws SQLException {
    return getObject(column, BigDecimal.class);
  }

  @Deprecated
  @Override
  public final @Nullable BigDecimal getBigDecimal(int column, int scale) throws SQLException {
    BigDecimal value = getBigDecimal(column);
    return value == null ? null : SqlErrors.call(() -> value.setScale(scale, RoundingMode.HALF_UP));
  }

  @Override
  public final @Nullable Date getDate(int column) throws SQLException {
    return getObject(column, Date.class);
  }

  @Override
  public final @Nullable Date getDate(int column, @Nullable Calendar calendar) throws SQLException {
    LocalDate date = getObject(column, LocalDate.class);
    return date == null || calendar == null
        ? getDate(column)
        : new Date(Calendars.toMillis(date.atStartOfDay(), calendar.getTimeZone()));
  }

  @Override
  public final @Nullable Time getTime(int column) throws SQLException {
    return getObject(column, Time.class);
  }

  @Override
  public final @Nullable Time getTime(int column, @Nullable Calendar calendar) throws SQLException {
    LocalTime time = getObject(column, LocalTime.class);
    return time == null || calendar == null
        ? getTime(column)
        : new Time(Calendars.toMillis(LocalDate.EPOCH.atTime(time), calendar.getTimeZone()));
  }

  @Override
  public final @Nullable Timestamp getTimestamp(int column) throws SQLException {
    return getObject(column, Timestamp.class);
  }

  @Override
  public final @Nullable Timestamp getTimestamp(int column, @Nullable Calendar calendar)
      throws SQLException {
    LocalDateTime moment = getObject(column, LocalDateTime.class);
    // An instant needs no calendar to say when it is.
    if (moment == null
        || calendar == null
        || getMetaData().getColumnType(column) == java.sql.Types.TIMESTAMP_WITH_TIMEZONE) {
      return getTimestamp(column);
    }
    Timestamp timestamp = new Timestamp(Calendars.toMillis(moment, calendar.getTimeZone()));
    timestamp.setNanos(moment.get(ChronoField.NANO_OF_SECOND));
    return timestamp;
  }

  @Override
  public final @Nullable String getNString(int column) throws SQLException {
    return getString(column);
  }

  @Override
  public final byte @Nullable [] getBytes(int column) throws SQLException {
    return getObject(column, byte[].class);
  }

  @Override
  public final @Nullable InputStream getBinaryStream(int column) throws SQLException {
    return getObject(column, InputStream.class);
  }

  @Override
  public final @Nullable InputStream getAsciiStream(int column) throws SQLException {
    return getBinaryStream(column);
  }

  @Override
  public final @Nullable Reader getCharacterStream(int column) throws SQLException {
    return getObject(column, Reader.class);
  }

  @Override
  public final @Nullable Reader getNCharacterStream(int column) throws SQLException {
    return getCharacterStream(column);
  }

  @Override
  public final @Nullable URL getURL(int column) throws SQLException {
    return getObject(column, URL.class);
  }
}
