package io.ogive.tests.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Materialized views in a database's files, and as several connections see them. */
class StoredViewsTest {
  private static final String STATES =
      "SELECT table_name, status FROM information_schema.materialized_views ORDER BY 1";

  private static final String QUERY = "SELECT n % 3 AS k, sum(n) AS total FROM grows GROUP BY 1";

  @TempDir Path folder;

  private Sql open(String name) throws SQLException {
    return new Sql("jdbc:ogive:" + folder.resolve(name), folder);
  }

  private static String insert(int first, int last) {
    return "INSERT INTO grows SELECT * FROM generate_series(" + first + ", " + last + ")";
  }

  private static void create(Sql sql) throws SQLException {
    sql.run("CREATE TABLE grows (n INTEGER)", insert(1, 10));
    sql.run("CREATE MATERIALIZED VIEW sums AS " + QUERY);
  }

  @Test
  void rowsAndStalenessSurviveACrashABackupAndAReopening() throws IOException, SQLException {
    try (Sql sql = open("db")) {
      create(sql);
      sql.run(
          "CREATE TABLE shrinks AS SELECT * FROM grows",
          "CREATE MATERIALIZED VIEW counted AS SELECT count(*) FROM shrinks",
          "CREATE MATERIALIZED VIEW was_stored AS SELECT 1 AS one",
          "CHECKPOINT",
          "CREATE INDEX ON sums (k)",
          "CREATE MATERIALIZED VIEW above AS SELECT max(total) FROM sums",
          "CREATE MATERIALIZED VIEW empty AS SELECT * FROM grows WITH NO DATA",
          "UPDATE shrinks SET n = 0 WHERE n = 1",
          "CREATE MATERIALIZED VIEW fresh AS SELECT min(n) FROM shrinks",
          insert(11, 20),
          "BEGIN",
          "DROP MATERIALIZED VIEW was_stored",
          "CREATE VIEW was_stored AS SELECT 2 AS two",
          "COMMIT",
          "BACKUP TO '~/backup'",
          "BEGIN",
          "REFRESH MATERIALIZED VIEW sums");
      // The files of an open database are what a crash would leave.
      Files.copy(folder.resolve("db"), folder.resolve("crashed"));
      Files.copy(folder.resolve("db-redo"), folder.resolve("crashed-redo"));
    }
    for (String name : List.of("crashed", "backup", "db")) {
      try (Sql sql = open(name)) {
        assertThat(sql.rows(STATES))
            .as(name)
            .containsExactly(
                "above|source stale",
                "counted|changed",
                "empty|unpopulated",
                "fresh|current",
                "sums|appended");
        assertThat(sql.text("SELECT sum(total), min(two) FROM sums, was_stored")).isEqualTo("55|2");
        assertThat(sql.text("EXPLAIN REFRESH MATERIALIZED VIEW sums")).contains("NewRowsScan");
        sql.run("REFRESH MATERIALIZED VIEW sums", "CHECK DATABASE");
        assertThat(sql.rows("TABLE sums")).containsExactlyInAnyOrder("0|63", "1|70", "2|77");
      }
    }
  }

  @Test
  void aRefreshFindsTheNewRowsAmongSegmentsAndDeletedRows() throws SQLException {
    try (Sql sql = open("db")) {
      create(sql);
      sql.run(insert(11, 30_000), "DELETE FROM grows WHERE n % 7 = 0");
      sql.run("REFRESH MATERIALIZED VIEW sums", "CREATE INDEX ON grows (n)");
      try (PreparedStatement refresh =
          sql.connection().prepareStatement("REFRESH MATERIALIZED VIEW sums")) {
        for (String between : List.of("ANALYZE", "CHECKPOINT", "VACUUM")) {
          sql.run(insert(1, 5), insert(1, 20_000), between, insert(7, 9));
          assertThat(sql.text("EXPLAIN REFRESH MATERIALIZED VIEW sums")).contains("NewRowsScan");
          refresh.execute();
          refresh.execute();
          List<String> stored = sql.rows("TABLE sums");
          sql.run("SET rewrites = false");
          assertThat(stored).containsExactlyInAnyOrderElementsOf(sql.rows(QUERY));
          sql.run("RESET rewrites");
        }
      }
    }
  }

  @Test
  void eachSnapshotHasItsOwnAnswerThoughThePlansAreCached() throws SQLException {
    try (Sql writer = open("db");
        Sql reader = open("db")) {
      create(writer);
      String total = "SELECT sum(n) FROM grows";
      reader.run("BEGIN");
      assertThat(reader.text(STATES)).isEqualTo("sums|current");
      assertThat(reader.text(total)).isEqualTo("55");
      writer.run(insert(11, 11));
      assertThat(writer.text(STATES)).isEqualTo("sums|appended");
      assertThat(writer.text(total)).isEqualTo("66");
      assertThat(reader.text(STATES)).isEqualTo("sums|current");
      assertThat(reader.text(total)).isEqualTo("55");
      reader.run("COMMIT");
      writer.run("BEGIN", "REFRESH MATERIALIZED VIEW sums");
      assertThat(writer.text(STATES)).isEqualTo("sums|current");
      assertThat(reader.text(STATES)).isEqualTo("sums|appended");
      assertThat(reader.text(total)).isEqualTo("66");
    }
  }

  @Test
  void theDriverListsThemAsATypeOfTheirOwn() throws SQLException {
    try (Sql sql = open("db")) {
      create(sql);
      sql.run("CREATE INDEX by_k ON sums (k)");
      DatabaseMetaData metadata = sql.connection().getMetaData();
      assertOnly(
          metadata.getTables(null, null, "%", new String[] {"TABLE"}), "TABLE_NAME", "grows");
      assertOnly(metadata.getTables(null, null, "sums", null), "TABLE_TYPE", "MATERIALIZED VIEW");
      assertOnly(metadata.getColumns(null, null, "sums", "t%"), "COLUMN_NAME", "total");
      assertOnly(metadata.getIndexInfo(null, null, "sums", false, true), "INDEX_NAME", "by_k");
    }
  }

  private static void assertOnly(ResultSet rows, String column, String value) throws SQLException {
    try (rows) {
      assertThat(rows.next()).isTrue();
      assertThat(rows.getString(column)).isEqualTo(value);
      assertThat(rows.next()).isFalse();
    }
  }
}
