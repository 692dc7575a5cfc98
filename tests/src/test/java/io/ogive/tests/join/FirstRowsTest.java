package io.ogive.tests.join;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Row goals, from the SQL that sets them to the work that they save. */
final class FirstRowsTest {
  private static final int ROWS = 600_000;
  private static final String JOIN = "SELECT f.id, d.id FROM fact f JOIN dimension d ON d.id = f.k";
  private static Connection connection;

  @BeforeAll
  static void load() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:?threads=4");
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE fact AS SELECT i AS id, i % 1000 AS k FROM generate_series(1, "
              + ROWS
              + ") t(i); CREATE TABLE dimension AS SELECT i AS id FROM generate_series(0, 999) t(i)");
    }
  }

  @AfterAll
  static void close() throws SQLException {
    connection.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT id FROM fact OPTIMIZE FOR 20 ROWS                                  | 20
          SELECT id + 1 FROM fact optimize OPTIMIZE FOR 1 ROW                       | 1
          SELECT id FROM fact LIMIT 20 OFFSET 5                                     | 25
          SELECT id FROM fact LIMIT 500 OPTIMIZE FOR 7 ROWS                         | 7
          SELECT id FROM fact FETCH FIRST 3 ROWS ONLY                               | 3
          SELECT EXISTS (SELECT id FROM fact)                                       | 1
          SELECT id FROM fact UNION ALL SELECT k FROM fact OPTIMIZE FOR 9 ROWS      | 9 9
          SELECT count(k) FROM (SELECT k FROM fact LIMIT 4) t                       | 4
          SELECT id FROM fact                                                       | none
          SELECT id FROM fact ORDER BY k OPTIMIZE FOR 20 ROWS                       | none
          SELECT k FROM fact GROUP BY k LIMIT 20                                    | none
          """)
  void passesTheGoalDownAsFarAsRowsStream(String sql, String goals) throws SQLException {
    assertThat(scanGoals(text("EXPLAIN " + sql, 0))).isEqualTo(goals);
  }

  @Test
  void takesAGoalFromMaxRows() throws SQLException {
    assertThat(scanGoals(text("EXPLAIN SELECT id FROM fact", 50))).isEqualTo("50");
    try (PreparedStatement statement = connection.prepareStatement("EXPLAIN SELECT id FROM fact")) {
      for (int maxRows : new int[] {30, 0, 40}) {
        statement.setMaxRows(maxRows);
        assertThat(scanGoals(text(statement.executeQuery())))
            .isEqualTo(maxRows == 0 ? "none" : Integer.toString(maxRows));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1.5", "99999999999999999999"})
  void refusesAGoalThatIsNoCount(String count) {
    assertThatThrownBy(() -> text("SELECT 1 OPTIMIZE FOR " + count + " ROWS", 0))
        .hasMessageContaining("OPTIMIZE FOR needs a whole number");
  }

  @Test
  void returnsEveryRowInTheSameOrderUnderAGoal() throws SQLException {
    String sql = "SELECT id FROM fact WHERE k <> 3";
    assertThat(text(sql + " OPTIMIZE FOR 5 ROWS", 0).equals(text(sql, 0))).isTrue();
  }

  @Test
  void meetsASmallGoalWithOneSmallBatchOnOneWorker() throws SQLException {
    String plan = text("EXPLAIN ANALYZE " + JOIN + " LIMIT 100", 0);
    assertThat(plan).containsPattern("TableScan +\\(estimated 600,000 rows, actual 1\\d\\d,");
    assertThat(plan).doesNotContain("rows per worker");
  }

  /** The division fails on the last row, which a worker that finds no rows would soon reach. */
  @Test
  void readsNoFurtherThanThePhaseInWhichTheResultIsClosed() throws SQLException {
    String sql =
        "SELECT id FROM fact WHERE id + 1 / (" + ROWS + " - id) = 50000 OPTIMIZE FOR 1 ROW";
    assertThat(text(sql.replace("OPTIMIZE FOR 1 ROW", "LIMIT 1"), 0)).isEqualTo("50000");
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      assertThat(rows.next()).isTrue();
    }
    assertThatThrownBy(() -> text(sql, 0)).hasMessageContaining("division by zero");
  }

  /** Each worker would go on for minutes, as no later pair meets the condition. */
  @Test
  void closingEarlyStopsTheWorkers() throws SQLException {
    String sql =
        "SELECT a.id FROM fact a, fact b WHERE a.id > 0 AND a.id * b.id < 5000 OPTIMIZE FOR 100000 ROWS";
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      assertThat(rows.next()).isTrue();
    }
    assertThat(Thread.getAllStackTraces().values().stream().flatMap(Arrays::stream))
        .noneMatch(frame -> frame.getClassName().startsWith("io.ogive.exec.join"));
  }

  private static String scanGoals(String plan) {
    return Pattern.compile("TableScan (?:(?![├└]|row goal)[\\s\\S])*(?:row goal: first (\\d+))?")
        .matcher(plan)
        .results()
        .map(scan -> scan.group(1) == null ? "none" : scan.group(1))
        .collect(Collectors.joining(" "));
  }

  private static String text(String sql, int maxRows) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setMaxRows(maxRows);
      return text(statement.executeQuery(sql));
    }
  }

  private static String text(ResultSet rows) throws SQLException {
    StringJoiner lines = new StringJoiner("\n");
    while (rows.next()) {
      lines.add(rows.getString(1));
    }
    return lines.toString();
  }
}
