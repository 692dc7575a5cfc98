package io.ogive.tests.type;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A NUMERIC that widens and an enum that is altered, under prepared statements and on disk. */
final class ChangingTypesTest {
  @TempDir private Path folder;

  private Connection connect(String database) throws SQLException {
    return DriverManager.getConnection("jdbc:ogive:" + folder.resolve(database));
  }

  @Test
  void parametersKeepTheirDigits() throws SQLException {
    try (Connection connection = connect("db")) {
      run(connection, "CREATE TABLE t (x NUMERIC)");
      try (PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?)");
          PreparedStatement update =
              connection.prepareStatement("UPDATE t SET x = ? WHERE x = ?")) {
        assertThat(insert.getParameterMetaData().getParameterType(1)).isEqualTo(Types.DECIMAL);
        for (Object value : List.of(1, new BigDecimal("0.0001"), "0.00002", 0.1 + 0.2, 0.7f)) {
          insert.setObject(1, value);
          insert.addBatch();
        }
        assertThat(insert.executeBatch()).containsOnly(1);
        update.setBigDecimal(1, new BigDecimal("1.000003"));
        update.setInt(2, 1);
        update.addBatch();
        update.setDouble(1, 4e-7);
        update.setBigDecimal(2, new BigDecimal("0.3"));
        update.addBatch();
        assertThat(update.executeBatch()).containsExactly(1, 1);
        insert.setBigDecimal(1, new BigDecimal("0." + "1".repeat(39)));
        assertThatThrownBy(insert::execute).hasMessageContaining("cannot keep every digit");
      }
      assertThat(column(connection, "SELECT x FROM t ORDER BY x"))
          .containsExactly("0.0000004", "0.0000200", "0.0001000", "0.7000000", "1.0000030");
    }
  }

  @Test
  void copyWidensAColumnThatWasStored() throws SQLException, IOException {
    Path csv =
        Files.writeString(folder.resolve("x.csv"), "x\n" + "1.5\n".repeat(9000) + "0.00001\n");
    Path parquet = folder.resolve("x.parquet");
    try (Connection connection = connect("db")) {
      run(connection, "CREATE TABLE t (x NUMERIC)", "INSERT INTO t VALUES (2)");
    }
    try (Connection connection = connect("db")) {
      run(
          connection,
          "COPY t FROM '" + csv + "' (HEADER)",
          "COPY (SELECT 0.0000002 AS x) TO '" + parquet + "'",
          "COPY t FROM '" + parquet + "'");
    }
    try (Connection connection = connect("db")) {
      assertThat(column(connection, "SELECT sum(x) FROM t")).containsExactly("13502.0000102");
    }
  }

  @Test
  void anAlteredEnumOutlivesItsStatementsAndItsDatabase() throws SQLException {
    try (Connection connection = connect("db")) {
      run(
          connection,
          "CREATE TYPE tide AS ENUM ('low', 'high')",
          "CREATE TABLE t (v tide)",
          "CREATE INDEX ON t (v)");
      try (PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?)")) {
        insert.setString(1, "high");
        insert.execute();
        run(connection, "ALTER TYPE tide ADD VALUE 'mid' BEFORE 'high'");
        insert.execute();
        run(connection, "CHECKPOINT", "ALTER TYPE tide ADD VALUE 'flood'");
        insert.setString(1, "flood");
        insert.execute();
      }
      run(
          connection,
          "ALTER TYPE tide RENAME VALUE 'high' TO 'full'",
          "BACKUP TO '" + folder.resolve("copy") + "'");
    }
    for (String database : List.of("db", "copy")) {
      try (Connection connection = connect(database)) {
        assertThat(column(connection, "SELECT v FROM t WHERE v > 'mid'::tide ORDER BY v"))
            .containsExactly("full", "full", "flood");
      }
    }
  }

  private static void run(Connection connection, String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  private static List<String> column(Connection connection, String query) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      while (rows.next()) {
        values.add(rows.getString(1));
      }
    }
    return values;
  }
}
