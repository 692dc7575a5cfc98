package io.ogive.tests.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ogive.core.setting.Limits;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What scripts cannot state: a result's column names, and statements of extreme shapes. */
final class FrontEndTest {
  private Connection connection;

  @BeforeEach
  void open() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:");
    try (Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE t (Id INTEGER PRIMARY KEY, n INTEGER)");
      statement.execute("INSERT INTO t VALUES (1, 5), (2, 99999), (3, NULL)");
    }
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void namesColumnsAsPostgresDoes() throws SQLException {
    assertThat(labels("SELECT ID, n AS \"A b\", n + 1, 2, abs(n), n::text, '1'::bigint FROM t"))
        .containsExactly("Id", "A b", "?column?", "?column?", "abs", "n", "bigint");
    assertThat(labels("SELECT count(*), count(n), (SELECT max(n) FROM t) FROM t"))
        .containsExactly("count", "count", "max");
    assertThat(labels("SELECT * FROM t a JOIN t b USING (n)")).containsExactly("n", "Id", "Id");
  }

  @Test
  void aKeyIsNeverNullUnlessAnOuterJoinPadsIt() throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows =
            statement.executeQuery("SELECT a.id, b.id FROM t a LEFT JOIN t b ON a.n = b.id")) {
      assertThat(rows.getMetaData().isNullable(1)).isEqualTo(ResultSetMetaData.columnNoNulls);
      assertThat(rows.getMetaData().isNullable(2)).isEqualTo(ResultSetMetaData.columnNullable);
    }
  }

  @Test
  void locatesAMissingFile() {
    assertThatThrownBy(() -> first("SELECT 1 FROM t, 'no-such-file.csv'"))
        .hasMessageEndingWith("does not exist (line 1, column 18)");
  }

  @Test
  void runsLongFlatStatements() throws SQLException {
    assertThat(first("SELECT count(*) FROM t WHERE " + list(10_000, " OR ", i -> "n = " + i)))
        .isEqualTo(1);
    assertThat(first("SELECT count(*) FROM t WHERE n IN (" + list(100_000, ",", i -> "" + i) + ")"))
        .isEqualTo(2);
    assertThat(
            first("SELECT count(*) FROM (" + list(1_100, " UNION ALL ", i -> "SELECT " + i) + ")"))
        .isEqualTo(1_100);
  }

  /** Binding each level twice would exceed the limit on a statement's SELECTs. */
  @ParameterizedTest
  @CsvSource({
    "'SELECT max(y.id) FROM t x LEFT JOIN t y ON y.id = (', ')', 1",
    "'SELECT n + (', ') FROM t WHERE id = 1 GROUP BY id', 81",
    "'SELECT (SELECT sum(x.n)) + (', ') FROM t x WHERE id = 1 GROUP BY id', 81"
  })
  void nestingDoesNotDoubleTheBinding(String before, String after, long expected)
      throws SQLException {
    assertThat(first(nest(16, before, "SELECT 1", after))).isEqualTo(expected);
  }

  @Test
  void runsNestingUpToTheLimit() throws SQLException {
    int depth = Limits.NESTING_DEPTH;
    assertThat(first("SELECT " + nest(depth, "(1 + ", "n", ")") + " FROM t WHERE id = 1"))
        .isEqualTo(5 + depth);
    assertThat(first("SELECT count(*) FROM " + nest(depth, "(SELECT * FROM ", "t", ")")))
        .isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      ignoreLeadingAndTrailingWhitespace = false,
      value = {
        "(|)",
        "NOT |",
        "- |",
        "abs(|)",
        "(SELECT |)",
        "CASE WHEN TRUE THEN | END",
        "| + 1",
        "|::int"
      })
  void refusesDeeperNesting(String before, String after) {
    String deep = nest(20_000, Objects.toString(before, ""), "1", Objects.toString(after, ""));
    assertRefused("SELECT " + deep, "54001", "deeper than the limit");
  }

  @Test
  void refusesWhatDoublesWithEachLevel() {
    String rows = nest(40, "((n, 1 / ", "n", ") IN ((1, 2), (3, 4)))::int");
    assertRefused("SELECT " + rows + " FROM t", "54001", "written out");
    String chain =
        list(
            40,
            "",
            i -> ", w%s AS NOT MATERIALIZED (SELECT 1 FROM w%s a, w%s b)".formatted(i + 1, i, i));
    assertRefused("WITH w0 AS (SELECT 1)" + chain + " SELECT * FROM w40", "54001", "written out");
  }

  @Test
  void testsForNullAboveProjectionsThatEachUseAColumnTwice() throws SQLException {
    String squares =
        nest(60, "(SELECT n * n AS n FROM ", "generate_series(1, 1) AS s(n)", ") AS s");
    assertThat(first("SELECT count(*) FROM " + squares + " WHERE n IS NOT NULL")).isOne();
  }

  @Test
  void refusesTooManyTablesOrColumns() {
    assertRefused("SELECT 1 FROM " + list(129, ", ", i -> "t t" + i), "54000", "128 tables");
    assertRefused("SELECT " + list(4_097, ", ", i -> "n") + " FROM t", "54000", "4096 columns");
  }

  @Test
  void saysWhereAnUnclosedTokenBegins() {
    assertRefused("SELECT 1,\n  'abc", "42601", "a string is not closed (line 2, column 3)");
    assertRefused("SELECT \"abc", "42601", "a quoted name is not closed (line 1, column 8)");
    assertRefused("SELECT 1 /* abc", "42601", "a comment is not closed");
  }

  private void assertRefused(String sql, String state, String words) {
    assertThatThrownBy(() -> first(sql))
        .isInstanceOfSatisfying(
            SQLException.class, failure -> assertThat(failure.getSQLState()).isEqualTo(state))
        .hasMessageContaining(words);
  }

  private long first(String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      assertThat(rows.next()).isTrue();
      return rows.getLong(1);
    }
  }

  private List<String> labels(String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      List<String> labels = new ArrayList<>();
      for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
        labels.add(rows.getMetaData().getColumnLabel(i));
      }
      return labels;
    }
  }

  private static String list(int items, String separator, IntFunction<String> item) {
    return IntStream.range(0, items).mapToObj(item).collect(Collectors.joining(separator));
  }

  private static String nest(int depth, String before, String core, String after) {
    return before.repeat(depth) + core + after.repeat(depth);
  }
}
