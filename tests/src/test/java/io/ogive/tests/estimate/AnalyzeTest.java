package io.ogive.tests.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ogive.core.histogram.HistogramKind;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeTest {
  /** 0 has 910 of the 1,000 rows, and each of 90 other values has one. */
  private static final String SKEWED =
      "CREATE TABLE t AS SELECT CASE WHEN i > 90 THEN 0 ELSE i END AS c, i FROM generate_series(1, 1000) s(i)";

  private static final String HOT = "SELECT * FROM t WHERE c = 0";

  private static List<String> run(Connection connection, String sql) throws SQLException {
    List<String> lines = new ArrayList<>();
    try (Statement statement = connection.createStatement()) {
      if (statement.execute(sql)) {
        ResultSet rows = statement.getResultSet();
        while (rows.next()) {
          StringJoiner line = new StringJoiner("|");
          for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
            line.add(rows.getString(column));
          }
          lines.add(line.toString());
        }
      }
    }
    return lines;
  }

  private static double estimate(Connection connection, String query) throws SQLException {
    Matcher rows =
        Pattern.compile("\"estimatedRows\": *([^,\\s]+)")
            .matcher(run(connection, "EXPLAIN (FORMAT JSON) " + query).get(0));
    assertThat(rows.find()).isTrue();
    return Double.parseDouble(rows.group(1));
  }

  @Test
  void aChosenKindGivesTheEstimatesOfFiltersAndJoins() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:")) {
      run(connection, SKEWED);
      String join = "SELECT * FROM t a JOIN t b ON a.c = b.c";
      assertThat(estimate(connection, join)).isCloseTo(910 * 910 + 90, within(100.0));
      run(connection, "ANALYZE t (c) WITH (histogram = 'trivial')");
      assertThat(estimate(connection, HOT)).isCloseTo(11, within(0.5));
      assertThat(estimate(connection, HOT + " AND i > 545")).isCloseTo(5.5, within(1.0));
      assertThat(estimate(connection, join)).isCloseTo(1e6 / 91, within(100.0));
      assertThat(run(connection, "EXPLAIN " + HOT).get(0)).contains("trivial histogram");
      assertThat(run(connection, "EXPLAIN " + join).get(0)).contains("trivial histogram");
      run(connection, "ANALYZE t (c) WITH (histogram = 'high_biased', buckets = 2)");
      assertThat(run(connection, "SHOW HISTOGRAM t.c"))
          .containsExactly("0|0|910|1|high_biased", "1|90|90|90|high_biased");
      assertThat(estimate(connection, join)).isCloseTo(910 * 910 + 90, within(100.0));
      run(connection, "ANALYZE t WITH (histogram = 'default')");
      assertThat(estimate(connection, HOT)).isEqualTo(910);
      assertThat(run(connection, "SHOW HISTOGRAM t.c"))
          .hasSize(91)
          .startsWith("0|0|910|1|frequent value");
    }
  }

  @Test
  void aChoiceSurvivesReopeningAndRefreshes(@TempDir Path folder) throws SQLException {
    String url = "jdbc:ogive:" + folder.resolve("kept.ogive");
    try (Connection connection = DriverManager.getConnection(url)) {
      run(connection, "CREATE TABLE t (c BIGINT)");
      run(connection, "ANALYZE t (c) WITH (histogram = 'equi_depth', buckets = 2)");
      run(connection, "INSERT INTO t SELECT * FROM generate_series(1, 100)");
    }
    try (Connection connection = DriverManager.getConnection(url)) {
      assertThat(run(connection, "SHOW HISTOGRAM t.c"))
          .containsExactly("1|50|50|50|equi_depth", "51|100|50|50|equi_depth");
      run(connection, "INSERT INTO t SELECT * FROM generate_series(101, 200)");
      List<String> refreshed = List.of("1|100|100|100|equi_depth", "101|200|100|100|equi_depth");
      assertThat(run(connection, "SHOW HISTOGRAM t.c")).isEqualTo(refreshed);
      run(connection, "ANALYZE");
      assertThat(run(connection, "SHOW HISTOGRAM t.c")).isEqualTo(refreshed);
    }
  }

  @Test
  void aSampledColumnIsScaledToItsTable() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:")) {
      run(connection, "CREATE TABLE t AS SELECT i AS c FROM generate_series(1, 150000) s(i)");
      run(connection, "ANALYZE t WITH (histogram = 'v_optimal(V,C)', buckets = 16)");
      assertThat(estimate(connection, "SELECT * FROM t WHERE c = 777")).isBetween(1.0, 2.0);
      assertThat(estimate(connection, "SELECT * FROM t WHERE c < 50000")).isBetween(47e3, 53e3);
      assertThat(estimate(connection, "SELECT * FROM t a JOIN t b ON a.c = b.c"))
          .isBetween(130e3, 170e3);
    }
  }

  @Test
  void everyKindGivesSaneEstimatesOnOddColumns() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:")) {
      run(connection, "CREATE TABLE empty (c INTEGER)");
      run(
          connection,
          "CREATE TABLE t (absent INTEGER, one INTEGER, d DOUBLE, b BIGINT, s VARCHAR, born DATE)");
      run(
          connection,
          """
          INSERT INTO t VALUES (NULL, 1, 'NaN', 9223372036854775807, '', '0001-01-01'),
            (NULL, 1, 'Infinity', -9223372036854775808, 'é', '9999-12-31'),
            (NULL, 1, '-Infinity', 0, 'a', '2000-01-01'), (NULL, 1, '0', 1, 'b', NULL)""");
      for (HistogramKind kind : HistogramKind.ALL) {
        for (String table : List.of("empty", "t")) {
          run(connection, "ANALYZE " + table + " WITH (histogram = '" + kind + "', buckets = 2)");
        }
        assertThat(run(connection, "SHOW HISTOGRAM empty.c")).isEmpty();
        assertThat(run(connection, "SHOW HISTOGRAM t.absent")).isEmpty();
        assertThat(run(connection, "SHOW HISTOGRAM t.one")).containsExactly("1|1|4|1|" + kind);
        assertThat(estimate(connection, "SELECT * FROM empty WHERE c > 0")).isBetween(0.0, 1.0);
        for (String condition :
            List.of(
                "absent = 1",
                "one = 1",
                "d > 1",
                "d = 'NaN'",
                "b < 5",
                "s > 'a'",
                "born < '2001-01-01'")) {
          assertThat(estimate(connection, "SELECT * FROM t WHERE " + condition))
              .as("%s %s", kind, condition)
              .isBetween(1.0, 4.0);
        }
        for (String key : List.of("absent", "one", "d", "b", "s")) {
          assertThat(estimate(connection, "SELECT * FROM t x JOIN t y USING (" + key + ")"))
              .as("%s %s", kind, key)
              .isBetween(1.0, 16.0);
        }
      }
    }
  }

  @Test
  void textIsEquiDepthByDefault() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:")) {
      run(
          connection,
          "CREATE TABLE t AS SELECT CAST(i AS VARCHAR) AS c FROM generate_series(1, 1000) s(i)");
      assertThat(run(connection, "SHOW HISTOGRAM t.c"))
          .hasSize(200)
          .allMatch(row -> row.endsWith("|5|5|equi_depth"));
    }
  }

  @Test
  void badInputIsRefused() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:")) {
      run(connection, SKEWED);
      run(connection, "CREATE VIEW v AS SELECT 1 AS histogram");
      Map.of(
              "ANALYZE t WITH (histogram = 'best')",
                  "trivial, equi_width, equi_depth, maxdiff(V,F)",
              "ANALYZE t WITH (buckets = 0)", "from 1 to 1000",
              "ANALYZE t WITH (buckets = 2.5)", "from 1 to 1000",
              "ANALYZE t WITH (buckets = 99999999999)", "from 1 to 1000",
              "ANALYZE t WITH (histogram = 'default', buckets = 2)", "no number of buckets",
              "ANALYZE t WITH (bins = 2)", "histogram and buckets",
              "ANALYZE t (z)", "unknown column",
              "ANALYZE v", "is a view",
              "SHOW HISTOGRAM t.z", "unknown column",
              "SHOW HISTOGRAM u.c", "unknown table")
          .forEach(
              (sql, words) ->
                  assertThatThrownBy(() -> run(connection, sql))
                      .isInstanceOf(SQLException.class)
                      .hasMessageContaining(words));
    }
  }
}
