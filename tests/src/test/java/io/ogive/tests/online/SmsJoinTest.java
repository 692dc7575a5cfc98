package io.ogive.tests.online;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The SMS join through SQL: its exact answers, its reports, its memory and when it is chosen. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
final class SmsJoinTest {
  private static final String SUM = "SELECT sum(a.v * b.w) AS x FROM a JOIN b ON a.k = b.k";

  private final Connection connection;
  private final Statement statement;

  SmsJoinTest() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:?threads=2&random_seed=1");
    statement = connection.createStatement();
  }

  @BeforeAll
  void load() throws SQLException {
    statement.execute(
        """
        CREATE TABLE a AS SELECT nullif(i * 7919 % 20011, 5) AS k, i % 3 AS g, i % 50 AS d,
          CAST(i % 1000 AS DECIMAL(9, 2)) * 0.01 AS v, 'key ' || (i * 7919 % 20011) AS t
        FROM generate_series(1, 40000) s(i)""");
    statement.execute(
        """
        CREATE TABLE b AS SELECT nullif(i * 10477 % 20011, 5) AS k, i % 2 AS g, i % 40 AS d,
          nullif(i % 17, 0) AS w, 'key ' || (i * 10477 % 20011) AS t
        FROM generate_series(1, 30000) s(i)""");
    statement.execute("DELETE FROM a WHERE k % 11 = 0");
    statement.execute("INSERT INTO b VALUES (1, 1, 1, 1, 'key 1')");
    statement.execute(
        "CREATE TABLE d AS SELECT i AS d, 'n' || (i % 4) AS n FROM generate_series(1, 45) s(i)");
    statement.execute("CREATE TABLE nothing (k BIGINT)");
    statement.execute("CREATE TABLE zeros AS SELECT 0 AS z FROM generate_series(1, 3000)");
  }

  @BeforeEach
  void forceTheJoin() throws SQLException {
    statement.execute("SET memory_limit = '2MB'");
    statement.execute("SET join_method = 'sms'");
  }

  @AfterAll
  void close() throws SQLException {
    connection.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SUM,
        "SELECT count(*), avg(v), count(w) FROM a JOIN b ON a.t = b.t",
        "SELECT sum(v) FROM a JOIN b ON a.k = b.k AND a.g = b.g AND a.v < b.w",
        "SELECT count(*) FROM a JOIN b ON a.k IS NOT DISTINCT FROM b.k",
        "SELECT count(*) FROM a JOIN b ON a.k + 1 = b.k * 2 WHERE a.g = 1",
        "SELECT a.g, b.g, sum(v), sum(w) FROM a JOIN b ON a.k = b.k GROUP BY a.g, b.g",
        "SELECT a.k % 200, count(*) FROM a JOIN b ON a.k = b.k GROUP BY a.k % 200",
        """
        SELECT x.n, y.n, sum(v) FROM a, b, d x, d y
        WHERE a.k = b.k AND a.d = x.d AND b.d = y.d AND x.n <> y.n GROUP BY x.n, y.n""",
        "SELECT count(*), sum(v) FROM a JOIN b ON a.k = -b.k - 1",
        "SELECT count(*) FROM a JOIN b ON a.k / 100000 = b.k / 100000 WHERE a.k < 1500 AND b.k < 9",
      })
  void theLastReportIsThePlainAnswer(String query) throws SQLException {
    assertThat(plan(query + " ONLINE")).contains("SmsJoin");
    List<Map<String, String>> expected = rows(query);
    List<Map<String, String>> last =
        rows(query + " ONLINE").stream().filter(row -> "true".equals(row.get("exact"))).toList();
    assertThat(last.stream().map(SmsJoinTest::answer))
        .containsExactlyInAnyOrderElementsOf(expected.stream().map(SmsJoinTest::answer).toList());
  }

  @Test
  void anEmptyInputEndsWithTheExactAnswer() throws SQLException {
    assertThat(rows("SELECT count(*) AS x FROM a JOIN nothing n ON a.k = n.k ONLINE"))
        .last()
        .satisfies(row -> assertThat(row).containsEntry("x", "0").containsEntry("exact", "true"));
  }

  @Test
  void reportsComeOftenRepeatablyAndNarrow() throws SQLException {
    List<Map<String, String>> reports = rows(SUM + " ONLINE");
    assertThat(rows(SUM + " ONLINE")).isEqualTo(reports);
    double truth = number(rows(SUM).get(0), "x");
    double progress = 0;
    List<Double> widths = new ArrayList<>();
    for (Map<String, String> report : reports) {
      assertThat(number(report, "progress")).isBetween(progress, progress + 0.0201);
      progress = number(report, "progress");
      if (progress > 0.1 && progress < 1) {
        double width = number(report, "x_high") - number(report, "x_low");
        assertThat(Math.abs(number(report, "x") - truth)).isLessThan(width);
        widths.add(width);
      }
    }
    assertThat(widths.get(widths.size() - 1)).isPositive().isLessThan(widths.get(0) / 4);
  }

  @Test
  void aBlockThatOutgrowsMemoryCostsTheBoundsButNotTheAnswer() throws SQLException {
    String query =
        """
        SELECT sum(a.v) AS x FROM (SELECT k, v FROM a, zeros WHERE d - d = z AND k < 60) a
        JOIN b ON a.k + 0 = b.k""";
    statement.execute("SET memory_limit = '1MB'");
    assertThat(rows(query + " ONLINE"))
        .last()
        .extracting(row -> row.get("x"))
        .isEqualTo(rows(query).get(0).get("x"));
  }

  @Test
  void itIsChosenOnlyWhereNeitherInputFitsOrHasAnIndex() throws SQLException {
    String query = "SELECT count(*) FROM a JOIN b ON a.t = b.t ONLINE WITHIN 10 PERCENT";
    statement.execute("SET join_method = 'auto'");
    statement.execute("SET memory_limit = '1MB'");
    assertThat(plan(query)).contains("SmsJoin");
    statement.execute("CREATE INDEX by_text ON b (t)");
    assertThat(plan(query)).contains("IndexJoin").doesNotContain("SmsJoin");
    statement.execute("DROP INDEX by_text");
    statement.execute("SET memory_limit = '256MB'");
    assertThat(plan(query)).contains("HashJoin").doesNotContain("SmsJoin");
  }

  @Test
  void aPlainQueryIsPlannedAsUnderAuto() throws SQLException {
    String forced = plan(SUM);
    statement.execute("SET join_method = 'auto'");
    assertThat(plan(SUM)).isEqualTo(forced);
  }

  private String plan(String query) throws SQLException {
    return rows("EXPLAIN " + query).stream()
        .flatMap(row -> row.values().stream())
        .map(text -> text.replaceAll("Planning: .*", ""))
        .collect(Collectors.joining("\n"));
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(Objects.requireNonNull(row.get(column)));
  }

  /** The values of the select list. */
  private static List<String> answer(Map<String, String> row) {
    return row.entrySet().stream()
        .filter(cell -> !cell.getKey().matches(".*_(low|high)'*|report|progress|exact"))
        .map(Map.Entry::getValue)
        .toList();
  }

  /** Labels that repeat are primed. */
  private List<Map<String, String>> rows(String query) throws SQLException {
    List<Map<String, String>> rows = new ArrayList<>();
    try (ResultSet results = statement.executeQuery(query)) {
      while (results.next()) {
        Map<String, String> row = new LinkedHashMap<>();
        for (int column = 1; column <= results.getMetaData().getColumnCount(); column++) {
          String label = results.getMetaData().getColumnLabel(column);
          while (row.containsKey(label)) {
            label += "'";
          }
          row.put(label, String.valueOf(results.getString(column)));
        }
        rows.add(row);
      }
    }
    return rows;
  }
}
