package io.ogive.tests.join;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The order in which index joins return rows, and the rows that they return after giving up. */
final class IndexJoinTest {
  private static final String PADDED =
      "SELECT id, serial FROM visits LEFT JOIN items ON visits.item = items.item AND serial % 3 > 0";

  private Connection connection;

  @BeforeEach
  void load() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:?threads=4");
    execute(
        """
        CREATE TABLE items AS SELECT i AS item, i * 7919 % 40009 * 2654435761 AS serial FROM generate_series(1, 40000) t(i);
        CREATE UNIQUE INDEX ON items (item);
        CREATE TABLE visits AS
        SELECT i AS id, CASE WHEN i % 101 = 0 THEN NULL WHEN i % 3 > 0 THEN 30000 + i % 50 ELSE i * 7 % 45000 END AS item
        FROM generate_series(1, 70000) t(i)""");
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void keepsUnmatchedRowsInTheirPlaces() throws SQLException {
    execute("SET join_method = 'index'");
    assertThat(plan(PADDED)).contains("IndexJoin");
    assertThat(
            rows(PADDED).stream()
                .map(row -> Integer.valueOf(row.substring(0, row.indexOf(' '))))
                .toList())
        .hasSize(70_000)
        .isSorted();
  }

  @ParameterizedTest
  @CsvSource({"64MB, IndexJoin", "256KB, FilteredIndexJoin"})
  void returnsEachRowOnceAcrossASwitchToHashing(String pool, String operator) throws SQLException {
    execute("SET join_method = 'hash'");
    List<String> expected = sortedRows(PADDED);
    execute("SET join_method = 'auto'; SET buffer_pool_size = '" + pool + "'");
    String sql = PADDED + " OPTIMIZE FOR 200 ROWS";
    assertThat(plan("ANALYZE " + sql)).startsWith(operator).contains("switched to a hash join");
    assertThat(sortedRows(sql)).isEqualTo(expected);
    assertThat(rows(PADDED + " LIMIT 40000 OPTIMIZE FOR 200 ROWS")).hasSize(40_000);
  }

  @ParameterizedTest
  @CsvSource({"index, FilteredIndexJoin", "nested_loop, NestedLoopJoin"})
  void startsWithTheHottestKeys(String method, String operator) throws SQLException {
    execute(
        "SET buffer_pool_size = '256KB'; SET memory_limit = '1MB'; SET join_method = '"
            + method
            + "'");
    String sql =
        "SELECT visits.item, serial FROM visits LEFT JOIN items ON visits.item = items.item LIMIT 300";
    assertThat(plan(sql)).contains(operator, "phase1: ");
    // Two thirds of all rows have the hot keys.
    assertThat(rows(sql).stream().filter(row -> row.matches("300[0-4][0-9] .*")).count())
        .isGreaterThan(240);
    assertThat(rows(sql)).noneMatch(row -> row.startsWith("null"));
  }

  /** Example 2.1 of Donjerkovic and Ramakrishnan, with each value on a page of its own. */
  @Test
  void startsAChainWithItsCommonestPair() throws SQLException {
    execute(
        """
        CREATE TABLE pairs AS SELECT 7000 * a AS a, 7000 * b AS b
        FROM generate_series(1, 1000) t(i),
             (VALUES (1, 1), (1, 2), (1, 3), (2, 4), (2, 4), (3, 5), (4, 5), (5, 5)) v(a, b);
        SET buffer_pool_size = '256KB';
        SET join_method = 'index'""");
    String sql =
        "SELECT a, b, x.serial > y.serial FROM pairs LEFT JOIN items x ON a = x.item LEFT JOIN items y ON b = y.item";
    assertThat(plan(sql)).contains("shared with the join below");
    List<String> rows = rows(sql);
    assertThat(rows).hasSize(8000);
    assertThat(rows.subList(0, 2000)).containsOnly("14000 28000 false");
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private String plan(String sql) throws SQLException {
    return String.join("\n", rows("EXPLAIN " + sql));
  }

  private List<String> sortedRows(String sql) throws SQLException {
    return rows(sql).stream().sorted().toList();
  }

  private List<String> rows(String sql) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      int columns = result.getMetaData().getColumnCount();
      while (result.next()) {
        StringJoiner row = new StringJoiner(" ");
        for (int column = 1; column <= columns; column++) {
          row.add(result.getString(column));
        }
        rows.add(row.toString());
      }
    }
    return rows;
  }
}
