package io.ogive.tests.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.storage.buffer.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Queries that outgrow {@code memory_limit}, alone and together, through JDBC. */
class BoundedMemoryTest {
  private static final long ROWS = 60_000;
  private static final String JOINED = "SELECT a.i, b.v FROM t a JOIN t b ON a.v = b.v";
  private static final String SORTED = JOINED + " ORDER BY 2";
  private static final String DEEP =
      """
      SELECT count(*) FROM (
        SELECT d.v, count(DISTINCT a.v) AS n
        FROM t a JOIN t b ON a.v = b.v LEFT JOIN t c ON b.i = c.i FULL JOIN t d ON c.v = d.v
        GROUP BY d.v ORDER BY d.v OFFSET 1) AS g
      WHERE n = 1
      """;

  @TempDir Path folder;
  private Engine ogive;

  @BeforeEach
  void load() throws SQLException {
    ogive = connect();
    ogive.execute(
        "CREATE TABLE t AS SELECT i, 'a value of some length ' || CAST(i AS VARCHAR) AS v"
            + " FROM generate_series(1, "
            + ROWS
            + ") AS s(i)");
    ogive.execute("SET memory_limit = '2MB'");
  }

  @AfterEach
  void close() throws SQLException {
    ogive.close();
  }

  private Engine connect() throws SQLException {
    return Engine.ogive(folder.resolve("db").toString(), 4);
  }

  private List<Path> spillFiles() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.getFileName().toString().contains("-spill-")).toList();
    }
  }

  private ResultSet startSpilling(Statement statement, String sql) throws Exception {
    int before = spillFiles().size();
    ResultSet rows = statement.executeQuery(sql);
    assertThat(rows.next()).isTrue();
    assertThat(spillFiles()).hasSize(before + 1);
    return rows;
  }

  private static void drain(ResultSet rows) throws SQLException {
    while (rows.next()) {
      assertThat(rows.getString(2)).startsWith("a value");
    }
  }

  private static String state(Throwable failure) {
    return ((SQLException) failure).getSQLState();
  }

  @Test
  void deepPlansOnSeveralConnectionsShareTheLimit() throws Exception {
    Callable<Object> query =
        () -> {
          try (Engine other = connect()) {
            return other.query(DEEP).single();
          }
        };
    ExecutorService clients = Executors.newCachedThreadPool();
    try {
      for (Future<Object> count : clients.invokeAll(Collections.nCopies(6, query))) {
        assertThat(count.get()).isEqualTo(ROWS - 1);
      }
    } finally {
      clients.shutdown();
    }
    assertThat(spillFiles()).isEmpty();
  }

  @Test
  void abandonedResultsFailNoOtherQuery() throws Exception {
    try (Engine careless = connect()) {
      // A result that nothing refers to would be freed by the next garbage collection.
      List<ResultSet> unread = new ArrayList<>();
      for (int result = 0; result < 8; result++) {
        unread.add(
            startSpilling(
                careless.connection().createStatement(), result % 2 == 0 ? JOINED : SORTED));
      }
      assertThat(ogive.query(DEEP).single()).isEqualTo(ROWS - 1);
      assertThat(spillFiles()).hasSameSizeAs(unread);
    }
    assertThat(spillFiles()).isEmpty();
  }

  @Test
  void spillFilesGoOnSuccessEarlyCloseCancelAndError() throws Exception {
    try (Statement statement = ogive.connection().createStatement()) {
      drain(startSpilling(statement, SORTED));
      assertThat(spillFiles()).isEmpty();

      startSpilling(statement, SORTED).close();
      assertThat(spillFiles()).isEmpty();

      ResultSet cancelled = startSpilling(statement, SORTED);
      statement.cancel();
      assertThatThrownBy(() -> drain(cancelled))
          .extracting(BoundedMemoryTest::state)
          .isEqualTo("57014");
      assertThat(spillFiles()).isEmpty();

      // The sort gives the row numbered 9999 last.
      ResultSet failing =
          startSpilling(statement, "SELECT 1 / (i - 9999), v FROM (" + SORTED + " OFFSET 1) AS s");
      assertThatThrownBy(() -> drain(failing))
          .extracting(BoundedMemoryTest::state)
          .isEqualTo("22012");
      assertThat(spillFiles()).isEmpty();
    }
  }

  @Test
  void anImpossibleLimitIsAClearError() throws Exception {
    ogive.execute("SET memory_limit = '16kB'");
    assertThatThrownBy(() -> ogive.query(DEEP))
        .hasMessageContaining("memory_limit (16kB) is too small")
        .extracting(BoundedMemoryTest::state)
        .isEqualTo("53200");
    assertThat(spillFiles()).isEmpty();
    ogive.execute("SET memory_limit = '2MB'");
    assertThat(ogive.query(DEEP).single()).isEqualTo(ROWS - 1);
  }

  @Test
  void largeScansAndSpillsLeaveHotPagesInThePool() throws Exception {
    ogive.execute("RESET memory_limit");
    String noise = " AS SELECT i * 2654435761 % 4294967291 AS x FROM generate_series(1, ";
    ogive.execute("CREATE TABLE hot" + noise + "20000) AS s(i)");
    ogive.execute("CREATE TABLE large" + noise + "600000) AS s(i)");
    ogive.close();
    ogive = connect();
    ogive.execute("SET buffer_pool_size = '1MB'; SET memory_limit = '2MB'");
    String hot = "SELECT sum(x) FROM hot";
    long poolPages = (1 << 20) / Page.BYTES;

    assertThat(total("pagesRead", hot)).isPositive();
    assertThat(total("pagesRead", "SELECT sum(x) FROM large")).isGreaterThan(poolPages);
    assertThat(total("pagesRead", hot)).isZero();
    assertThat(total("rowsSpilled", "SELECT x FROM large ORDER BY x") * Long.BYTES)
        .isGreaterThan(poolPages * Page.BYTES);
    assertThat(total("pagesRead", hot)).isZero();
  }

  private long total(String field, String sql) throws SQLException {
    String plan = ogive.query("EXPLAIN (ANALYZE, FORMAT JSON) " + sql).single().toString();
    return Pattern.compile('"' + field + "\"\\s*:\\s*(\\d+)")
        .matcher(plan)
        .results()
        .mapToLong(match -> Long.parseLong(match.group(1)))
        .sum();
  }
}
