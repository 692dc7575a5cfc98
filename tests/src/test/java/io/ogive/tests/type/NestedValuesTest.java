package io.ogive.tests.type;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Array;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Struct;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Arrays, structs and binary strings, in stored segments and through the driver. */
final class NestedValuesTest {
  /** Values whose text is kept beside them: empty, long, NULL and holding NULLs. */
  private static final String ROWS =
      """
      CREATE TABLE texts AS SELECT i,
        CASE WHEN i % 11 > 0 AND i NOT BETWEEN 4000 AND 6500 THEN
          '{' || rtrim(repeat('t' || i % 7 || ',', CASE WHEN i = 77 THEN 5000 ELSE i % 4 END)
              || CASE WHEN i > 8000 THEN 'NULL,u' || i ELSE '' END, ',') || '}' END AS tags,
        CASE WHEN i % 13 > 0 THEN
          '{''n'': ' || i % 50 || ', ''grid'': {{' || i || '},NULL,{' || repeat('1,', i % 3) || 'NULL}}}' END AS item,
        CASE WHEN i % 17 > 0 THEN '\\xff00' || repeat(md5(i::text), i % 3) END AS raw
      FROM generate_series(1, 9000) s(i)""";

  private static final String DIFFERENCES =
      """
      SELECT count(*), count(*) FILTER (WHERE (n.tags::text, n.item::text, n.raw::text) IS DISTINCT FROM (t.tags, t.item, t.raw))
      FROM texts t JOIN nested n USING (i)""";

  @TempDir private Path folder;

  @Test
  void segmentsKeepThem() throws SQLException {
    String url = "jdbc:ogive:" + folder.resolve("nested.ogive");
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.execute(ROWS);
      statement.execute(
          "CREATE TABLE nested (i INT PRIMARY KEY, tags TEXT[], item STRUCT(n INT, grid INT[][]), raw BYTEA)");
      statement.execute(
          "INSERT INTO nested SELECT i, tags::text[], item::STRUCT(n INT, grid INT[][]), raw::bytea FROM texts");
      statement.execute("ALTER TABLE nested ADD COLUMN added INT[] DEFAULT '{1,NULL}'");
      statement.execute("ALTER TABLE nested ADD COLUMN absent STRUCT(s TEXT)");
      statement.execute("DELETE FROM nested WHERE i % 100 = 5");
      statement.execute("UPDATE nested SET added = '{}' WHERE i = 3");
      statement.execute("UPDATE nested SET tags = tags[1:], raw = raw || ''");
      assertThat(row(statement, DIFFERENCES)).isEqualTo("8910|0");
    }
    try (Connection connection = DriverManager.getConnection(url + "?memory_limit=1MB");
        Statement statement = connection.createStatement()) {
      assertThat(row(statement, DIFFERENCES)).isEqualTo("8910|0");
      assertThat(row(statement, DIFFERENCES + " WHERE n.i % 70 = 7")).isEqualTo("129|0");
      assertThat(row(statement, "SELECT tags, raw, added, absent FROM nested WHERE i = 8001"))
          .isEqualTo("{t0,NULL,u8001}|\\xff00|{1,NULL}|null");
      assertThat(
              row(
                  statement,
                  "SELECT count(DISTINCT tags), count(DISTINCT item), count(DISTINCT raw) FROM nested"))
          .isEqualTo(
              row(
                  statement,
                  "SELECT count(DISTINCT tags), count(DISTINCT item), count(DISTINCT raw) FROM texts WHERE i % 100 <> 5"));
    }
  }

  @Test
  void theDriverBindsAndReadsThem() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:");
        Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE t (a BIGINT[], g INT[][], s STRUCT(x DATE, y TEXT), b BYTEA, words TEXT)");
      try (PreparedStatement insert =
          connection.prepareStatement("INSERT INTO t VALUES (?, ?, ?, ?, ?)")) {
        insert.setArray(1, connection.createArrayOf("int8", new Integer[] {7, null}));
        insert.setObject(2, new int[][] {{1}, {2, 3}});
        insert.setObject(
            3,
            connection.createStruct(
                "any", new Object[] {java.sql.Date.valueOf("2030-01-02"), null}));
        insert.setBytes(4, new byte[] {-1, 0});
        insert.setBytes(5, "été".getBytes(UTF_8));
        insert.execute();
        insert.setBytes(5, new byte[] {-1});
        assertThatThrownBy(insert::execute).hasMessageContaining("not UTF-8");
      }
      try (PreparedStatement among =
          connection.prepareStatement(
              "SELECT array_agg(i ORDER BY i) FROM generate_series(1, 9) s(i) WHERE i = ANY (?)")) {
        for (Object values :
            List.of(
                new long[] {8, 2, 77},
                List.of(2, 8),
                "{2,8,NULL}",
                connection.createArrayOf("int", new Integer[] {8, 2}))) {
          among.setObject(1, values);
          try (ResultSet found = among.executeQuery()) {
            assertThat(found.next()).isTrue();
            assertThat(found.getString(1)).isEqualTo("{2,8}");
          }
        }
      }
      assertThat(row(statement, "SELECT {limit: {'d': 1}}")).isEqualTo("{'limit': {'d': 1}}");
      try (ResultSet row = statement.executeQuery("SELECT * FROM t")) {
        assertThat(row.next()).isTrue();
        Array array = row.getArray("a");
        assertThat(array.getArray()).isEqualTo(new Long[] {7L, null});
        assertThat(array.getBaseTypeName()).isEqualTo("BIGINT");
        ResultSet elements = array.getResultSet(2, 5);
        assertThat(elements.next()).isTrue();
        assertThat(elements.getInt("INDEX")).isEqualTo(2);
        assertThat(row.getArray("g").getArray()).isEqualTo(new Integer[][] {{1}, {2, 3}});
        assertThat(row.getObject("g", long[][].class)).isEqualTo(new long[][] {{1}, {2, 3}});
        assertThatThrownBy(() -> row.getObject("a", long[].class)).hasMessageContaining("NULL");
        assertThat(((Struct) row.getObject("s")).getAttributes())
            .containsExactly(java.sql.Date.valueOf("2030-01-02"), null);
        assertThat(row.getBytes("b")).containsExactly(-1, 0);
        assertThat(row.getString("words")).isEqualTo("été");
      }
    }
  }

  private static String row(Statement statement, String query) throws SQLException {
    try (ResultSet result = statement.executeQuery(query)) {
      assertThat(result.next()).isTrue();
      StringJoiner row = new StringJoiner("|");
      for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
        row.add(result.getString(column));
      }
      return row.toString();
    }
  }
}
