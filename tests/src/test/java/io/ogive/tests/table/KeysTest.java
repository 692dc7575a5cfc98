package io.ogive.tests.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys and indexes through JDBC, in a file. */
final class KeysTest {
  @TempDir Path folder;

  private Connection open() throws SQLException {
    return DriverManager.getConnection("jdbc:ogive:" + folder.resolve("keys.ogive"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void keysSurviveReopening(boolean clustered) throws SQLException {
    try (Connection connection = open();
        Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE t (gone INTEGER UNIQUE, id BIGINT PRIMARY KEY, name VARCHAR)");
      statement.execute("INSERT INTO t SELECT n, n, 'n' || n FROM generate_series(1, 50000) s(n)");
      statement.execute("CREATE UNIQUE INDEX by_name ON t (name)");
      statement.execute("CREATE INDEX ON t (name, id)");
      statement.execute("ALTER TABLE t DROP COLUMN gone");
      if (clustered) {
        statement.execute("CLUSTER t BY (name)");
      }
      statement.execute("INSERT INTO t VALUES (0, 'late')");
      statement.execute("DELETE FROM t WHERE id = 7");
    }
    try (Connection connection = open();
        Statement statement = connection.createStatement()) {
      DatabaseMetaData metadata = connection.getMetaData();
      assertThat(column(metadata.getPrimaryKeys(null, null, "t"), "COLUMN_NAME"))
          .containsExactly("id");
      assertThat(column(metadata.getIndexInfo(null, null, "t", false, false), "INDEX_NAME"))
          .containsExactly("by_name", "t_pkey", "t_name_id_idx", "t_name_id_idx");
      assertDuplicate(
          () -> statement.execute("INSERT INTO t VALUES (41234, 'new')"), "t_pkey", "41234");
      assertDuplicate(
          () -> statement.execute("INSERT INTO t VALUES (-1, 'late')"), "by_name", "late");
      assertThat(statement.executeUpdate("INSERT INTO t VALUES (7, 'n7')")).isOne();
      statement.execute("CHECK DATABASE");
    }
  }

  @Test
  void aBatchWithADuplicateChangesNothing() throws SQLException {
    try (Connection connection = open();
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE t (id INTEGER PRIMARY KEY)");
      try (PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?)")) {
        for (int id : new int[] {5, 61, 7, 61}) {
          insert.setInt(1, id);
          insert.addBatch();
        }
        assertDuplicate(insert::executeBatch, "t_pkey", "61");
      }
      assertThat(column(statement.executeQuery("SELECT id FROM t"), "id")).isEmpty();
    }
  }

  /** The first keys are in order but for one, at the edge of a batch or within one. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "CASE n WHEN 2048 THEN 5 ELSE n END",
        "CASE n WHEN 199999 THEN 5 ELSE n END",
        "'a long prefix ' || CASE n WHEN 3000 THEN 1000005 ELSE 1000000 + n END",
        "'key ' || n * 7919 % 199999"
      })
  void aBuildInLittleMemoryFindsTheOneDuplicate(String key) throws SQLException {
    try (Connection connection = open();
        Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE t AS SELECT n, " + key + " AS k FROM generate_series(0, 199999) s(n)");
      statement.execute("SET memory_limit = '1MB'");
      assertDuplicate(() -> statement.execute("ALTER TABLE t ADD UNIQUE (k)"), "t_k_key");
      statement.execute("DELETE FROM t WHERE n IN (0, 5)");
      statement.execute("ALTER TABLE t ADD UNIQUE (k)");
      assertDuplicate(
          () -> statement.execute("INSERT INTO t SELECT * FROM t WHERE n = 150000"), "t_k_key");
    }
  }

  private static void assertDuplicate(ThrowingCallable action, String... words) {
    assertThatThrownBy(action)
        .hasMessageContainingAll(words)
        .isInstanceOfSatisfying(
            SQLException.class, failure -> assertThat(failure.getSQLState()).isEqualTo("23505"));
  }

  private static List<String> column(ResultSet rows, String name) throws SQLException {
    try (rows) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getString(name));
      }
      return values;
    }
  }
}
