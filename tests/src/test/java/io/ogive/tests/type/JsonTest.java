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
import java.sql.Types;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class JsonTest {
  @Test
  void theOperatorAndTheParameterShareAStatement() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE t (j JSON, b JSONB)");
      try (PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?)");
          PreparedStatement query =
              connection.prepareStatement(
                  "SELECT j, b -> ? -> ?, b || ?, ?||'!' FROM t"
                      + " WHERE b ?? ? AND b ??| '{x,k}' AND b ??& '{k}' AND b @> {fn lcase(?)}")) {
        insert.setString(1, "[ 1 ]");
        insert.setObject(2, "{\"k\":[7,8.0]}", Types.OTHER);
        insert.execute();
        insert.setString(2, "{\"k\" 1}");
        assertThatThrownBy(insert::execute).hasMessageContaining("at character 6");
        List<Object> values = List.of("k", 1, "{\"a\":0}", "x", "k", "{\"K\": [8]}");
        for (int i = 0; i < values.size(); i++) {
          query.setObject(i + 1, values.get(i));
        }
        ResultSet row = query.executeQuery();
        assertThat(row.next()).isTrue();
        assertThat(row.getObject(1)).isEqualTo("[ 1 ]");
        assertThat(row.getDouble(2)).isEqualTo(8);
        assertThat(row.getObject(3)).isEqualTo("{\"a\": 0, \"k\": [7, 8.0]}");
        assertThat(row.getString(4)).isEqualTo("x!");
      }
    }
  }

  @Test
  void anExportHoldsDocumentsAsJson(@TempDir Path folder) throws IOException, SQLException {
    Path file = folder.resolve("out.jsonl");
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:");
        Statement statement = connection.createStatement()) {
      statement.execute(
          "COPY (SELECT '[1,\n2]'::JSON AS j, '\"a\"'::JSONB AS b, '[]' AS t) TO '" + file + "'");
    }
    assertThat(Files.readString(file)).isEqualTo("{\"j\": [1, 2], \"b\": \"a\", \"t\": \"[]\"}\n");
  }
}
