package io.ogive.jdbc;

import static io.ogive.jdbc.Jdbc.assertFails;
import static io.ogive.jdbc.Jdbc.execute;
import static io.ogive.jdbc.Jdbc.query;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Calendar;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;

class TimeZoneTest {
  private static final String UNSET = "jdbc:ogive:";
  private static final String NEW_YORK = "jdbc:ogive:?timezone=America/New_York";

  private static Calendar calendar(String zone) {
    return Calendar.getInstance(TimeZone.getTimeZone(zone));
  }

  @Test
  void theClockAndATimestampWarnUntilTheZoneIsSet() throws SQLException {
    Timestamp inAnHour = Timestamp.from(Instant.now().plusSeconds(3600));
    try (Connection connection = DriverManager.getConnection(UNSET);
        PreparedStatement expired = connection.prepareStatement("SELECT ? < now()")) {
      expired.setTimestamp(1, inAnHour, calendar("UTC"));
      assertThat(Jdbc.text(expired.executeQuery())).isEqualTo("false");
      assertThat((Throwable) expired.getWarnings()).isNull();

      expired.setTimestamp(1, inAnHour, calendar("America/New_York"));
      assertThat(Jdbc.text(expired.executeQuery())).isEqualTo("true");
      assertThat((Throwable) expired.getWarnings()).hasMessageContaining("SET timezone");

      execute(connection, "SET timezone = 'America/New_York'");
      assertThat(Jdbc.text(expired.executeQuery())).isEqualTo("false");
      assertThat((Throwable) expired.getWarnings()).isNull();
    }
  }

  @Test
  void aTimestampIsAnInstantOrAReadingAsItsColumnAsks() throws SQLException {
    // The first of the two times at which New York's clocks show 01:30.
    Timestamp moment = Timestamp.from(Instant.parse("2022-11-06T05:30:00.000007Z"));
    try (Connection connection = DriverManager.getConnection(NEW_YORK);
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE t (instant TIMESTAMPTZ, reading TIMESTAMP)");
      try (PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?)")) {
        insert.setTimestamp(1, moment, calendar("America/New_York"));
        insert.setTimestamp(2, moment, calendar("Asia/Tokyo"));
        insert.execute();
      }
      try (ResultSet row = statement.executeQuery("SELECT * FROM t")) {
        assertThat(row.next()).isTrue();
        assertThat(row.getObject(1))
            .isEqualTo(OffsetDateTime.parse("2022-11-06T01:30:00.000007-04:00"));
        assertThat(row.getTimestamp(1)).isEqualTo(moment);
        assertThat(row.getTimestamp(1, calendar("Asia/Tokyo"))).isEqualTo(moment);
        assertThat(row.getString(2)).isEqualTo("2022-11-06 14:30:00.000007");
        assertThat(row.getTimestamp(2, calendar("Asia/Tokyo"))).isEqualTo(moment);
      }
    }
  }

  @Test
  void aViewOfLocalDaysAnswersNoOtherZone() throws SQLException {
    String days = "SELECT seen::date AS d, count(*) AS n FROM t GROUP BY 1";
    String summary = "SELECT string_agg(d || '=' || n, ',' ORDER BY d) FROM ";
    try (Connection connection = DriverManager.getConnection(NEW_YORK)) {
      execute(
          connection,
          "CREATE TABLE t AS SELECT TIMESTAMPTZ '2022-06-01 23:00' AS seen FROM generate_series(1, 3000)");
      execute(connection, "CREATE MATERIALIZED VIEW days AS " + days);
      execute(connection, "SET timezone = 'Asia/Tokyo'");
      assertThat(query(connection, summary + "days")).isEqualTo("2022-06-01=3000");
      assertThat(query(connection, summary + "(" + days + ") q")).isEqualTo("2022-06-02=3000");
      execute(connection, "INSERT INTO t VALUES ('2022-06-02 08:00')");
      execute(connection, "REFRESH MATERIALIZED VIEW days");
      assertThat(query(connection, summary + "days")).isEqualTo("2022-06-02=3001");
    }
  }

  @Test
  void aCheckMeansTheSameInEveryZone() throws SQLException {
    String create = "CREATE TABLE t (seen TIMESTAMPTZ CHECK (seen >= '2022-01-01'))";
    try (Connection connection = DriverManager.getConnection(UNSET)) {
      execute(connection, "SET timezone = 'America/New_York'");
      assertFails("0A000", () -> execute(connection, create));
      execute(connection, "RESET timezone");
      execute(connection, create);
      execute(connection, "SET timezone = 'America/New_York'");
      execute(connection, "INSERT INTO t VALUES ('2021-12-31 19:00')");
      assertFails("23514", () -> execute(connection, "INSERT INTO t VALUES ('2021-12-31 18:59')"));
    }
  }
}
