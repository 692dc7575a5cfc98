package io.ogive.jdbc;

import static io.ogive.jdbc.Jdbc.assertFails;
import static io.ogive.jdbc.Jdbc.execute;
import static io.ogive.jdbc.Jdbc.query;
import static io.ogive.jdbc.Jdbc.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableMap;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.Date;
import java.sql.DriverManager;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.concurrent.Callable;
import org.assertj.core.api.SoftAssertions;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ParameterTest {
  private static final String COLUMNS =
      "(i INTEGER, b BIGINT, d DECIMAL(10,2), r REAL, f DOUBLE, v VARCHAR(5), day DATE, ts TIMESTAMP)";

  /** Where bound text is read as a number by another rule than a quoted literal is. */
  private static final ImmutableMap<String, String> TEXT_AS_NUMBER =
      ImmutableMap.of(
          "SELECT d * '2' FROM t", "0.26;3.00;null",
          "SELECT i / '0.125' FROM t", "refused",
          "SELECT '0.125' BETWEEN d AND i FROM t", "false;false;null");

  private Connection connection;

  @BeforeEach
  void open() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:");
    execute(connection, "CREATE TABLE t " + COLUMNS);
    execute(
        connection,
        """
        INSERT INTO t VALUES (1, 1, 0.13, 0.1, 0.1, 'abcde', '2025-01-01', '2025-01-01 00:00'),
          (2, 3000000000, 1.50, 1.5, 1.5, '2', '2025-01-02', '2025-01-01 12:00'),
          (NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL)""");
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  private static Map<String, Object> valuesByLiteral() {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("2", 2);
    values.put("3000000000", 3_000_000_000L);
    values.put("1.5", new BigDecimal("1.5"));
    values.put("2.0", new BigDecimal("2.0"));
    values.put("0.125", new BigDecimal("0.125"));
    values.put("1e-1", 0.1);
    values.put("25e-1", 2.5);
    values.put("0.1::REAL", 0.1f);
    values.put("'abcdefgh'", "abcdefgh");
    values.put("'2'", "2");
    values.put("'0.125'", "0.125");
    values.put("'2025-01-02'", "2025-01-02");
    values.put("DATE '2025-01-02'", LocalDate.of(2025, 1, 2));
    values.put("TIMESTAMP '2025-01-01 12:00'", LocalDateTime.of(2025, 1, 1, 12, 0));
    values.put("TIMESTAMP '2025-01-02 00:00'", LocalDateTime.of(2025, 1, 2, 0, 0));
    values.put("INTERVAL '36 hours'", Duration.ofHours(36));
    values.put("TRUE", true);
    return values;
  }

  private static String answer(Callable<String> query) throws Exception {
    try {
      return query.call();
    } catch (SQLException failure) {
      assertThat(failure.getSQLState()).as(failure.getMessage()).doesNotStartWith("XX");
      return "refused";
    }
  }

  @Test
  void aValueGivesWhatItsLiteralGives() throws Exception {
    List<String> queries = new ArrayList<>();
    for (String column : List.of("i", "b", "d", "r", "f", "v", "day", "ts")) {
      queries.add("SELECT i FROM t WHERE " + column + " = ?");
      queries.add("SELECT i FROM t WHERE " + column + " < ?");
    }
    for (String value :
        List.of(
            "?",
            "? IS NULL",
            "d * ?",
            "i / ?",
            "ts + ?",
            "coalesce(i, ?)",
            "nullif(?, i)",
            "? BETWEEN d AND i",
            "i IN (7, ?)",
            "CAST(? AS INTEGER)",
            "v || ?",
            "CASE WHEN i = 1 THEN d ELSE ? END")) {
      queries.add("SELECT " + value + " FROM t");
    }
    SoftAssertions checks = new SoftAssertions();
    for (String sql : queries) {
      try (PreparedStatement statement = connection.prepareStatement(sql)) {
        for (Map.Entry<String, Object> value : valuesByLiteral().entrySet()) {
          statement.setObject(1, value.getValue());
          String written = sql.replace("?", value.getKey());
          if (TEXT_AS_NUMBER.containsKey(written)) {
            checks
                .assertThat(answer(() -> text(statement.executeQuery())))
                .as(written)
                .isEqualTo(TEXT_AS_NUMBER.get(written));
            continue;
          }
          checks
              .assertThat(answer(() -> text(statement.executeQuery())))
              .as(written)
              .isEqualTo(answer(() -> query(connection, written)));
        }
      }
    }
    checks.assertAll();
  }

  @Test
  void aValueIsStoredAsItsLiteralIs() throws Exception {
    execute(connection, "CREATE TABLE bound " + COLUMNS + "; CREATE TABLE written " + COLUMNS);
    for (String column : List.of("i", "b", "d", "r", "f", "v", "day", "ts")) {
      try (PreparedStatement insert =
          connection.prepareStatement("INSERT INTO bound (" + column + ") VALUES (?)")) {
        for (Map.Entry<String, Object> value : valuesByLiteral().entrySet()) {
          insert.setObject(1, value.getValue());
          String sql = "INSERT INTO written (" + column + ") VALUES (" + value.getKey() + ")";
          assertThat(answer(() -> "" + insert.executeUpdate()))
              .as(sql)
              .isEqualTo(
                  answer(
                      () -> {
                        execute(connection, sql);
                        return "1";
                      }));
        }
      }
    }
    assertThat(query(connection, "SELECT * FROM bound"))
        .isNotEmpty()
        .isEqualTo(query(connection, "SELECT * FROM written"));
  }

  private String select(String sql, @Nullable Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int index = 0; index < values.length; index++) {
        statement.setObject(index + 1, values[index]);
      }
      return text(statement.executeQuery());
    }
  }

  @Test
  void parametersMeetEachOther() throws SQLException {
    assertThat(select("SELECT ? + ?, ? < ?", 1, new BigDecimal("0.5"), 9, "10"))
        .isEqualTo("1.5,true");
    assertThat(select("SELECT x FROM (SELECT ? AS x) s WHERE x > 1 AND '?' = ?", 2, "?"))
        .isEqualTo("2");
    assertThat(select("SELECT count(*) FROM t WHERE ? IS NULL OR i = ?", null, null))
        .isEqualTo("3");
    assertThat(select("SELECT i FROM t ORDER BY i LIMIT ? OFFSET ?", 1, 1L)).isEqualTo("2");
    assertThat(select("SELECT substring(v, ?), day + ? FROM t WHERE i = 1", 4L, 1L))
        .isEqualTo("de,2025-01-02");
    assertThat(select("SELECT sum(?), max(i + ?) FROM t", 2, 0.5)).isEqualTo("6,2.5");
  }

  @Test
  void datesAndTimes() throws SQLException {
    assertThat(
            select(
                "SELECT ?, ?, ?",
                Date.valueOf("1500-03-01"),
                Time.valueOf("10:11:12"),
                Timestamp.valueOf("2025-06-01 01:02:03.456789")))
        .isEqualTo("1500-03-01,10:11:12,2025-06-01 01:02:03.456789");
    assertThat(
            select(
                "SELECT ?, ?, ?",
                OffsetDateTime.parse("2025-01-01T01:00+02:00"),
                Instant.EPOCH,
                Period.ofMonths(14)))
        .isEqualTo("2024-12-31 23:00:00,1970-01-01 00:00:00,1 year 2 mons");
    for (Object outside :
        List.of(
            LocalDate.of(10_000, 1, 1),
            LocalDate.MIN,
            LocalDateTime.MAX,
            Instant.MAX,
            new Date(Long.MIN_VALUE),
            new Timestamp(-70_000_000_000_000L))) {
      assertFails("22008", () -> select("SELECT ?", outside));
    }
    assertThat(
            query(
                connection,
                "SELECT {d '2025-01-31'}, {t '10:00:00'}, {TS '2025-01-31 10:00:00.5'}, '{d}'"))
        .isEqualTo("2025-01-31,10:00:00,2025-01-31 10:00:00.5,{d}");
    assertFails("22007", () -> query(connection, "SELECT {d 'soon'}"));
  }

  @Test
  void calendarsGiveTheZoneBothWays() throws SQLException {
    Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"));
    try (PreparedStatement statement = connection.prepareStatement("SELECT ?")) {
      statement.setTimestamp(1, new Timestamp(0), tokyo);
      assertThat(text(statement.executeQuery())).isEqualTo("1970-01-01 09:00:00");
      for (String moment : List.of("1200-01-01 00:00:00.000001", "1969-12-31 23:59:59.999999")) {
        statement.setTimestamp(1, Timestamp.valueOf(moment), tokyo);
        ResultSet rows = statement.executeQuery();
        assertThat(rows.next()).isTrue();
        assertThat(rows.getTimestamp(1, tokyo)).isEqualTo(Timestamp.valueOf(moment));
      }
    }
  }

  @Test
  void streamsAndTargetTypes() throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement("SELECT ?, ?, ?, ?, ?, ?")) {
      statement.setCharacterStream(1, new StringReader("abcdef"), 3);
      statement.setBinaryStream(2, new ByteArrayInputStream("né".getBytes(UTF_8)));
      statement.setObject(3, "1.255", Types.DECIMAL, 2);
      statement.setObject(4, 1.5, JDBCType.INTEGER);
      statement.setObject(5, "2025-01-01", Types.TIMESTAMP);
      assertFails("07001", statement::executeQuery);
      statement.setNull(6, Types.DATE);
      assertThat(text(statement.executeQuery()))
          .isEqualTo("abc,né,1.26,2,2025-01-01 00:00:00,null");
      statement.setBytes(1, new byte[] {-1});
      assertFails("22021", statement::executeQuery);
      assertFails("22021", () -> statement.setString(1, "\ud800"));
      assertFails("22003", () -> statement.setBigDecimal(1, new BigDecimal("1e999999")));
      assertFails("0A000", () -> statement.setObject(1, new Object()));
      assertFails("22023", () -> statement.setInt(7, 1));
      statement.clearParameters();
      assertFails("07001", statement::executeQuery);
    }
  }

  @Test
  void describesItselfBeforeItRuns() throws SQLException {
    try (PreparedStatement statement =
        connection.prepareStatement("SELECT day AS since FROM t WHERE d = ?")) {
      assertThat(statement.getParameterMetaData().getParameterCount()).isEqualTo(1);
      assertThat(statement.getParameterMetaData().getParameterType(1)).isEqualTo(Types.DECIMAL);
      assertThat(statement.getParameterMetaData().getScale(1)).isEqualTo(2);
      assertThat(statement.getMetaData().getColumnLabel(1)).isEqualTo("since");
      assertThat(statement.getMetaData().getColumnType(1)).isEqualTo(Types.DATE);
    }
    assertFails("42P01", () -> connection.prepareStatement("SELECT ? FROM missing"));
  }

  @Test
  void followsATableThatChangesItsTypes() throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement("SELECT i FROM t WHERE i = ?")) {
      execute(connection, "CREATE OR REPLACE TABLE t AS SELECT 'one' AS i");
      statement.setString(1, "one");
      assertThat(text(statement.executeQuery())).isEqualTo("one");
      execute(connection, "CREATE OR REPLACE TABLE t AS SELECT 1 AS i");
      statement.setString(1, "01");
      assertThat(text(statement.executeQuery())).isEqualTo("1");
    }
  }
}
