package io.ogive.tests.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ONLINE queries that sample one table, through JDBC. */
final class OnlineTest {
  private Connection connection;

  private static Connection shared;

  @BeforeAll
  static void load() throws SQLException {
    shared = DriverManager.getConnection("jdbc:ogive:mem:online");
    try (Statement statement = shared.createStatement()) {
      statement.execute(
          """
          CREATE TABLE sales AS
          SELECT i AS id, i / 4 AS basket, (i * 7919) % 50 AS shop, 'kind ' || (i * 31) % 7 AS kind,
                 CASE WHEN i % 11 > 0 THEN ((i::BIGINT * i) % 9973 * 0.01)::DECIMAL(9, 2) END AS amount
          FROM generate_series(1, 60000) t(i);
          DELETE FROM sales WHERE id % 13 = 0 OR id BETWEEN 5000 AND 7000;
          INSERT INTO sales SELECT i, i / 4, i % 60, 'fresh', 7.25 FROM generate_series(60001, 60700) t(i);
          DELETE FROM sales WHERE id BETWEEN 60100 AND 60200;
          CREATE TABLE shops AS SELECT i AS id, i % 3 AS region FROM generate_series(0, 44) t(i);
          CREATE TABLE baskets AS SELECT i AS id, i % 5 AS priority FROM generate_series(0, 14000) t(i);
          INSERT INTO baskets SELECT i, 9 FROM generate_series(100, 300) t(i);
          CREATE INDEX ON baskets (id);
          CREATE TABLE nothing (id INTEGER);
          """);
    }
  }

  @AfterAll
  static void drop() throws SQLException {
    shared.close();
  }

  @BeforeEach
  void connect() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:mem:online?threads=3&random_seed=1");
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT count(*) n, count(amount) c, sum(amount) s, avg(amount) a, sum(id * 1000000000000) w FROM sales",
        "SELECT sum(amount) s, upper(kind) k, count(*) FILTER (WHERE shop < 9) n FROM sales WHERE id > 900 GROUP BY kind ORDER BY kind DESC",
        "SELECT basket, sum(amount) s FROM sales WHERE id < 14000 GROUP BY 1 ORDER BY 1",
        "SELECT shop, sum(id) s FROM sales GROUP BY 1 ORDER BY s DESC LIMIT 3 OFFSET 1",
        "SELECT region, priority, sum(amount) s FROM shops h, baskets b, sales WHERE h.id = shop AND b.id = basket GROUP BY 1, 2 ORDER BY 1, 2",
        "SELECT priority, count(*) n FROM sales LEFT JOIN baskets b ON b.id = basket AND priority > shop % 4 GROUP BY 1 ORDER BY 1",
        "SELECT count(*) n FROM sales WHERE basket IN (SELECT id FROM baskets WHERE priority = 2) AND shop NOT IN (SELECT id FROM shops WHERE region = 1)",
        "SELECT count(*) n FROM sales JOIN shops h ON shop < h.id - 40",
        "SELECT sum(amount) s FROM sales WHERE amount > (SELECT avg(amount) FROM sales)",
        "SELECT round(avg(amount), 2) r, sum(id) / 100 h, sum(amount) / sum(id) q, 100.0 * sum(shop) / count(*) p, -sum(id)::REAL f FROM sales",
        "SELECT kind, sum(id) / nullif(sum(amount), 0) q, coalesce(sum(amount), 0) c FROM sales GROUP BY 1 ORDER BY -sum(id) LIMIT 5",
        "SELECT coalesce(sum(id), 0) c, sum(id) / count(*) q FROM nothing",
        "SELECT count(*) n, sum(id) s FROM nothing",
        "SELECT id, count(*) n FROM nothing GROUP BY id",
        "SELECT count(*) n, sum(amount) s FROM sales WHERE false",
        "SELECT count(*) n, sum(amount) s FROM sales JOIN nothing USING (id)",
        "SELECT count(*) n, avg(amount) s FROM sales JOIN shops h ON h.id = shop + 1000",
        "SELECT region, sum(id) s FROM shops GROUP BY 1 ORDER BY 1"
      })
  void endsWithThePlainAnswer(String query) throws SQLException {
    List<Map<String, @Nullable Object>> plain = rows(query);
    for (String method : List.of("auto", "index", "merge")) {
      run("SET join_method = '" + method + "'");
      List<Map<String, @Nullable Object>> last =
          rows(query + " ONLINE").stream()
              .filter(row -> Objects.equals(row.get("exact"), true))
              .toList();
      assertThat(last).hasSameSizeAs(plain);
      for (int i = 0; i < plain.size(); i++) {
        Map<String, @Nullable Object> row = last.get(i);
        assertThat(row).containsAllEntriesOf(plain.get(i)).containsEntry("progress", 1.0);
        plain
            .get(i)
            .forEach(
                (name, value) ->
                    assertThat(row.getOrDefault(name + "_low", value))
                        .isEqualTo(row.getOrDefault(name + "_high", value))
                        .isEqualTo(value));
      }
    }
  }

  @Test
  void reportsEveryTwoPercentAndGivesBoundsOnlyOnEvidence() throws SQLException {
    List<Map<String, @Nullable Object>> reports =
        rows("SELECT sum(amount) s, count(*) FILTER (WHERE id = 77) rare FROM sales ONLINE");
    assertThat(reports.get(0).keySet())
        .containsExactly(
            "s", "s_low", "s_high", "rare", "rare_low", "rare_high", "report", "progress", "exact");
    double previous = 0;
    for (int i = 0; i < reports.size(); i++) {
      Map<String, @Nullable Object> report = reports.get(i);
      double progress = number(report, "progress");
      assertThat(progress - previous).isPositive().isLessThanOrEqualTo(0.02 + 1e-12);
      assertThat(report)
          .containsEntry("report", i + 1L)
          .containsEntry("exact", i == reports.size() - 1);
      if (progress > 0.03 && progress < 1) {
        assertThat(number(report, "s"))
            .isStrictlyBetween(number(report, "s_low"), number(report, "s_high"));
        assertThat(report.get("rare_low")).isNull();
      }
      previous = progress;
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "round(avg(amount), 1)",
        "round(sum(amount), -3)",
        "sum(id) / -100",
        "1 / sum(amount)",
        "sum(amount) / nullif(sum(id), 0)",
        "100.0 * sum(shop) / count(*)",
        "sum(shop) * avg(amount) - sum(id)",
        "-ln(sum(amount)) + sqrt(count(amount)) + log10(sum(id)) + exp(avg(amount) / 50)",
        "floor(avg(id)) - ceil(avg(amount)) + trunc(stddev(amount))",
        "coalesce(avg(amount), 0)::INTEGER",
        "sum(amount)::REAL"
      })
  void expressionsOfAggregatesHaveBoundsThatCloseIn(String expression) throws SQLException {
    String query = "SELECT " + expression + " x FROM sales";
    double truth = number(rows(query).get(0), "x");
    for (Map<String, @Nullable Object> report : rows(query + " ONLINE CONFIDENCE 99.99")) {
      double progress = number(report, "progress");
      if (progress > 0.1 && progress < 1) {
        double low = number(report, "x_low");
        double high = number(report, "x_high");
        assertThat(low).isLessThan(high);
        assertThat(truth).isBetween(low, high);
        assertThat(number(report, "x")).isBetween(low, high);
        assertThat(high - low).isLessThan(Math.abs(truth) * (progress > 0.9 ? 0.1 : 1));
      }
    }
  }

  @Test
  void aQuotientHasNoBoundsWhileItsDivisorMayBeZero() throws SQLException {
    assertThat(
            rows(
                "SELECT count(*) / sum(shop - 24.5) x FROM sales WHERE id <= 60000 ONLINE CONFIDENCE 99.99"))
        .filteredOn(report -> number(report, "progress") < 0.5)
        .isNotEmpty()
        .allSatisfy(report -> assertThat(report.get("x_low")).isNull());
  }

  @Test
  void aSeedFixesTheReportsOnAnyNumberOfThreads() throws SQLException {
    run(
        "CREATE TABLE large AS SELECT i % 5 AS k, sqrt(i) AS v FROM generate_series(1, 700000) t(i)");
    String query = "SELECT k, sum(v) s, stddev(v) d FROM large GROUP BY k ONLINE WITHIN 2 PERCENT";
    List<Map<String, @Nullable Object>> parallel = rows(query);
    run("SET threads = 1");
    assertThat(rows(query)).isEqualTo(parallel);
    run("SET random_seed = 2");
    assertThat(rows(query)).isNotEqualTo(parallel);
    try (Statement unseeded = shared.createStatement()) {
      assertThat(rows(unseeded.executeQuery(query)))
          .isNotEqualTo(rows(unseeded.executeQuery(query)));
    }
  }

  @Test
  void stopsOnceEveryGroupIsAccurateOrTheTimeIsUp() throws SQLException {
    List<Map<String, @Nullable Object>> reports =
        rows(
            "SELECT shop % 2 odd, avg(amount) a FROM sales GROUP BY 1 ONLINE WITHIN 2 PERCENT CONFIDENCE 99");
    for (Map<String, @Nullable Object> row : reports.subList(reports.size() - 2, reports.size())) {
      assertThat(number(row, "progress")).isLessThan(0.6);
      assertThat(number(row, "a_high") - number(row, "a_low"))
          .isLessThanOrEqualTo(0.04 * number(row, "a"));
    }
    assertThat(rows("SELECT sum(amount) s FROM sales ONLINE TIMEOUT 1e-9 SECONDS"))
        .singleElement()
        .satisfies(row -> assertThat(row).containsEntry("exact", false));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sum(v) x FROM (SELECT i AS v FROM generate_series(1, 20000) t(i)) t",
        "variance(v) x FROM (SELECT 1e12 + (i::BIGINT * i) % 1009 AS v FROM generate_series(1, 20000) t(i)) t",
        "avg(v) x FROM (SELECT 20000.0 / i AS v FROM generate_series(1, 20000) t(i)) t",
        "sum(2 * v) x FROM (SELECT CASE WHEN i = 777 THEN 9000000 ELSE i % 97 END AS v FROM generate_series(1, 20000) t(i)) t"
      })
  void boundsCoverOnSortedShiftedAndHeavyTailedValues(String shape) throws SQLException {
    String[] parts = shape.split(" FROM ", 2);
    run("DROP TABLE IF EXISTS shaped; CREATE TABLE shaped AS SELECT * FROM " + parts[1]);
    String query = "SELECT " + parts[0] + " FROM shaped";
    double truth = number(rows(query).get(0), "x");
    int covered = 0;
    try (PreparedStatement online = connection.prepareStatement(query + " ONLINE")) {
      for (int seed = 0; seed < 100; seed++) {
        run("SET random_seed = " + seed);
        try (ResultSet reports = online.executeQuery()) {
          do {
            reports.next();
          } while (reports.getDouble("progress") < 0.1);
          covered +=
              reports.getDouble("x_low") <= truth && truth <= reports.getDouble("x_high") ? 1 : 0;
        }
      }
    }
    assertThat(covered).isGreaterThanOrEqualTo(90);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT max(id) FROM sales ONLINE                                          | cannot estimate MAX
          SELECT count(DISTINCT shop) FROM sales ONLINE                             | DISTINCT
          SELECT id FROM sales ONLINE                                               | needs a query whose select list
          SELECT DISTINCT count(*) FROM sales GROUP BY shop ONLINE                  | needs a query whose select list
          SELECT sum(id) % 7 FROM sales ONLINE                                      | expression of aggregates
          SELECT sum(id) > 7 FROM sales ONLINE                                      | expression of aggregates
          SELECT sum(id) * random() FROM sales ONLINE                               | has random() in it
          SELECT sum(id) / shop FROM sales GROUP BY shop ONLINE                     | has shop in it
          SELECT round(avg(id), count(*)::INTEGER) FROM sales ONLINE                | expression of aggregates
          SELECT sum(id) FROM sales GROUP BY shop HAVING count(*) > 1 ONLINE        | HAVING
          SELECT sum(id) FROM sales GROUP BY shop ORDER BY -shop ONLINE             | can order only
          SELECT count(*) FROM shops h LEFT JOIN sales ON h.id = shop ONLINE        | outer join
          SELECT count(*) FROM sales FULL JOIN shops h ON h.id = shop ONLINE        | outer join
          SELECT count(*) FROM (SELECT DISTINCT shop FROM sales) t ONLINE           | needs a stored table
          SELECT sum(i) FROM generate_series(1, 9) t(i) ONLINE                      | needs a stored table
          SELECT count(*) FROM sales ONLINE WITHIN 0 PERCENT                        | WITHIN needs
          SELECT count(*) FROM sales ONLINE CONFIDENCE 0.95                         | CONFIDENCE needs
          SELECT count(*) FROM sales ONLINE TIMEOUT 1 HOUR                          | SECONDS
          """)
  void refusesWithTheReasonBeforeAnyWork(String query, String reason) {
    assertThatThrownBy(() -> connection.prepareStatement(query)).hasMessageContaining(reason);
  }

  @Test
  void refusesWhatOutgrowsMemoryAndGivesItBack() throws SQLException {
    try (Connection small = DriverManager.getConnection("jdbc:ogive:?memory_limit=2MB");
        Statement statement = small.createStatement()) {
      statement.execute("CREATE TABLE t AS SELECT i AS id FROM generate_series(1, 300000) t(i)");
      assertThatThrownBy(
              () -> rows(statement.executeQuery("SELECT id, count(*) FROM t GROUP BY id ONLINE")))
          .hasMessageContaining("ONLINE keeps every group in memory");
      assertThatThrownBy(
              () ->
                  rows(
                      statement.executeQuery(
                          "SELECT count(b.id) FROM t a LEFT JOIN t b ON a.id = b.id + 1 ONLINE")))
          .hasMessageContaining("index their join key");
      assertThat(
              rows(statement.executeQuery("SELECT id % 1000, count(*) FROM t GROUP BY 1 ONLINE")))
          .last()
          .satisfies(row -> assertThat(row).containsEntry("count", 300L));
    }
  }

  @Test
  void itsWordsRemainNames() throws SQLException {
    assertThat(rows("SELECT online.percent timeout FROM (SELECT 1 AS percent) online WHERE true"))
        .containsExactly(Map.of("timeout", 1));
  }

  private static double number(Map<String, @Nullable Object> row, String column) {
    return ((Number) Objects.requireNonNull(row.get(column))).doubleValue();
  }

  private void run(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private List<Map<String, @Nullable Object>> rows(String query) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return rows(statement.executeQuery(query));
    }
  }

  private static List<Map<String, @Nullable Object>> rows(ResultSet result) throws SQLException {
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    ResultSetMetaData columns = result.getMetaData();
    while (result.next()) {
      Map<String, @Nullable Object> row = new LinkedHashMap<>();
      for (int column = 1; column <= columns.getColumnCount(); column++) {
        row.put(columns.getColumnLabel(column), result.getObject(column));
      }
      rows.add(row);
    }
    return rows;
  }
}
