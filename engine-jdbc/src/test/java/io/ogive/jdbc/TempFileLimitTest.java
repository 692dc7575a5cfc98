package io.ogive.jdbc;

import static io.ogive.jdbc.Jdbc.assertFails;
import static io.ogive.jdbc.Jdbc.execute;
import static io.ogive.jdbc.Jdbc.query;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TempFileLimitTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT i FROM t ORDER BY -i OFFSET 199999",
        "SELECT count(*) FROM t a JOIN t b USING (i)",
        "SELECT count(*) FROM (SELECT DISTINCT i * 7919 FROM t) d",
        "SELECT max(r) FROM (SELECT rank() OVER (ORDER BY -i) AS r FROM t) w",
        "WITH RECURSIVE r AS (SELECT i FROM t UNION SELECT i FROM r) SELECT count(*) FROM r",
        "CREATE TABLE u AS SELECT i FROM t ORDER BY -i",
        "CREATE INDEX ON t (i DESC)"
      })
  void whateverSpillsStopsAtTheLimit(String sql) throws Exception {
    try (Connection connection =
        DriverManager.getConnection("jdbc:ogive:" + folder.resolve("db") + "?auto_analyze=false")) {
      execute(
          connection,
          """
          CREATE TABLE t AS SELECT i * 104729 % 1000000007 AS i FROM generate_series(1::BIGINT, 200000) s(i);
          SET memory_limit = '2MB';
          SET temp_file_limit = '64kB'""");
      assertFails("53400", () -> execute(connection, sql + "; SELECT 1"));
      try (Stream<Path> files = Files.list(folder)) {
        assertThat(files).noneMatch(file -> file.toString().contains("-spill-"));
      }
      execute(connection, "RESET temp_file_limit; " + sql + "; SELECT 1");
    }
  }

  @Test
  void showGivesTheLimitInForce() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:?temp_file_limit=-1")) {
      execute(connection, "SET temp_file_limit = auto");
      assertThat(query(connection, "SHOW temp_file_limit")).matches("[0-9]+[MGT]B");
      execute(connection, "RESET temp_file_limit");
      assertThat(query(connection, "SHOW temp_file_limit")).isEqualTo("-1");
      assertFails("22023", () -> execute(connection, "SET temp_file_limit = 'plenty'"));
    }
  }
}
