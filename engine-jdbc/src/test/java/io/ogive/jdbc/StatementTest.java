package io.ogive.jdbc;

import static io.ogive.jdbc.Jdbc.assertFails;
import static io.ogive.jdbc.Jdbc.execute;
import static io.ogive.jdbc.Jdbc.query;
import static io.ogive.jdbc.Jdbc.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StatementTest {
  private static final String URL = "jdbc:ogive:mem:statements";
  private static final String ENDLESS =
      "SELECT max(i % 7) FROM generate_series(1, 9000000000000000) AS t(i)";

  private Connection connection;
  private Statement statement;

  @BeforeEach
  void open() throws SQLException {
    connection = new OgiveDataSource(URL).getConnection();
    statement = connection.createStatement();
    statement.execute("CREATE TABLE t (i INTEGER NOT NULL, v VARCHAR(5))");
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void aLimitEndsAnEndlessRecursionThroughAJoin() throws SQLException {
    try (Statement limited = connection.createStatement()) {
      limited.setQueryTimeout(20);
      limited.execute("CREATE TABLE fives AS SELECT 5 * g AS f FROM generate_series(1, 200) s(g)");
      String counter =
          "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT n FROM c ";
      for (String join : List.of("JOIN fives ON f = n", "WHERE n IN (SELECT f FROM fives)")) {
        assertThat(Jdbc.text(limited.executeQuery(counter + join + " LIMIT 2"))).isEqualTo("5;10");
      }
    }
  }

  @Test
  void commitsAndRollsBack() throws SQLException {
    assertFails("25000", connection::commit);
    try (Connection other = DriverManager.getConnection(URL)) {
      connection.setAutoCommit(false);
      statement.execute("INSERT INTO t VALUES (1, 'a')");
      connection.rollback();
      statement.execute("INSERT INTO t VALUES (2, 'b')");
      assertThat(query(other, "SELECT i FROM t")).isEmpty();
      connection.commit();
      statement.execute("INSERT INTO t VALUES (3, 'c')");
      connection.setAutoCommit(true);
      assertThat(query(other, "SELECT i FROM t")).isEqualTo("2;3");
    }
  }

  @Test
  void aPreparedBatchGoesInWholeOrNotAtAll() throws SQLException {
    try (PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?)")) {
      for (int i = 1; i <= 5000; i++) {
        insert.setObject(1, i % 2 == 0 ? (Object) i : (Object) ("" + i));
        insert.setObject(2, i % 5 == 0 ? null : i);
        insert.addBatch();
      }
      assertThat(insert.executeBatch()).hasSize(5000).containsOnly(1);
      assertThat(insert.executeBatch()).isEmpty();
      insert.addBatch();
      insert.setString(2, "too long");
      insert.addBatch();
      assertThatThrownBy(insert::executeBatch)
          .isInstanceOfSatisfying(
              BatchUpdateException.class,
              failure -> {
                assertThat(failure.getSQLState()).isEqualTo("22001");
                assertThat(failure.getUpdateCounts()).isEmpty();
              });
    }
    assertThat(query(connection, "SELECT sum(i), count(v) FROM t")).isEqualTo("12502500,4000");
  }

  @Test
  void aBatchOfSeveralPlansIsStillAtomic() throws SQLException {
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO t (i) VALUES (7 / ?)")) {
      for (Object divisor : List.of(2, 2.0, 0)) {
        insert.setObject(1, divisor);
        insert.addBatch();
      }
      assertFails("22012", insert::executeBatch);
      for (Object divisor : List.of(2, new BigDecimal("1.5"))) {
        insert.setObject(1, divisor);
        insert.addBatch();
      }
      assertThat(insert.executeBatch()).containsExactly(1, 1);
    }
    assertThat(connection.getAutoCommit()).isTrue();
    assertThat(query(connection, "SELECT i FROM t")).isEqualTo("3;5");
  }

  @Test
  void anUpdateAssignsWhatItSetsAndComparesWhatItSeeks() throws SQLException {
    statement.execute("INSERT INTO t (i) VALUES (1), (2), (3)");
    try (PreparedStatement update = connection.prepareStatement("UPDATE t SET i = ? WHERE i = ?")) {
      for (Object sought : List.of(1, 1.5, 3_000_000_000L)) {
        update.setBigDecimal(1, new BigDecimal("6.5"));
        update.setObject(2, sought);
        update.addBatch();
      }
      assertThat(update.executeBatch()).containsExactly(1, 0, 0);
    }
    assertThat(query(connection, "SELECT i FROM t ORDER BY i")).isEqualTo("2;3;7");
  }

  @Test
  void aBatchOfTextStopsAtItsFirstFailure() throws SQLException {
    statement.addBatch("INSERT INTO t (i) VALUES (1), (2)");
    statement.addBatch("SELECT 1");
    statement.addBatch("INSERT INTO t (i) VALUES (3)");
    assertThatThrownBy(statement::executeBatch)
        .isInstanceOfSatisfying(
            BatchUpdateException.class,
            failure -> assertThat(failure.getUpdateCounts()).containsExactly(2));
    assertThat(query(connection, "SELECT i FROM t")).isEqualTo("1;2");
    assertThat(text(statement.getGeneratedKeys())).isEmpty();
  }

  @Test
  void aTimeoutStopsAnEndlessRecursion() throws SQLException {
    statement.setQueryTimeout(1);
    assertThatThrownBy(
            () ->
                statement.executeQuery(
                    "WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n FROM r) SELECT count(*) FROM r"))
        .isInstanceOf(SQLTimeoutException.class);
  }

  @Test
  void aTimeoutStopsAnEndlessRecursionThatAJoinReadsWhole() throws SQLException {
    statement.setQueryTimeout(1);
    assertThatThrownBy(
            () ->
                statement.executeQuery(
                    "WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r) SELECT 1 FROM r a JOIN r b ON a.n = b.n LIMIT 1"))
        .isInstanceOf(SQLTimeoutException.class);
  }

  @Test
  void aTimeoutStopsOnlyThatExecution() throws SQLException {
    statement.setQueryTimeout(1);
    ResultSet slowlyRead;
    try (Statement other = connection.createStatement()) {
      other.setQueryTimeout(1);
      slowlyRead = other.executeQuery("SELECT i FROM generate_series(1, 300000) AS t(i)");
      assertThatThrownBy(() -> statement.executeQuery(ENDLESS))
          .isInstanceOf(SQLTimeoutException.class)
          .hasMessageContaining("1 s");
      int count = 0;
      while (slowlyRead.next()) {
        count++;
      }
      assertThat(count).isEqualTo(300_000);
    }
    assertThat(text(statement.executeQuery("SELECT 1"))).isEqualTo("1");
  }

  @Test
  void anotherThreadCancels() throws Exception {
    CompletableFuture<Void> running =
        CompletableFuture.runAsync(
            () -> assertFails("57014", () -> statement.executeQuery(ENDLESS)));
    while (!running.isDone()) {
      statement.cancel();
      Thread.sleep(5);
    }
    running.get();
    assertThat(text(statement.executeQuery("SELECT 1"))).isEqualTo("1");
  }

  @Test
  void knowsTheLastRowWithoutLosingTheCurrentOne() throws SQLException {
    for (int maxRows : new int[] {0, 1, 2048, 3000}) {
      statement.setMaxRows(maxRows);
      ResultSet rows =
          statement.executeQuery("SELECT i, 'row ' || i FROM generate_series(1, 4096) AS t(i)");
      int last = maxRows == 0 ? 4096 : maxRows;
      assertThat(rows.isLast()).isFalse();
      for (int row = 1; row <= last; row++) {
        assertThat(rows.next()).isTrue();
        assertThat(rows.isLast()).isEqualTo(row == last).isEqualTo(rows.isLast());
        assertThat(rows.getString(2)).isEqualTo("row " + row);
      }
      assertThat(rows.next() || rows.isLast()).isFalse();
    }
  }

  @Test
  void propertiesAreReadAndNeverChanged() throws SQLException {
    Properties properties = new Properties();
    properties.putAll(Map.of("threads", "3", "user", "me", "password", "", "ApplicationName", "x"));
    Object before = properties.clone();
    try (Connection other =
        DriverManager.getConnection("jdbc:ogive:?memory_limit=64MB", properties)) {
      execute(other, "SET join_method = 'hash'");
      assertThat(query(other, "SHOW threads")).isEqualTo("3");
    }
    assertThat((Object) properties).isEqualTo(before);
    assertFails("08001", new OgiveDataSource()::getConnection);
  }
}
