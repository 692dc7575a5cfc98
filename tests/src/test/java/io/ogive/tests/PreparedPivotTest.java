package io.ogive.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;

final class PreparedPivotTest {
  @Test
  void eachRunFindsItsColumnsAgain() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE t (k INTEGER, c VARCHAR)");
      try (PreparedStatement pivot =
          connection.prepareStatement("FROM (PIVOT t ON c GROUP BY k) WHERE k = ?")) {
        pivot.setInt(1, 1);
        for (int values = 1; values <= 3; values++) {
          statement.execute("INSERT INTO t VALUES (1, 'v" + values + "')");
          try (ResultSet rows = pivot.executeQuery()) {
            assertThat(rows.next()).isTrue();
            assertThat(rows.getMetaData().getColumnCount()).isEqualTo(1 + values);
            assertThat(rows.getLong("v" + values)).isEqualTo(1);
          }
        }
      }
    }
  }
}
