package io.ogive.tests.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Holds a table with indexes to its twin, which has none, as both change. */
final class IndexScanTest {
  private static final int ROWS = 40_000;
  private static final int GROUPS = 3000;
  private static final String COLUMNS =
      "a INTEGER, b INTEGER, s VARCHAR, d DOUBLE, w DECIMAL(30, 2)";

  private final Random random = new Random(6);
  private Connection connection;

  @BeforeEach
  void open() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:?threads=3");
    run("CREATE TABLE indexed (id BIGINT PRIMARY KEY, " + COLUMNS + ")");
    run("CREATE TABLE plain (id BIGINT NOT NULL, " + COLUMNS + ")");
    insert(1, ROWS);
    for (String key : List.of("a, b", "s", "d", "w")) {
      run("CREATE INDEX by_" + key.charAt(0) + " ON indexed (" + key + ")");
    }
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void indexesFindWhatScansFindUnderChanges() throws SQLException {
    int next = ROWS + 1;
    int throughIndexes = 0;
    for (int round = 0; round < 8; round++) {
      for (int query = 0; query < 20; query++) {
        List<Object> values = new ArrayList<>();
        String sql = "SELECT * FROM $ WHERE " + condition(values);
        if (random.nextBoolean()) {
          sql += " ORDER BY id";
        }
        assertThat(run(sql.replace("$", "indexed"), values.toArray()))
            .as("%s %s", sql, values)
            .containsExactlyInAnyOrderElementsOf(run(sql.replace("$", "plain"), values.toArray()));
        throughIndexes += plan(sql, values.toArray()).contains("IndexScan") ? 1 : 0;
      }
      for (int query = 0; query < 6; query++) {
        compareOrdered();
      }
      connection.setAutoCommit(round % 2 == 0);
      int added = round == 4 ? 10_000 : 1 + random.nextInt(300);
      insert(next, next + added - 1);
      next += added;
      for (String change : List.of("UPDATE $ SET b = b + 1, s = s || 'x'", "DELETE FROM $")) {
        List<Object> values = new ArrayList<>();
        compare(change + " WHERE " + condition(values), values.toArray());
      }
    }
    assertThat(throughIndexes).isGreaterThan(120);
  }

  @Test
  void aPreparedLookupFollowsTheTable() throws SQLException {
    try (PreparedStatement lookup =
        connection.prepareStatement("SELECT s, id, w, d, a, s FROM indexed WHERE id = ?")) {
      for (int step = 0; step < 60; step++) {
        long id = step % 10 == 0 ? -1 : 1 + random.nextInt(ROWS);
        lookup.setLong(1, id);
        for (String change : List.of("UPDATE $ SET s = 'new', a = NULL", "DELETE FROM $")) {
          assertThat(rows(lookup))
              .isEqualTo(run("SELECT s, id, w, d, a, s FROM plain WHERE id = ?", id));
          compare(change + " WHERE id = ?", id);
        }
        assertThat(rows(lookup)).isEmpty();
      }
      lookup.setObject(1, null);
      assertThat(rows(lookup)).isEmpty();
    }
  }

  @Test
  void aRangeThatProvesWideGivesWayToTheTableScan() throws SQLException {
    String sql = "SELECT count(*), sum(id) FROM $ WHERE a BETWEEN ? AND ?";
    for (int high : new int[] {3, GROUPS}) {
      compare(sql, 1, high);
      String plan = plan("ANALYZE " + sql, 1, high);
      assertThat(plan).contains("IndexScan");
      assertThat(plan.contains("switched to a table scan")).isEqualTo(high == GROUPS);
    }
  }

  @Test
  void anOrderedScanWhoseMatchesComeLateGivesWayToTheTableScan() throws SQLException {
    String sql = "SELECT id FROM $ WHERE d + 0 > 7000 OR id = 3 ORDER BY id LIMIT 5 OFFSET 1";
    compare(sql);
    compare(sql.replace("LIMIT 5", "LIMIT ?"), Long.MAX_VALUE);
    assertThat(plan("ANALYZE " + sql)).contains("switched to a table scan").doesNotContain("TopN");
  }

  private void insert(int first, int last) throws SQLException {
    compare(
        """
        INSERT INTO $ SELECT i, nullif(i * 7919 % 3001, 3000), nullif(i % 11, 0),
          'k' || nullif(i * 31 % 20011, 7), nullif(i % 39000, 9) / 4e0, (i * 13 % 20011) * 1.25
        FROM generate_series(CAST(? AS BIGINT), ?) AS g(i)""",
        first, last);
  }

  private String condition(List<Object> values) {
    int a = random.nextInt(GROUPS);
    int id = random.nextInt(ROWS);
    int b = random.nextInt(11);
    String text = "k" + (100 + random.nextInt(1900));
    return switch (random.nextInt(13)) {
      case 0 -> fill("id = ?", values, id);
      case 1 -> fill("id IN (?, ?, ?, NULL)", values, id, a, id);
      case 2 -> fill("a = ? AND b > ?", values, a, b);
      case 3 -> fill("a IN (?, ?) AND b IN (?, 3)", values, a, a + 2, b);
      case 4 -> fill("a > ? AND a <= ? AND b <> ?", values, a, a + random.nextInt(5) - 1, b);
      case 5 -> fill("a IS NULL AND b <= ?", values, b);
      case 6 -> fill("a = ? AND (b IS NULL OR b < ?)", values, a, b);
      case 7 -> fill("s = ?", values, text);
      case 8 -> fill("s LIKE ?", values, text + (random.nextBoolean() ? "%" : "_"));
      case 9 -> fill("s >= ? AND s < ?", values, text, text + "5");
      case 10 -> fill("d BETWEEN ? AND ?", values, id / 4, id / 4 + 9);
      case 11 -> fill("w >= ? AND w < ?", values, a * 5, a * 5 + 10);
      default -> fill("? = a AND id % 2 = 0 AND b IS NOT DISTINCT FROM ?", values, a, b);
    };
  }

  /** Gives each value as a parameter or as a literal, by chance. */
  private String fill(String template, List<Object> parameters, Object... values) {
    Iterator<Object> remaining = List.of(values).iterator();
    StringBuilder sql = new StringBuilder();
    for (int at = 0; at < template.length(); at++) {
      char character = template.charAt(at);
      if (character != '?') {
        sql.append(character);
      } else if (random.nextBoolean()) {
        parameters.add(remaining.next());
        sql.append('?');
      } else {
        Object value = remaining.next();
        sql.append(value instanceof String ? "'" + value + "'" : value);
      }
    }
    return sql.toString();
  }

  /** Only the sort keys are selected, because rows that tie may come in any order. */
  private void compareOrdered() throws SQLException {
    String direction = random.nextBoolean() ? " DESC" : "";
    String nulls = List.of("", " NULLS FIRST", " NULLS LAST").get(random.nextInt(3));
    String query =
        List.of(
                "SELECT a, b FROM $ ORDER BY a@#, b@",
                "SELECT a, b FROM $ WHERE a IN (5, 77, 900) ORDER BY a@, b@#",
                "SELECT b FROM $ WHERE a = 12 ORDER BY b@#",
                "SELECT s FROM $ WHERE b > 4 ORDER BY s@#",
                "SELECT d FROM $ WHERE d > 100 ORDER BY d@#",
                "SELECT * FROM $ ORDER BY id@#, s")
            .get(random.nextInt(6));
    compare(
        query.replace("@", direction).replace("#", nulls) + " LIMIT ? OFFSET " + random.nextInt(3),
        random.nextInt(8) == 0 ? 5000 : random.nextInt(120));
  }

  private void compare(String sql, Object... values) throws SQLException {
    assertThat(run(sql.replace("$", "indexed"), values))
        .as("%s %s", sql, List.of(values))
        .isEqualTo(run(sql.replace("$", "plain"), values));
  }

  private String plan(String sql, Object... values) throws SQLException {
    return run("EXPLAIN " + sql.replace("$", "indexed"), values).get(0);
  }

  private List<String> run(String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < values.length; i++) {
        statement.setObject(i + 1, values[i]);
      }
      return rows(statement);
    }
  }

  /** The rows of a query, or the count of a change. */
  private static List<String> rows(PreparedStatement statement) throws SQLException {
    if (!statement.execute()) {
      return List.of(String.valueOf(statement.getUpdateCount()));
    }
    List<String> rows = new ArrayList<>();
    try (ResultSet result = statement.getResultSet()) {
      while (result.next()) {
        StringBuilder row = new StringBuilder();
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.append(result.getString(column)).append('|');
        }
        rows.add(row.toString());
      }
    }
    return rows;
  }
}
