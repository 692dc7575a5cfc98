package io.ogive.tests.join;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A subquery that is computed for all outer values at once gives what a run for each row does. */
final class UnnestingTest {
  private static Connection connection;
  private static Connection asWritten;

  @BeforeAll
  static void load() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:?threads=3");
    asWritten = DriverManager.getConnection("jdbc:ogive:?rewrites=false");
    String table =
        """
        CREATE TABLE @ AS SELECT i AS id, CASE WHEN i % 11 > 0 THEN i * # % 17 END AS x,
          CASE WHEN i % 7 > 0 THEN i * i % 5 END AS y, 'a long common prefix ' || i * # % 13 AS s
        FROM generate_series(1, $) t(i)""";
    for (Connection each : List.of(connection, asWritten)) {
      rows(each, table.replace("@", "a").replace("#", "3").replace("$", "24"));
      rows(each, table.replace("@", "b").replace("#", "5").replace("$", "40"));
      rows(each, table.replace("@", "big").replace("#", "7").replace("$", "40000"));
    }
  }

  @AfterAll
  static void close() throws SQLException {
    connection.close();
    asWritten.close();
  }

  /** Each has one column, {@code v}, and is tried in every place where a subquery can stand. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT x AS v FROM b WHERE b.x < a.x ORDER BY y DESC, id LIMIT 3 OFFSET 1",
        "SELECT x AS v FROM b WHERE b.y = a.y OR a.y IS NULL ORDER BY s, id LIMIT 2",
        "SELECT v FROM (SELECT x + a.y AS v FROM b ORDER BY id DESC LIMIT 9) WHERE v > a.x LIMIT 2",
        "SELECT v FROM (SELECT x AS v FROM b ORDER BY id DESC LIMIT 9) WHERE v > a.x LIMIT 2",
        "SELECT count(*) AS v FROM b WHERE b.id < a.id % 5 * 3",
        "SELECT count(x) + a.y AS v FROM b WHERE b.x > a.x HAVING count(*) < 9",
        "SELECT sum(x * a.y) AS v FROM b WHERE b.x <> a.x GROUP BY ROLLUP (y)",
        "SELECT ntile(a.y + 1) OVER (ORDER BY id) AS v FROM b WHERE b.x = a.x",
        "SELECT nth_value(x, 2) OVER (PARTITION BY y ORDER BY id) AS v FROM b WHERE b.x > a.x",
        "SELECT x AS v FROM b WHERE b.y = a.y UNION SELECT y FROM b WHERE b.x < a.x UNION ALL SELECT 7",
        "SELECT x AS v FROM b INTERSECT SELECT y FROM b WHERE b.id < a.x",
        "SELECT y AS v FROM b WHERE b.x > a.x EXCEPT ALL SELECT y FROM b WHERE b.id < a.id",
        "SELECT y AS v FROM b EXCEPT SELECT a.y",
        "SELECT c.x AS v FROM b LEFT JOIN b c ON c.id = b.id + a.y WHERE b.x = a.x",
        "SELECT c.v FROM b LEFT JOIN (SELECT id, a.y AS v FROM b WHERE x < a.x) c USING (id)",
        "SELECT coalesce(l.x, r.y) AS v FROM (SELECT * FROM b WHERE y = a.y) l FULL JOIN (SELECT * FROM b WHERE x > a.x) r USING (id)",
        "SELECT x AS v FROM b WHERE b.y = a.y AND EXISTS (SELECT 1 FROM b c WHERE c.x = b.x AND c.id < a.id)",
        "SELECT (SELECT c.x FROM b c WHERE c.id > b.id AND c.y = a.y ORDER BY id LIMIT 1) AS v FROM b WHERE b.x = a.x",
        "SELECT x AS v FROM b WHERE y NOT IN (SELECT max(y) FROM b c WHERE c.id < a.id GROUP BY x)",
        "SELECT y AS v FROM generate_series(a.y, a.x, 2) g(i) JOIN b ON b.id = i",
        "WITH RECURSIVE r(v) AS (SELECT a.y UNION SELECT x FROM r JOIN b ON b.id = v + a.x) SELECT sum(v) AS v FROM r WHERE v > 0 GROUP BY v % 9",
        "SELECT 60 / y AS v FROM b WHERE b.y > a.y AND 12 / y > 2 ORDER BY id LIMIT 2",
        "SELECT x AS v FROM b WHERE b.y > a.y AND 12 / b.y = a.x ORDER BY id OFFSET 1"
      })
  void inEveryPlace(String subquery) throws SQLException {
    for (String place :
        List.of(
            "SELECT a.id, v FROM a, LATERAL (#) q",
            "SELECT a.id, v FROM a LEFT JOIN LATERAL (#) q ON v > 1",
            "SELECT id, y IN (#) FROM a",
            "SELECT id FROM a WHERE NOT EXISTS (#)",
            "SELECT id, CASE WHEN x > 4 THEN (SELECT count(*) + sum(100 / (a.x - 4 + v)) FROM (#)) END FROM a")) {
      String sql = place.replace("#", subquery);
      agrees(sql);
      assertThat(plan(sql)).as(sql).doesNotContain("correlation");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id, i FROM a, generate_series(y, x) g(i)",
        "SELECT id, i, j FROM a, generate_series(x, y, -3) g(i), generate_series(1, i) h(j) WHERE j <> y",
        "SELECT id, sum(v) FROM a, LATERAL (SELECT i * y AS v FROM generate_series(1, x * 500) g(i) WHERE i % 3 = y) GROUP BY id",
        "SELECT id, d FROM a, generate_series(DATE '2024-01-31', DATE '2024-03-01' + x * 9, INTERVAL '1 month') g(d)",
        "SELECT count(*) FROM big WHERE id < 3000 AND EXISTS (SELECT 1 FROM generate_series(y, x) g(i) WHERE i * i = x)",
        "SELECT id, i FROM a LEFT JOIN generate_series(y, x - 9) g(i) ON true",
        "SELECT i FROM a, generate_series(-9223372036854775807 + y, 9223372036854775807, 9223372036854775807) g(i)"
      })
  void aSeriesOfEachRowStreams(String sql) throws SQLException {
    agrees(sql);
    assertThat(plan(sql)).contains("Generate").doesNotContain("CorrelatedJoin");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id, CASE WHEN x > 99 THEN (SELECT count(*) FROM (SELECT 1 / y AS v FROM b LIMIT 39) WHERE v < a.x) END FROM a",
        "SELECT id, CASE WHEN x = 16 THEN (SELECT max(v) FROM (SELECT x AS v FROM b WHERE x + a.x < 18 AND x * 2000000000 > 0 LIMIT 50)) END FROM a",
        "SELECT id, (SELECT count(*) FROM b WHERE a.x < 2 AND b.id < a.x * 2000000000) FROM a",
        "SELECT id, (SELECT string_agg(s, '') FROM (SELECT s FROM b WHERE b.x < a.x ORDER BY id DESC LIMIT 5)) FROM a",
        "SELECT (SELECT max(z::text || id) FROM b WHERE id > z) FROM (VALUES (0e0::DOUBLE), ('-0'::DOUBLE), (NULL)) t(z)",
        "SELECT (SELECT max(DATE '2024-02-01' + z + id * INTERVAL '1 day') FROM b) FROM (VALUES (INTERVAL '1 month 1 day'), (INTERVAL '31 days')) t(z)",
        "SELECT id, (SELECT i FROM generate_series(x, 9000000000000000000) g(i) WHERE i % 7 = 0 LIMIT 1) FROM a",
        "SELECT id, (WITH RECURSIVE r(n) AS (SELECT a.id UNION ALL SELECT n + 1 FROM r) SELECT n FROM r LIMIT 1 OFFSET 2) FROM a",
        "WITH RECURSIVE r(n) AS (SELECT 1::BIGINT UNION ALL SELECT n + 1 FROM r WHERE n > 0) SELECT (SELECT count(*) FROM b WHERE x < n) FROM r LIMIT 30",
        "WITH RECURSIVE r(n, m) AS (SELECT id, 0 FROM a UNION ALL SELECT v, m + 1 FROM r, LATERAL (SELECT id AS v FROM b WHERE x = n % 17 ORDER BY id LIMIT 2) WHERE m < 4) SELECT * FROM r"
      })
  void guardsOrdersAndEarlyEndsHold(String sql) throws SQLException {
    agrees(sql);
  }

  @Test
  void aLimitMayBeAParameter() throws SQLException {
    String sql =
        "SELECT a.id, v FROM a, LATERAL (SELECT id AS v FROM b WHERE b.y = a.y ORDER BY id LIMIT ? OFFSET ?)";
    assertThat(rows(connection, "EXPLAIN " + sql, 2L, 1L).toString()).doesNotContain("Correlated");
    for (Long[] range :
        new Long[][] {{2L, 1L}, {0L, 0L}, {null, 3L}, {Long.MAX_VALUE, 2L}, {1L, null}}) {
      assertThat(rows(connection, sql, range)).isEqualTo(rows(asWritten, sql, range));
    }
    assertThatThrownBy(() -> rows(connection, sql, -1L, 0L)).hasMessageContaining("LIMIT must not");
    assertThatThrownBy(() -> rows(connection, sql, 1L, -1L))
        .hasMessageContaining("OFFSET must not");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "row_number() OVER (PARTITION BY x ORDER BY id DESC) <= 3",
        "row_number() OVER (PARTITION BY id % 5000, y IS NULL ORDER BY s, x DESC, id) = 2",
        "rank() OVER (PARTITION BY s ORDER BY x NULLS FIRST, id / 900 DESC) < 40",
        "row_number() OVER (ORDER BY y DESC, -id) <= 5"
      })
  void theTopOfEachPartition(String test) throws SQLException {
    String sql = "SELECT id, s FROM big QUALIFY " + test;
    assertThat(plan(sql)).contains("top");
    List<String> expected = rows(asWritten, sql);
    assertThat(rows(connection, sql)).isEqualTo(expected);
    rows(connection, "SET memory_limit = '1MB'");
    try {
      assertThat(rows(connection, sql)).isEqualTo(expected);
    } finally {
      rows(connection, "RESET memory_limit");
    }
  }

  @Test
  void layersOfAValuesListAreNotInlinedWithoutBound() throws SQLException {
    String row = "SELECT a.id AS v";
    for (int layer = 0; layer < 40; layer++) {
      row = "SELECT v - v + v AS v FROM (" + row + ")";
    }
    String sql = "SELECT sum(v) FROM a, LATERAL (" + row + " UNION ALL SELECT 0)";
    assertThat(rows(connection, sql)).containsExactly("300");
  }

  private static void agrees(String sql) throws SQLException {
    assertThat(rows(connection, sql)).as(sql).isEqualTo(rows(asWritten, sql));
  }

  private static String plan(String sql) throws SQLException {
    return String.join("\n", rows(connection, "EXPLAIN " + sql));
  }

  private static List<String> rows(Connection on, String sql, @Nullable Long... parameters)
      throws SQLException {
    List<String> rows = new ArrayList<>();
    try (PreparedStatement statement = on.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      ResultSet result = statement.execute() ? statement.getResultSet() : null;
      while (result != null && result.next()) {
        StringJoiner row = new StringJoiner(" ");
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(result.getString(column));
        }
        rows.add(row.toString());
      }
    }
    Collections.sort(rows);
    return rows;
  }
}
