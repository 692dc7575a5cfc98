package io.ogive.tests.join;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forms that need not test every pair give the rows of the plans that do. */
final class LinearFormsTest {
  private static final List<String> JOINS =
      List.of(
          "SELECT a.id, b.id FROM a JOIN b ON #",
          "SELECT a.id, b.id FROM a LEFT JOIN b ON #",
          "SELECT a.id, b.id FROM a RIGHT JOIN b ON #",
          "SELECT a.id, b.id FROM a FULL JOIN b ON #",
          "SELECT id FROM a WHERE EXISTS (SELECT 1 FROM b WHERE #)",
          "SELECT id FROM a WHERE NOT EXISTS (SELECT 1 FROM b WHERE #)",
          "SELECT id, y >= ALL (SELECT y FROM b WHERE #) FROM a");

  private static Connection connection;

  @BeforeAll
  static void load() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:?threads=3");
    String rows =
        """
        CREATE TABLE @ AS SELECT id, x, y, x + id % 9 AS z, 'customer number ' || x AS s,
          CASE WHEN id % 50 = 0 THEN 'NaN'::DOUBLE ELSE (x - 200) * 0.5e0 END AS d, x::DECIMAL(30, 2) AS w
        FROM (SELECT i AS id, CASE WHEN i % 37 > 0 THEN i * # % 401 END AS x, CASE WHEN i % 23 > 0 THEN i * i % 97 END AS y
              FROM generate_series(1, $) t(i))""";
    execute(rows.replace("@", "a").replace("#", "7").replace("$", "500"));
    execute(rows.replace("@", "b").replace("#", "13").replace("$", "600"));
  }

  @AfterAll
  static void close() throws SQLException {
    connection.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.x BETWEEN b.x AND b.z",
        "a.x < b.z AND b.x < a.z",
        "b.x BETWEEN a.x - 2 AND a.x + 2 AND a.y <> b.y",
        "a.x > b.x + 390",
        "a.d > b.d AND a.d <= b.d + 1",
        "a.s >= b.s AND a.s < b.s || '5'",
        "a.w >= b.w AND a.w < b.z",
        "a.x > b.x + 300 AND a.x < b.x * 20000000",
        "a.x + 300 < b.x AND a.x * 20000000 > b.x",
        "a.x = b.x + 300 AND a.id > 0 OR a.y = b.y AND b.y > 0 AND a.id < 9000 / b.y",
        "a.x = b.x OR a.y = b.y",
        "a.x = b.x OR b.y IS NULL OR a.id < 3",
        "a.x IN (b.x, b.y, b.z, b.id, b.x + 1, b.y + 1)",
        "greatest(a.y, b.y) < a.x - 390",
        "a.x = coalesce(b.x, a.y, b.y)",
        "a.x >= b.x AND a.x < coalesce(b.z + b.y, a.x + 1)",
        "a.x = CASE WHEN a.y > 50 THEN b.x WHEN b.y > 90 THEN a.x ELSE b.id END",
        "a.x IS NOT DISTINCT FROM CASE WHEN a.y > 3 THEN b.x END",
        "CASE WHEN a.y > 0 THEN 900 / a.y = b.x WHEN b.y < 2 THEN true ELSE a.x = b.y END",
        "CASE WHEN a.y <> b.y THEN a.x = b.x END",
        "coalesce(a.x = b.x, b.y = a.y, false)",
        "(a.y = b.y OR b.y IS NULL) AND (a.x = b.x OR a.id = b.id)",
        "abs(a.x - b.x) <= 2",
        "3.5 > abs(b.x - a.y)",
        "a.x - b.x BETWEEN -7 AND -5",
        "abs(a.x - b.x) = 3 OR a.y - b.y = 90",
        "abs(a.d - b.d) < 0.6 OR a.d - b.d < -190",
        "abs(a.x * 0.1 - b.x * 0.1) < 0.25",
        "(DATE '2020-01-01' + a.x) - (DATE '2020-01-01' + b.x) > 390",
        "abs(extract(epoch FROM (TIMESTAMP '2020-01-01' + a.x * INTERVAL '1 second') - (TIMESTAMP '2020-01-01' + b.x * INTERVAL '1 second'))) <= 2",
        "a.id % 2 = b.id % 2 AND a.x BETWEEN b.x AND b.z",
        "(a.s = b.s OR a.y IS NOT DISTINCT FROM b.y OR a.x > b.x + 380) AND a.id < b.id"
      })
  void rangeJoinsOfEveryType(String condition) throws SQLException {
    assertThat(plan(JOINS.get(1).replace("#", condition))).contains("RangeJoin");
    for (String join : JOINS) {
      agreesWith("join_method = 'nested_loop'", join.replace("#", condition));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(x, y) NOT IN (SELECT x, y FROM b)",
        "(x, y) IN (SELECT x, y FROM b WHERE x IS NOT NULL)",
        "(x, y, s) IN (SELECT x, y, s FROM b WHERE x + y > 0)",
        "x > ALL (SELECT y FROM b)",
        "x > ALL (SELECT y FROM b WHERE y IS NOT NULL)",
        "x + 1 <= ANY (SELECT y FROM b)",
        "x = ALL (SELECT 7 + 0 * id FROM b)",
        "d < ANY (SELECT d FROM b)"
      })
  void marksKeepTheirNulls(String test) throws SQLException {
    String sql = "SELECT id, " + test + " FROM a";
    assertThat(plan(sql)).contains("RangeJoin");
    agreesWith("join_method = 'nested_loop'", sql);
  }

  @Test
  void aRangeJoinSpills() throws SQLException {
    execute(
        "CREATE TABLE big AS SELECT i AS lo, i + 2 AS hi, nullif(i % 1000, 0) AS y FROM generate_series(1, 60000) t(i)");
    for (String sql :
        List.of(
            "SELECT count(*), count(p.lo), count(q.lo), sum(q.y) FROM big p FULL JOIN big q ON p.lo * 2 BETWEEN q.lo AND q.hi",
            "SELECT m, count(*) FROM (SELECT (lo, y) IN (SELECT lo * 2, y * 2 FROM big) AS m FROM big) GROUP BY m")) {
      agreesWith("memory_limit = '1MB'", sql);
      execute("SET memory_limit = '1MB'");
      assertThat(plan("ANALYZE " + sql)).contains("RangeJoin", "spilled");
      execute("RESET memory_limit");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id, (SELECT y FROM b WHERE b.x = a.x ORDER BY b.id DESC LIMIT 1) FROM a",
        "SELECT id, (SELECT a.y + b.y FROM b WHERE b.y = a.y AND a.x > 9 ORDER BY x, id LIMIT 1 OFFSET 2) FROM a",
        "SELECT id, (SELECT 100 / b.y FROM b WHERE b.y = a.y + 1 ORDER BY id LIMIT 1) FROM a",
        "SELECT a.id, n FROM a LEFT JOIN LATERAL (SELECT id AS n FROM b WHERE b.y IS NOT DISTINCT FROM a.y ORDER BY d, id LIMIT 3) ON true",
        "SELECT id, x IN (SELECT x FROM b WHERE b.y = a.y ORDER BY id LIMIT 4) FROM a",
        "SELECT id FROM a WHERE EXISTS (SELECT 1 FROM b WHERE b.x % 50 = a.y OFFSET 11)",
        "SELECT a.id, r, t FROM a, LATERAL (SELECT rank() OVER (ORDER BY x) AS r, sum(x) OVER (PARTITION BY id % 2) AS t FROM b WHERE b.y = a.y)",
        "SELECT id, (SELECT sum(v) FROM (SELECT x AS v FROM b WHERE b.y = a.y UNION SELECT y FROM b WHERE b.x = a.y)) FROM a",
        "SELECT id, k, v FROM a, LATERAL (VALUES ('x', x), ('y', y), ('none', NULL)) t(k, v) WHERE v IS DISTINCT FROM 7",
        "SELECT id, (SELECT max(v) FROM (VALUES (x), (y)) t(v)) FROM a"
      })
  void correlatedSubqueriesAreJoined(String sql) throws SQLException {
    assertThat(plan(sql)).doesNotContain("CorrelatedJoin");
    agreesWith("rewrites = false", sql);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.x = b.x OR (b.x IS NULL AND a.x IS NULL)",
        "coalesce(a.x = b.x, a.x IS NULL AND b.x IS NULL)",
        "CASE WHEN a.x IS NULL THEN b.x IS NULL ELSE a.x = b.x END",
        "a.x = b.x OR coalesce(a.x, b.x) IS NULL"
      })
  void aNullSafeEqualityIsHashed(String condition) throws SQLException {
    String sql = JOINS.get(3).replace("#", condition);
    assertThat(plan(sql)).contains("HashJoin");
    agreesWith("rewrites = false", sql);
  }

  @Test
  void anEqualityThatIsTrueIsHashed() throws SQLException {
    String sql = JOINS.get(3).replace("#", "(a.x = b.x) IS TRUE");
    assertThat(plan(sql)).contains("HashJoin");
    agreesWith("rewrites = false", sql);
  }

  @Test
  void anOverlapOfExtremesSkipsNulls() throws SQLException {
    execute(
        "CREATE TABLE spans AS SELECT i, nullif(i % 999, 0) * 3 AS lo, nullif(i % 999, 7) * 3 + 4 AS hi FROM generate_series(1, 2000) t(i)");
    String sql =
        "SELECT p.i, count(q.i), sum(q.i) FROM spans p LEFT JOIN spans q ON least(p.hi, q.hi) > greatest(p.lo, q.lo) GROUP BY 1";
    assertThat(plan(sql)).contains("RangeJoin");
    agreesWith("join_method = 'nested_loop'", sql);
  }

  @Test
  void everyOrNarrowsTheSearch() throws SQLException {
    String condition = "(a.y = b.y OR b.y IS NULL) AND (a.x = b.x OR a.id = b.id)";
    assertThat(plan(JOINS.get(0).replace("#", condition)))
        .containsPattern("bounds: y = y AND x = x OR y = y AND id = id OR ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"EXISTS", "NOT EXISTS"})
  void aKeyWithFewValuesDoesNotPairAllItsRows(String test) throws SQLException {
    String sql =
        "SELECT id FROM a WHERE "
            + test
            + " (SELECT 1 FROM b WHERE b.id % 2 = a.id % 2 AND b.x > a.x)";
    assertThat(plan(sql)).doesNotContain("right semi", "right anti");
    agreesWith("join_method = 'nested_loop'", sql);
    String differs = sql.replace("b.x > a.x", "b.id % 2 + 0 * b.x <> a.y % 2");
    assertThat(plan(differs)).contains("RangeJoin");
    agreesWith("join_method = 'nested_loop'", differs);
  }

  @Test
  void longListsOfRowsAndParameters() throws SQLException {
    Random random = new Random(1);
    StringJoiner pairs = new StringJoiner(", ");
    for (int i = 0; i < 400; i++) {
      pairs.add("(" + random.nextInt(97) + ", " + random.nextInt(4) + ")");
    }
    agreesWith("rewrites = false", "SELECT id, (y, x % 4) IN (" + pairs + ") FROM a");
    String notIn = "SELECT id FROM a WHERE (y, x % 4) NOT IN (";
    agreesWith("rewrites = false", notIn + pairs + ")");
    List<String> expected =
        rows("SELECT id FROM a WHERE (y, x % 4) NOT IN (SELECT * FROM (VALUES " + pairs + "))");
    assertThat(withParameters(notIn + "#)", pairs.toString())).isNotEmpty().isEqualTo(expected);
    String single = "SELECT id, x IN (#), x NOT IN (#) FROM a";
    String list = "9, 3, 14, 3, 400, 77, 21, 250, 0";
    assertThat(withParameters(single, list)).isEqualTo(rows(single.replace("#", list)));
  }

  @Test
  void layersAreNotInlinedWithoutBound() throws SQLException {
    StringBuilder sql = new StringBuilder("WITH c0 AS (SELECT id AS v FROM a)");
    for (int layer = 1; layer <= 60; layer++) {
      sql.append(
          ", c%d AS (SELECT CASE WHEN v < 0 THEN v - 1 WHEN v > 0 THEN v + 1 ELSE v END AS v FROM c%d WHERE v > 0)"
              .formatted(layer, layer - 1));
    }
    assertThat(rows(sql + " SELECT min(v), max(v) FROM c60")).containsExactly("61 560");
  }

  /** Runs the query with a parameter for each number of the list, wherever it has a #. */
  private static List<String> withParameters(String sql, String list) throws SQLException {
    String[] numbers = list.replaceAll("\\D+", " ").trim().split(" ", -1);
    try (PreparedStatement statement =
        connection.prepareStatement(sql.replace("#", list.replaceAll("\\d+", "?")))) {
      for (int i = 0; i < statement.getParameterMetaData().getParameterCount(); i++) {
        statement.setInt(i + 1, Integer.parseInt(numbers[i % numbers.length]));
      }
      return sorted(statement.executeQuery());
    }
  }

  private static void agreesWith(String setting, String sql) throws SQLException {
    List<String> actual = rows(sql);
    execute("SET " + setting);
    try {
      assertThat(actual).as(sql).isEqualTo(rows(sql));
    } finally {
      execute("RESET " + setting.substring(0, setting.indexOf(' ')));
    }
  }

  private static void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private static String plan(String sql) throws SQLException {
    return String.join("\n", rows("EXPLAIN " + sql));
  }

  private static List<String> rows(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return sorted(statement.executeQuery(sql));
    }
  }

  private static List<String> sorted(ResultSet result) throws SQLException {
    List<String> rows = new ArrayList<>();
    while (result.next()) {
      StringJoiner row = new StringJoiner(" ");
      for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
        row.add(result.getString(column));
      }
      rows.add(row.toString());
    }
    Collections.sort(rows);
    return rows;
  }
}
