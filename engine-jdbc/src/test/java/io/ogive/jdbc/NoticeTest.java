package io.ogive.jdbc;

import static io.ogive.jdbc.Jdbc.execute;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoticeTest {
  @Test
  void noticesAreWarningsOfTheConnection(@TempDir Path folder) throws IOException, SQLException {
    try (Connection writer = DriverManager.getConnection("jdbc:ogive:" + folder.resolve("other"))) {
      execute(writer, "CREATE TABLE t (n INTEGER)");
      Files.copy(folder.resolve("other-redo"), folder.resolve("db-redo"));
    }
    Path file = Files.createFile(folder.resolve("db"));
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:" + file)) {
      assertThat((Throwable) connection.getWarnings()).hasMessageContaining("db-redo-saved-1");
      connection.clearWarnings();
      assertThat((Throwable) connection.getWarnings()).isNull();
    }
  }
}
