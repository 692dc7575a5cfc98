package io.ogive.tests.query;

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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Long lists, many layers and many rounds. The timeout only keeps a failure from being a hang. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
final class LongStatementsTest {
  /** Adds one to a positive value, and reads it five times. */
  private static final String STEP = "CASE WHEN v < 0 THEN v WHEN v = 0 THEN v ELSE v + 1 END";

  private Connection connection;

  @BeforeEach
  void open() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:");
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE t AS SELECT i AS id, i AS v FROM generate_series(1, 10) s(i)");
      statement.execute(
          "CREATE TABLE grid AS SELECT i, nullif(i % 5, 4) AS a, nullif(i / 5 % 5, 4)::text AS b,"
              + " nullif(i / 25, 4)::double precision AS c FROM generate_series(0, 124) s(i)");
    }
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  /** The oracle joins to the rows, and so compares them one by one. */
  @ParameterizedTest
  @ValueSource(strings = {"a, b, c", "a + 1, b || '', c * 2"})
  void aListOfRowsAgreesWithComparingEach(String subject) throws SQLException {
    Random random = new Random(7);
    for (int nullShare : new int[] {0, 2, 10}) {
      List<Object> values = new ArrayList<>();
      for (int field = 0; field < 3 * 40; field++) {
        int value = random.nextInt(4);
        values.add(random.nextInt(30) < nullShare ? null : field % 3 == 1 ? "" + value : value);
      }
      String marks = String.join(", ", Collections.nCopies(40, "(?, ?, ?)"));
      String rows =
          marks
              .replace("?", "%s")
              .formatted(
                  values.stream().map(v -> v instanceof String ? "'" + v + "'" : v).toArray());
      String oracle =
          ("(SELECT CASE WHEN bool_or(e) THEN true WHEN count(e) = count(*) THEN false END"
                  + " FROM (SELECT (%s) = (x, y, z) AS e FROM (VALUES %s) l(x, y, z)) p)")
              .formatted(subject, rows);
      for (String query :
          List.of(
              "SELECT %s FROM grid ORDER BY i",
              "SELECT i FROM grid WHERE %s ORDER BY i",
              "SELECT i FROM grid WHERE NOT %s ORDER BY i")) {
        List<String> expected = column(query.formatted(oracle));
        String in = query.formatted("(" + subject + ") IN (@)");
        assertThat(column(in.replace("@", rows))).isEqualTo(expected);
        assertThat(column(in.replace("@", marks), values.toArray())).isEqualTo(expected);
      }
    }
  }

  @Test
  void aListOfParametersKnowsNull() throws SQLException {
    String sql = "SELECT count(*) FROM grid WHERE a NOT IN (?, ?, ?, ?, ?, ?, ?, ?)";
    assertThat(column(sql, 0, 1, 1, 5, 6, 7, 8, 9)).containsExactly("50");
    assertThat(column(sql, 0, 1, 1, 5, 6, 7, 8, null)).containsExactly("0");
  }

  @Test
  void earlierFieldsGuardLaterOnes() throws SQLException {
    // Both 1 and 4 are listed, but not together.
    String sql =
        "SELECT count(*) FROM t x, t y WHERE (x.id, y.id, 12 / (x.id * 10 + y.id - 14)) IN"
            + " ((1, 1, -4), (2, 4, 1), (3, 3, 0), (4, 4, 7), (5, 5, 7), (6, 6, 7), (7, 7, 7), (8, 8, 7))";
    assertThat(column(sql)).containsExactly("3");
    assertThat(String.join("\n", column("EXPLAIN " + sql))).contains("8 in all");
  }

  @Test
  void layersOfComputedColumnsStaySmall() throws SQLException {
    String layer = "(SELECT " + STEP + " AS v FROM @) l";
    assertThat(column("SELECT sum(v) FROM " + nest(50, layer, "t") + " WHERE v > 51"))
        .containsExactly("504");
    for (String inner : List.of("o.v + 0 * v AS v", "max(v) AS v")) {
      String rows = nest(50, layer, "(SELECT " + inner + " FROM t WHERE t.id = o.id) l");
      assertThat(column("SELECT sum((SELECT v FROM " + rows + ")) FROM t o"))
          .containsExactly("555");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nullif(@, 0)",
        "CASE @ WHEN 0 THEN 0 WHEN v THEN v END",
        "CASE WHEN @ BETWEEN 1 AND v THEN v END",
        "CASE WHEN @ IN (v, id + 20) THEN v END"
      })
  void nestedOperandsAreComputedOnce(String form) throws SQLException {
    String value = nest(40, form, "v");
    assertThat(
            column("SELECT %s FROM t WHERE id > 8 GROUP BY %s ORDER BY 1".formatted(value, value)))
        .containsExactly("9", "10");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id, v + 1 AS v FROM @ WHERE v <> 0",
        "SELECT a.id, a.v + 1 AS v FROM @ a JOIN t ON t.id = a.v - a.v + a.id",
        "SELECT id, v + 1 AS v FROM @ WHERE id < 4 UNION ALL SELECT id, v + 1 FROM @ WHERE id >= 4"
      })
  void aChainOfCtesIsPlannedInPieces(String item) throws SQLException {
    assertThat(column(chain(140, "SELECT * FROM t", item) + "SELECT sum(v) FROM c140"))
        .containsExactly("1455");
  }

  @Test
  void aLongChainKeepsItsGuards() throws SQLException {
    String sql = chain(30, "SELECT id, 6 / (id - 1) AS v FROM t", "SELECT id, v FROM @");
    assertThat(column(sql + "SELECT sum(v) FROM c30 WHERE id - 1 > 0")).containsExactly("14");
  }

  @Test
  void aRecursionReadsItsTableOnce() throws SQLException {
    List<String> plan =
        column(
            "EXPLAIN ANALYZE WITH RECURSIVE r(n) AS"
                + " (SELECT 0 UNION ALL SELECT i FROM r JOIN grid ON i - 1 = n) SELECT count(*) FROM r");
    List<String> lines = String.join("\n", plan).lines().toList();
    assertThat(lines).anyMatch(line -> line.contains("Retain"));
    assertThat(lines).anyMatch(line -> line.contains("in 125 runs"));
    assertThat(lines)
        .filteredOn(line -> line.contains("TableScan"))
        .singleElement()
        .asString()
        .doesNotContain("runs");
  }

  private static String chain(int items, String first, String item) {
    return IntStream.rangeClosed(1, items)
        .mapToObj(at -> ", c%d AS (%s)".formatted(at, item.replace("@", "c" + (at - 1))))
        .collect(Collectors.joining("", "WITH c0 AS (" + first + ")", " "));
  }

  private static String nest(int layers, String layer, String innermost) {
    return layers == 0 ? innermost : layer.replace("@", nest(layers - 1, layer, innermost));
  }

  private List<String> column(String sql, Object... parameters) throws SQLException {
    List<String> values = new ArrayList<>();
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int at = 0; at < parameters.length; at++) {
        statement.setObject(at + 1, parameters[at]);
      }
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          values.add(rows.getString(1));
        }
      }
    }
    return values;
  }
}
