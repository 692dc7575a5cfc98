package io.ogive.tests.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Instants in CSV and Parquet, with and without a time zone. */
class InstantFilesTest {
  private static final String UNSET = "jdbc:ogive:";
  private static final String NEW_YORK = "jdbc:ogive:?timezone=America/New_York";

  @Test
  void filesKeepInstantsAcrossAClockChange(@TempDir Path folder) throws IOException, SQLException {
    Path given =
        Files.writeString(
            folder.resolve("given.csv"),
            "seen\n2022-11-06T05:30:00Z\n2022-11-06 12:00:00+05:30\n2022-11-06 01:45:00\n");
    String expected = "2022-11-06 01:30:00-04,2022-11-06 01:30:00-05,2022-11-06 01:45:00-05";
    String read = "SELECT string_agg(seen::text, ',' ORDER BY seen) FROM '%s'";
    try (Connection connection = DriverManager.getConnection(NEW_YORK)) {
      assertThat(query(connection, read.formatted(given))).isEqualTo(expected);
      for (String name : new String[] {"copy.csv", "copy.parquet"}) {
        Path copy = folder.resolve(name);
        execute(connection, "COPY (SELECT * FROM '%s') TO '%s'".formatted(given, copy));
        assertThat(query(connection, read.formatted(copy))).isEqualTo(expected);
      }
    }
    try (Connection connection = DriverManager.getConnection(UNSET)) {
      assertThat(query(connection, read.formatted(folder.resolve("copy.parquet"))))
          .isEqualTo("2022-11-06 05:30:00,2022-11-06 06:30:00,2022-11-06 06:45:00");
    }
  }

  private static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private static String query(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(sql)) {
      assertThat(row.next()).isTrue();
      return row.getString(1);
    }
  }
}
