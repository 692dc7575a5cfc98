package io.ogive.tests.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What functions take from a run: its clock, its seed and its timeout. */
class FunctionRunsTest {
  private final Connection connection;
  private final Statement statement;

  FunctionRunsTest() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:");
    statement = connection.createStatement();
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void noPlanOrDefaultFreezesTheClock() throws SQLException {
    statement.execute("CREATE TABLE events (n INTEGER, seen TIMESTAMP DEFAULT now())");
    String sql = "SELECT now() + INTERVAL '0' DAY";
    try (PreparedStatement query = connection.prepareStatement(sql);
        PreparedStatement insert =
            connection.prepareStatement("INSERT INTO events (n) VALUES (1)")) {
      for (int run = 0; run < 3; run++) {
        LocalDateTime before = LocalDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.MICROS);
        insert.executeUpdate();
        assertThat(only(query.executeQuery(), LocalDateTime.class)).isAfterOrEqualTo(before);
        assertThat(only(statement.executeQuery(sql), LocalDateTime.class)).isAfterOrEqualTo(before);
        assertThat(
                only(statement.executeQuery("SELECT max(seen) FROM events"), LocalDateTime.class))
            .isAfterOrEqualTo(before);
      }
    }
  }

  @Test
  void randomFollowsTheSeed() throws SQLException {
    double unseeded = randomSum();
    assertThat(randomSum()).isNotEqualTo(unseeded);
    statement.execute("SET random_seed = 7");
    double first = randomSum();
    assertThat(randomSum()).isEqualTo(first).isNotZero();
    statement.execute("SET random_seed = 8");
    assertThat(randomSum()).isNotEqualTo(first);
  }

  @Test
  void aRunawayPatternTimesOut() throws SQLException {
    statement.setQueryTimeout(1);
    assertThatThrownBy(
            () ->
                statement
                    .executeQuery("SELECT repeat('a', 5000000) || 'xb' ~ '^((a{1,100}){1,100})*b'")
                    .next())
        .hasMessageContaining("timeout");
  }

  private double randomSum() throws SQLException {
    return only(
        statement.executeQuery("SELECT sum(random() - random()) FROM generate_series(1, 100)"),
        Double.class);
  }

  private static <T> T only(ResultSet rows, Class<T> type) throws SQLException {
    try (rows) {
      assertThat(rows.next()).isTrue();
      return rows.getObject(1, type);
    }
  }
}
