package io.ogive.tests.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Estimates as a user meets them: after ordinary loads, through EXPLAIN. */
class ExplainedEstimatesTest {
  private static final Pattern ESTIMATE = Pattern.compile("\"estimatedRows\": *([^,\\s]+)");

  private Connection connection;

  @BeforeEach
  void connect() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:");
  }

  @AfterEach
  void disconnect() throws SQLException {
    connection.close();
  }

  @Test
  void oddColumnsGiveSaneEstimates() throws SQLException {
    run("CREATE TABLE empty (x BIGINT)");
    run(
        """
        CREATE TABLE odd AS
        SELECT CAST(NULL AS BIGINT) AS absent, 7 AS same,
          CAST(CASE i % 4 WHEN 0 THEN 'NaN' WHEN 1 THEN 'Infinity' WHEN 2 THEN '-Infinity' ELSE '1.5' END
            AS DOUBLE PRECISION) AS wild,
          CASE i % 2 WHEN 0 THEN 9223372036854775807 - i ELSE -9223372036854775807 + i - 1 END AS far
        FROM generate_series(0, 49999) AS t(i)""");
    assertThat(estimate("SELECT * FROM empty WHERE x > 0")).isZero();
    for (String column : List.of("absent", "same", "wild", "far")) {
      for (String test :
          List.of(
              "= 7",
              "<> 7",
              "> 0",
              "< 0",
              "IS NULL",
              "IN (1, 7)",
              ">= 9223372036854775800",
              "< -9223372036854775800")) {
        assertClose("SELECT * FROM odd WHERE " + column + " " + test, 2, 10);
      }
      assertClose("SELECT DISTINCT " + column + " FROM odd", 1.1, 0);
      assertThat(estimate("SELECT 1 FROM odd a JOIN odd b USING (" + column + ")"))
          .isBetween(1.0, 50_000.0 * 50_000);
      assertThat(estimate("SELECT 1 FROM odd GROUP BY far HAVING avg(" + column + ") > 3"))
          .isBetween(1.0, 50_000.0);
    }
  }

  @Test
  void keySamplesShowWhatThinSamplesMiss() throws SQLException {
    // One customer in ten has eight rows in each table, and the others have one.
    for (String table : List.of("sent", "received")) {
      run(
          """
        CREATE TABLE %s AS SELECT id, id %% 21 AS region, n AS part
        FROM generate_series(1, 300000) AS s(id), generate_series(1, 8) AS t(n)
        WHERE n = 1 OR id %% 10 = 0"""
              .formatted(table));
    }
    String join = "SELECT 1 FROM sent s JOIN received r ON s.id = r.id";
    assertClose(join, 1.15, 0);
    assertClose(join + " WHERE s.region = 3 AND r.region = 3", 1.5, 0);
    assertThat(estimate(join + " WHERE s.region = 3 AND r.region = 4")).isLessThan(1000);
    assertClose(join + " AND s.part = r.part WHERE s.id = 70", 8, 0);
  }

  @Test
  void appendedRowsCountWhereverTheyFall() throws SQLException {
    run(
        """
      CREATE TABLE visits AS SELECT i AS id, 100 + i / 1000 AS day, 'page' || i % 9 AS page
      FROM generate_series(1, 60000) AS s(i)""");
    run(
        "CREATE TABLE clicks AS SELECT i / 2 AS visit, 100 + i / 2000 AS day FROM generate_series(2, 120001) AS s(i)");
    String cached = "EXPLAIN SELECT * FROM visits WHERE day = 200";
    String before = text(cached);
    run(
        """
      INSERT INTO visits SELECT i, CASE i % 3 WHEN 0 THEN 7 WHEN 1 THEN 130 ELSE 200 END, 'news'
      FROM generate_series(60001, 66000) AS s(i)""");
    run("INSERT INTO clicks SELECT i / 2, 200 FROM generate_series(120002, 132001) AS s(i)");
    assertThat(before).contains("estimated 1 rows");
    assertThat(text(cached)).contains("appended rows");
    for (String test :
        List.of(
            "day = 200",
            "day < 50",
            "day = 130",
            "day = 131",
            "page = 'news'",
            "page LIKE 'n%'",
            "page = 'news' AND day = 7")) {
      assertClose("SELECT * FROM visits WHERE " + test, 1.25, 0);
    }
    assertClose("SELECT * FROM visits WHERE id = 65000 OR id = 65001", 1, 6);
    assertClose("SELECT * FROM visits WHERE page = 'none'", 1, 6);
    String join = "SELECT 1 FROM visits v JOIN clicks c ON c.visit = v.id";
    String semiJoin =
        "SELECT 1 FROM visits WHERE page = 'news' AND id IN (SELECT visit FROM clicks WHERE day = 200)";
    // The second time only one side's statistics lack the new keys.
    for (int round = 0; round < 2; round++) {
      assertClose(join, 1.2, 0);
      assertClose(join + " WHERE v.page = 'news' AND c.day = 200", 1.3, 0);
      assertClose(semiJoin, 1.5, 0);
      run("ANALYZE clicks");
    }
    run("DELETE FROM visits WHERE day = 7");
    assertClose("SELECT * FROM visits WHERE page = 'news'", 1.25, 0);
  }

  @Test
  void computedKeysMatchOnlyAsFarAsTheSamplesAllow() throws SQLException {
    run("CREATE TABLE parent AS SELECT 4 * i AS id FROM generate_series(1, 100000) AS s(i)");
    run("CREATE TABLE child AS SELECT 4 * (i / 2) AS id FROM generate_series(2, 200001) AS s(i)");
    String join = "SELECT 1 FROM child c JOIN parent p ON p.id = ";
    assertClose(join + "c.id + 4", 1.2, 0);
    assertThat(estimate(join + "c.id + 1")).isLessThan(200);
    assertClose(join + "c.id + c.id % 40 / 4", 1.5, 0);
    assertClose(
        "SELECT 1 FROM child c WHERE NOT EXISTS (SELECT 1 FROM parent p WHERE p.id = c.id + 1)",
        1.1,
        0);
    // The one value that nearly all rows have may be missing from the other table's sample.
    for (int id = 4; id <= 20; id += 4) {
      assertClose(join + "CASE WHEN c.id < 4000 THEN c.id + 1 ELSE " + id + " END", 1.5, 0);
    }
  }

  @Test
  void rowsWithANullInOneKeyStillDifferInTheOthers() throws SQLException {
    run(
"""
CREATE TABLE t AS
SELECT i % 20000 AS id, i % 7 AS day, CAST(NULL AS BIGINT) AS absent,
  CASE WHEN i % 10 = 0 THEN i % 20000 END AS rare, CASE WHEN i % 10 > 2 THEN i % 20000 END AS usual
FROM generate_series(1, 60000) AS s(i)""");
    run("CREATE TABLE days AS SELECT i AS d FROM generate_series(0, 6) AS s(i)");
    for (String from : List.of("t", "t WHERE day > 0", "t JOIN days ON d = day")) {
      for (String keys :
          List.of(
              "id, absent", "id, rare", "id, usual", "id, absent, rare, usual", "day, absent")) {
        assertClose("SELECT DISTINCT " + keys + " FROM " + from, 1.3, 1);
      }
    }
  }

  @Test
  void enoughChangeRefreshesStatistics() throws SQLException {
    run("CREATE TABLE t AS SELECT i % 10 AS x FROM generate_series(1, 10000) AS s(i)");
    run("INSERT INTO t SELECT 99 FROM generate_series(1, 1500)");
    assertThat(text("EXPLAIN SELECT * FROM t WHERE x = 99")).contains("appended rows");
    run("INSERT INTO t SELECT 99 FROM generate_series(1, 1500)");

    assertThat(text("EXPLAIN SELECT * FROM t WHERE x = 99")).contains("frequent values");
    assertClose("SELECT * FROM t WHERE x = 99", 1.01, 0);
  }

  @Test
  void aLoadCanGoWithoutStatistics() throws SQLException {
    run("SET auto_analyze = false");
    run("CREATE TABLE t AS SELECT i % 2 AS x FROM generate_series(1, 1000) AS s(i)");
    assertThat(text("EXPLAIN SELECT * FROM t WHERE x = 1")).contains("assumed");
    run("SET auto_analyze = true");
    run("INSERT INTO t VALUES (1)");
    assertClose("SELECT * FROM t WHERE x = 1", 1.01, 0);
  }

  @Test
  void planningReadsNoTablePage(@TempDir Path folder) throws SQLException {
    String url = "jdbc:ogive:" + folder.resolve("cold.ogive");
    connection.close();
    connection = DriverManager.getConnection(url);
    run(
        "CREATE TABLE t AS SELECT i::bigint * i % 99991 AS x FROM generate_series(1, 200000) AS s(i)");
    connection.close();
    connection = DriverManager.getConnection(url);
    String scan = "EXPLAIN (ANALYZE, FORMAT JSON) SELECT sum(x) FROM t";
    String cold = pagesRead(text(scan));
    assertThat(pagesRead(text(scan))).isNotEqualTo(cold);

    // Any page that planning read would be in the pool, and the scan would miss fewer.
    connection.close();
    connection = DriverManager.getConnection(url);
    text("EXPLAIN SELECT a.x FROM t a JOIN t b ON a.x = b.x WHERE a.x % 7 = 1 GROUP BY a.x");
    assertThat(pagesRead(text(scan))).isEqualTo(cold);
  }

  @Test
  void aShortRangeOfKeysMeetsTheFrequentValues() throws SQLException {
    run("CREATE TABLE products AS SELECT i AS id FROM generate_series(1, 200000) AS s(i)");
    run(
        "CREATE TABLE sales AS SELECT floor(power(200000, i / 100000e0))::bigint AS product FROM generate_series(1, 100000) AS s(i)");
    assertClose("SELECT * FROM sales JOIN products ON id = product WHERE id <= 10", 1.2, 0);
  }

  @Test
  void conditionsOnAggregatesFollowTheSizesOfGroups() throws SQLException {
    run(
        """
        CREATE TABLE lines AS
        SELECT o AS id, (o * 7919 + n * n * 104729 + o::bigint * o * n) % 1009 % 50 + 1 AS quantity
        FROM generate_series(1, 20000) AS a(o), generate_series(0, 6) AS b(n) WHERE n <= o % 7""");
    for (String test :
        List.of(
            "count(*) = 7",
            "count(*) BETWEEN 2 AND 3",
            "sum(quantity) > 220",
            "avg(quantity) < 10",
            "max(quantity) < 20",
            "min(quantity) > 30")) {
      assertClose("SELECT id FROM lines GROUP BY id HAVING " + test, 2.5, 0);
    }
    assertClose("SELECT DISTINCT count(*) FROM lines GROUP BY id", 1.5, 0);
  }

  @Test
  void onlyRealMisestimatesAreFlagged() throws SQLException {
    run("CREATE TABLE big AS SELECT i AS id, i % 1000 AS k FROM generate_series(1, 20000) AS s(i)");
    run("CREATE TABLE small AS SELECT i * 400 AS k FROM generate_series(1, 2) AS s(i)");
    assertThat(text("EXPLAIN ANALYZE SELECT * FROM big JOIN small USING (k)"))
        .contains("key filters: 19,960 rows removed")
        .doesNotContain("MISESTIMATE");
    assertThat(text("EXPLAIN ANALYZE SELECT * FROM big a, big b LIMIT 1"))
        .doesNotContain("MISESTIMATE");
    String least =
        "EXPLAIN ANALYZE SELECT (SELECT b.id FROM big b WHERE b.k = a.k ORDER BY b.id + # LIMIT 1) FROM big a WHERE a.id < 50";
    assertThat(text(least.replace("#", "random()")))
        .contains("in 49 runs")
        .doesNotContain("MISESTIMATE");
    assertThat(text(least.replace("#", "a.id")))
        .contains("outer values")
        .doesNotContain("MISESTIMATE");

    assertThat(
            text("EXPLAIN ANALYZE SELECT * FROM generate_series(1, 2000) s(i) WHERE sign(i) = 1"))
        .contains("MISESTIMATE: 20 times too low");
    assertThat(text("EXPLAIN (ANALYZE, FORMAT JSON) SELECT * FROM big WHERE random() < 0"))
        .containsPattern("\"misestimate\":\\s*\\{\\s*\"direction\":\\s*\"high\"");
  }

  private static String pagesRead(String plan) {
    return Pattern.compile("\"pagesRead\": *\\d+")
        .matcher(plan)
        .results()
        .map(match -> match.group())
        .toList()
        .toString();
  }

  private void assertClose(String query, double factor, double slack) throws SQLException {
    double truth =
        Math.max(1, Double.parseDouble(text("SELECT count(*) FROM (" + query + ") AS q")));
    assertThat(estimate(query)).as(query).isBetween(truth / factor - slack, truth * factor + slack);
  }

  private double estimate(String query) throws SQLException {
    Matcher root = ESTIMATE.matcher(text("EXPLAIN (FORMAT JSON) " + query));
    assertThat(root.find()).isTrue();
    return Double.parseDouble(root.group(1));
  }

  private void run(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private String text(String sql) throws SQLException {
    StringJoiner lines = new StringJoiner("\n");
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        lines.add(rows.getString(1));
      }
    }
    return lines.toString();
  }
}
