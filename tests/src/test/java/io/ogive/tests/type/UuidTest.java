package io.ogive.tests.type;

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
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class UuidTest {
  private static final UUID HIGH = new UUID(-3, 41);
  private static final UUID LOW = new UUID(41, -3);

  @Test
  void aJavaUuidBindsToUuidAndTextColumnsAlike() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE t (id UUID, label VARCHAR)");
      try (PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?)");
          PreparedStatement query =
              connection.prepareStatement("SELECT * FROM t WHERE id = ? AND label = ?")) {
        for (PreparedStatement prepared : new PreparedStatement[] {insert, query}) {
          prepared.setObject(1, HIGH);
          prepared.setObject(2, LOW);
          prepared.execute();
        }
        ResultSet row = query.getResultSet();
        assertThat(row.next()).isTrue();
        assertThat(row.getObject(1)).isEqualTo(HIGH);
        assertThat(row.getObject(2)).isEqualTo(LOW.toString());
      }
    }
  }

  @Test
  void aCsvFieldMustSpellAUuid(@TempDir Path folder) throws IOException, SQLException {
    Path good = Files.writeString(folder.resolve("good.csv"), "id\n" + HIGH + "\n");
    Path bad = Files.writeString(folder.resolve("bad.csv"), "id\n12\n");
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:");
        Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE t AS SELECT * FROM read_csv('" + good + "', types = 'id UUID')");
      assertThatThrownBy(() -> statement.execute("COPY t FROM '" + bad + "'"))
          .hasMessageContainingAll("12", "UUID");
      ResultSet rows = statement.executeQuery("SELECT id FROM t");
      assertThat(rows.next()).isTrue();
      assertThat(rows.getObject(1)).isEqualTo(HIGH);
      assertThat(rows.next()).isFalse();
    }
  }

  @Test
  void duckDbReadsAnExportAndItsBounds(@TempDir Path folder) throws SQLException {
    String file = "'" + folder.resolve("ids.parquet") + "'";
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:");
        Statement statement = connection.createStatement()) {
      statement.execute("COPY (VALUES (UUID '%s'), (UUID '%s')) TO %s".formatted(HIGH, LOW, file));
    }
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement();
        ResultSet row =
            statement.executeQuery(
                "SELECT max(id), min(stats_min_value) FROM %s t(id), parquet_metadata(%s)"
                    .formatted(file, file))) {
      assertThat(row.next()).isTrue();
      assertThat(row.getObject(1)).isEqualTo(HIGH);
      assertThat(row.getString(2)).isEqualTo(LOW.toString());
    }
  }
}
