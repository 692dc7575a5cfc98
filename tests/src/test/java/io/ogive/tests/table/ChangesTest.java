package io.ogive.tests.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** UPDATE, DELETE and ALTER TABLE as an application sees them, in a database file. */
final class ChangesTest {
  private static final int HEADER_BYTES = 32 << 10;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void followsAModelThroughRollbacksCheckpointsAndRecovery(int seed) throws Exception {
    Random random = new Random(seed);
    Path file = folder.resolve("db");
    try (Connection connection =
            create(file, "CREATE TABLE t (id BIGINT, v BIGINT CHECK (v >= 0), label VARCHAR)");
        PreparedStatement update =
            connection.prepareStatement("UPDATE t SET v = v + ? WHERE id BETWEEN ? AND ?");
        PreparedStatement delete =
            connection.prepareStatement("DELETE FROM t WHERE id BETWEEN ? AND ? AND id % ? <> 0")) {

      connection.setAutoCommit(false);
      NavigableMap<Long, Long> committed = new TreeMap<>();
      NavigableMap<Long, Long> model = new TreeMap<>();
      long nextId = 0;
      for (int step = 0; step < 120; step++) {
        long size = 1L + random.nextInt(random.nextBoolean() ? 4 : 12_000);
        long from = Math.max(0, nextId - 1 - random.nextInt(random.nextBoolean() ? 4 : 24_000));
        Map<Long, Long> range = model.subMap(from, from + size);
        switch (random.nextInt(10)) {
          case 0, 1 -> {
            run(
                connection,
                "INSERT INTO t SELECT i, 0, 'r' || i FROM generate_series(%s, %s) AS g(i)"
                    .formatted(nextId, nextId + size - 1));
            for (long i = 0; i < size; i++) {
              model.put(nextId++, 0L);
            }
          }
          case 2, 3, 4 -> {
            assertThat(run(update, 3, from, from + size - 1)).isEqualTo(range.size());
            range.replaceAll((id, value) -> value + 3);
          }
          case 5, 6 -> {
            long spared = 2L + random.nextInt(6);
            int before = model.size();
            range.keySet().removeIf(id -> id % spared != 0);
            assertThat(run(delete, from, from + size - 1, spared)).isEqualTo(before - model.size());
          }
          case 7 -> {
            if (range.containsValue(0L)) {
              assertThatThrownBy(() -> run(update, -1, from, from + size - 1))
                  .hasMessageContaining("t_v_check");
            }
          }
          case 8 ->
              run(
                  connection,
                  "ALTER TABLE t ADD w BIGINT DEFAULT 1; UPDATE t SET w = w + 1 WHERE id = "
                      + from
                      + "; ALTER TABLE t DROP w");
          default -> {
            if (random.nextInt(4) == 0) {
              run(connection, "TRUNCATE t");
              model.clear();
            }
          }
        }
        if (step % 4 == 3) {
          if (random.nextInt(4) == 0) {
            connection.rollback();
            model = new TreeMap<>(committed);
          } else {
            connection.commit();
            committed = new TreeMap<>(model);
          }
          assertThat(rows(connection).equals(model)).as("step %s", step).isTrue();
          connection.setAutoCommit(true);
          if (random.nextInt(4) == 0) {
            try (Connection recovered = open(copyWithLog(file, "copy" + step))) {
              assertThat(rows(recovered).equals(model)).as("recovery at step %s", step).isTrue();
              assertThatThrownBy(() -> run(recovered, "INSERT INTO t (v) VALUES (-1)"))
                  .hasMessageContaining("t_v_check");
            }
          } else if (random.nextInt(4) == 0) {
            run(connection, "CHECKPOINT");
          }
          connection.setAutoCommit(false);
        }
      }
    }
  }

  @Test
  void aFileUnderSteadyChurnStopsGrowing() throws Exception {
    Path file = folder.resolve("db");
    List<Long> sizes = new ArrayList<>();
    try (Connection connection = open(file)) {
      run(
          connection,
          "CREATE TABLE t AS SELECT i AS id, random() AS v FROM generate_series(0, 29999) AS g(i)");
      for (int round = 0; round < 40; round++) {
        int first = round * 5000;
        // One row in a thousand stays for good, so no segment ever empties by itself.
        run(connection, "DELETE FROM t WHERE id < %s AND id %% 1000 <> 0".formatted(first + 5000));
        run(
            connection,
            "INSERT INTO t SELECT i + %s, random() FROM generate_series(30000, 34999) AS g(i)"
                .formatted(first));
        run(
            connection,
            "UPDATE t SET v = random() WHERE id %% 3 = %s AND id %% 1000 <> 0; CHECKPOINT"
                .formatted(round % 3));
        sizes.add(Files.size(file));
      }
    }
    assertThat(Collections.max(sizes.subList(20, 40)))
        .isLessThan(Collections.max(sizes.subList(0, 10)) * 5 / 4);
  }

  @Test
  void changingOneRowWritesOneSmallRecordAndNoPage() throws Exception {
    Path file = folder.resolve("db");
    try (Connection connection =
            create(
                file,
                "CREATE TABLE t AS SELECT i AS id, 0 AS v FROM generate_series(1, 150000) AS g(i)");
        PreparedStatement update =
            connection.prepareStatement("UPDATE t SET v = v + 1 WHERE id = ?")) {

      run(connection, "DELETE FROM t WHERE id % 10 = 0; CHECKPOINT");
      byte[] pages = Files.readAllBytes(file);
      for (int i = 0; i < 20; i++) {
        assertThat(run(update, 1 + i * 7400)).isEqualTo(1);
      }
      // The header's page notes how long the log is.
      byte[] after = Files.readAllBytes(file);
      assertThat(
              Arrays.equals(after, HEADER_BYTES, after.length, pages, HEADER_BYTES, pages.length))
          .isTrue();
      assertThat(Files.size(folder.resolve("db-redo"))).isLessThan(20 * 200);
    }
  }

  @Test
  void statisticsSurviveAlterAndFollowChanges() throws Exception {
    Path file = folder.resolve("db");
    try (Connection connection = open(file)) {
      run(
          connection,
          "CREATE TABLE t AS SELECT i AS id, i % 4 AS v FROM generate_series(1, 1000) AS g(i)");
      List<String> original = histogram(connection, "t.v");
      run(connection, "SET auto_analyze = false; UPDATE t SET v = 7 WHERE v = 0");
      run(
          connection,
          "ALTER TABLE t DROP id; ALTER TABLE t ADD w VARCHAR DEFAULT 'same'; ALTER TABLE t RENAME v TO x");
      try (Connection recovered = open(copyWithLog(file, "copy"))) {
        assertThat(histogram(recovered, "t.x")).isEqualTo(original);
        assertThat(histogram(recovered, "t.w")).contains("same", "1000");
        run(recovered, "DELETE FROM t WHERE x = 1");
        assertThat(histogram(recovered, "t.x")).contains("7").isNotEqualTo(original);
      }
    }
  }

  @Test
  void copyFillsDefaultsAndMeetsChecks() throws Exception {
    Path good = Files.writeString(folder.resolve("good.csv"), "id\n1\n2\n");
    Path bad = Files.writeString(folder.resolve("bad.csv"), "id\n3\n9\n");
    try (Connection connection = open(folder.resolve("db"))) {
      run(connection, "CREATE TABLE t (id BIGINT, v BIGINT DEFAULT 5, CHECK (id < v))");
      run(connection, "COPY t (id) FROM '" + good + "' (HEADER)");
      assertThatThrownBy(() -> run(connection, "COPY t (id) FROM '" + bad + "' (HEADER)"))
          .hasMessageContaining("t_check");
      run(connection, "ALTER TABLE t ADD label VARCHAR; UPDATE t SET label = 'r' || id");
      assertThat(rows(connection)).isEqualTo(Map.of(1L, 5L, 2L, 5L));
    }
  }

  private static Connection open(Path file) throws SQLException {
    return DriverManager.getConnection("jdbc:ogive:" + file);
  }

  private static Connection create(Path file, String table) throws SQLException {
    Connection connection = open(file);
    run(connection, table);
    return connection;
  }

  /** The files as a crash would leave them now. */
  private Path copyWithLog(Path file, String name) throws IOException {
    Path log = file.resolveSibling(file.getFileName() + "-redo");
    if (Files.exists(log)) {
      Files.copy(log, folder.resolve(name + "-redo"));
    }
    return Files.copy(file, folder.resolve(name));
  }

  private static void run(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private static int run(PreparedStatement statement, long... values) throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setLong(i + 1, values[i]);
    }
    return statement.executeUpdate();
  }

  private static Map<Long, Long> rows(Connection connection) throws SQLException {
    Map<Long, Long> found = new HashMap<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows =
            statement.executeQuery(
                "SELECT id, CASE WHEN label = 'r' || id THEN v ELSE -1 END FROM t")) {
      while (rows.next()) {
        found.merge(rows.getLong(1), rows.getLong(2), (first, duplicate) -> -1L);
      }
    }
    return found;
  }

  private static List<String> histogram(Connection connection, String column) throws SQLException {
    List<String> cells = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SHOW HISTOGRAM " + column)) {
      while (rows.next()) {
        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
          cells.add(rows.getString(i));
        }
      }
    }
    return cells;
  }
}
