package io.ogive.jdbc;

import static io.ogive.jdbc.Jdbc.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.Serializable;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GetterTest {
  private Connection connection;

  @BeforeEach
  void open() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:");
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  private ResultSet row(String values) throws SQLException {
    ResultSet rows = connection.createStatement().executeQuery("SELECT " + values);
    assertThat(rows.next()).isTrue();
    return rows;
  }

  @Test
  void textIsReadAsTheClassesThatAreBoundAsText() throws SQLException {
    UUID id = new UUID(77, -5);
    ResultSet row = row("'" + id + "', 'é', 'file:/a/b', '1-2-3-4-5'");
    assertThat(row.getObject(1, UUID.class)).isEqualTo(id);
    assertThat(row.getObject(2, byte[].class)).containsExactly(0xC3, 0xA9);
    assertThat(row.getObject(2, char.class)).isEqualTo('é');
    assertThat(row.getObject(2, Serializable.class)).isEqualTo("é");
    assertThat(row.getURL(3).getPath()).isEqualTo("/a/b");
    assertFails("22P02", () -> row.getObject(4, UUID.class));
    assertFails("42846", () -> row.getObject(2, List.class));
  }

  @Test
  void timesAreReadAsTheClassesThatAreBoundAsTimes() throws SQLException {
    ResultSet row =
        row(
            "TIMESTAMP '2021-03-04 05:06:07', '2021-03-04 05:06:07+02', INTERVAL '3 days',"
                + " INTERVAL '14 months 2 days'");
    assertThat(row.getObject(1, ZonedDateTime.class)).isEqualTo("2021-03-04T05:06:07Z");
    assertThat(row.getObject(1, OffsetTime.class)).isEqualTo("05:06:07Z");
    assertThat(row.getObject(1, Calendar.class).get(Calendar.HOUR_OF_DAY)).isEqualTo(5);
    assertThat(row.getObject(2, Instant.class)).isEqualTo("2021-03-04T03:06:07Z");
    assertThat(row.getObject(3, Period.class)).isEqualTo(Period.ofDays(3));
    assertThat(row.getObject(4, Period.class)).isEqualTo(Period.of(1, 2, 2));
    assertFails("42846", () -> row.getObject(4, Duration.class));
  }

  @Test
  void numbersAreExactOrSayThatTheyAreNot() throws SQLException {
    ResultSet row =
        row(
            "power(2::double, 61), power(2::double, 63), -4e200::double, '5e99', 1e-200::double,"
                + " 2.5, 9007199254740993, 1234567.50000000000, power(2::double, 40)::real");
    assertThat(row.getLong(1)).isEqualTo(1L << 61);
    assertThat(row.getObject(2, BigInteger.class)).isEqualTo(BigInteger.ONE.shiftLeft(63));
    assertThat(row.getLong(9)).isEqualTo(1L << 40);
    assertThat(row.getDouble(8)).isEqualTo(1234567.5);
    assertFails("22003", () -> row.getLong(2));
    assertFails("22003", () -> row.getFloat(3));
    assertFails("22003", () -> row.getFloat(4));
    assertThat((Object) row.getWarnings()).isNull();
    assertThat(row.getFloat(5)).isZero();
    assertThat(row.getInt(6)).isEqualTo(2);
    assertThat(row.getDouble(7)).isEqualTo(0x1p53);
    assertThat((Iterable<Throwable>) row.getWarnings()).hasSize(3);
    row.next();
    assertThat((Object) row.getWarnings()).isNull();
  }

  @Test
  void theFieldSizeCutsTextAtAWholeCharacter() throws SQLException {
    Statement statement = connection.createStatement();
    statement.setMaxFieldSize(3);
    assertThat(statement.getMaxFieldSize()).isEqualTo(3);
    ResultSet row = statement.executeQuery("SELECT 'abéd', 123456, '123456'");
    row.next();
    assertThat(row.getString(1)).isEqualTo("ab");
    assertThat(row.getString(2)).isEqualTo("123456");
    assertThat(row.getObject(3)).isEqualTo("123");
    assertThat(row.getBytes(3)).hasSize(3);
    assertThat(row.getInt(3)).isEqualTo(123456);
  }
}
