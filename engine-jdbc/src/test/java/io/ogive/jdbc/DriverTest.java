package io.ogive.jdbc;

import static io.ogive.jdbc.Jdbc.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.LocalDate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DriverTest {
  private static final String ENDLESS =
      "SELECT i FROM generate_series(1, 9000000000000000) AS t(i)";

  private Connection connection;
  private Statement statement;

  @BeforeEach
  void open() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:?threads=3");
    statement = connection.createStatement();
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void resultsStreamInOrderAndStopWhenClosed() throws SQLException {
    try (ResultSet rows = statement.executeQuery(ENDLESS + " WHERE i % 3 = 0")) {
      for (long expected = 3; expected < 1_000_000; expected += 3) {
        assertThat(rows.next() ? rows.getLong(1) : 0).isEqualTo(expected);
      }
    }
  }

  @Test
  void valuesConvertToTheClassAskedFor() throws SQLException {
    ResultSet rows =
        statement.executeQuery(
            "SELECT 12.75 AS d, TIMESTAMP '2020-02-29 01:02:03.000004' AS ts, NULL::integer AS n, 5000000000 AS big");
    assertThat(rows.isBeforeFirst()).isTrue();
    assertThat(rows.next()).isTrue();
    assertThat(rows.getObject("D")).isEqualTo(new BigDecimal("12.75"));
    assertThat(rows.getInt("d")).isEqualTo(12);
    assertThat(rows.getObject("ts")).isEqualTo(Timestamp.valueOf("2020-02-29 01:02:03.000004"));
    assertThat(rows.getObject("ts", LocalDate.class)).isEqualTo(LocalDate.of(2020, 2, 29));
    assertThat(rows.getInt("n")).isZero();
    assertThat(rows.wasNull()).isTrue();
    assertThatThrownBy(() -> rows.getInt("big")).isInstanceOf(SQLDataException.class);
    assertFails("42846", () -> rows.getLong("ts"));
    assertThat(rows.next()).isFalse();
    assertFails("24000", () -> rows.getInt(1));
  }

  @Test
  void aStatementOfTheWrongKindIsNotRun() throws SQLException {
    assertFails("55000", () -> statement.executeQuery("CREATE TABLE t (a INTEGER)"));
    assertThat(statement.executeUpdate("CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2)"))
        .isEqualTo(2);
  }

  @Test
  void aFailureInOneWorkerReachesTheCallerAndTheNextQueryWorks() throws SQLException {
    assertFails(
        "22012",
        () ->
            statement
                .executeQuery("SELECT sum(1 / (i - 500000)) FROM (" + ENDLESS + ") AS s")
                .next());
    assertThat(statement.executeQuery("SELECT 1").next()).isTrue();
  }

  @Test
  void cancelStopsARunningQuery() throws SQLException {
    ResultSet rows = statement.executeQuery(ENDLESS);
    rows.next();
    statement.cancel();
    assertFails(
        "57014",
        () -> {
          while (rows.next()) {
            rows.getLong(1);
          }
        });
  }

  @Test
  void aNamedMemoryDatabaseIsSharedAndAPrivateOneIsNot() throws SQLException {
    try (Connection first =
            DriverManager.getConnection("jdbc:ogive:mem:shared", "anyone", "anything");
        Connection second = DriverManager.getConnection("jdbc:ogive:mem:shared")) {
      first.createStatement().execute("CREATE TABLE t AS SELECT 1 AS a");
      assertThat(second.createStatement().executeQuery("SELECT * FROM t").next()).isTrue();
      assertFails("42P01", () -> statement.executeQuery("SELECT * FROM t"));
    }
  }

  @Test
  void aMisspeltSettingInTheUrlIsRefused() {
    assertFails("42704", () -> DriverManager.getConnection("jdbc:ogive:?thread=2"));
  }
}
