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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DependentViewsTest {
  private static Connection shop() throws SQLException {
    Connection connection = DriverManager.getConnection("jdbc:ogive:");
    execute(
        connection,
        """
        CREATE TABLE shop (id INTEGER PRIMARY KEY, town VARCHAR NOT NULL, code INTEGER UNIQUE);
        INSERT INTO shop VALUES (7, 'Ulm', 1)""");
    return connection;
  }

  @Test
  void aKeyThatAGroupingNeedsStays() throws SQLException {
    try (Connection connection = shop()) {
      execute(
          connection,
          """
          CREATE VIEW towns AS SELECT (SELECT max(t) FROM (SELECT town AS t FROM shop GROUP BY id) g);
          BEGIN""");
      assertFails("2BP01", () -> execute(connection, "ALTER TABLE shop DROP CONSTRAINT shop_pkey"));
      execute(connection, "ALTER TABLE shop DROP CONSTRAINT shop_code_key; COMMIT");
      assertThat(query(connection, "SELECT * FROM towns")).isEqualTo("Ulm");
      assertFails("23505", () -> execute(connection, "INSERT INTO shop VALUES (7, 'Pau', 2)"));
      execute(
          connection, "CREATE OR REPLACE VIEW towns AS SELECT town FROM shop GROUP BY id, town");
      execute(connection, "ALTER TABLE shop DROP CONSTRAINT shop_pkey");
      assertThat(query(connection, "SELECT * FROM towns")).isEqualTo("Ulm");
    }
  }

  @Test
  void viewsLearnThatAColumnCanBeNull() throws SQLException {
    try (Connection connection = shop()) {
      execute(
          connection,
          """
          CREATE VIEW near AS SELECT town FROM shop;
          CREATE VIEW far (place) AS SELECT town FROM near;
          ALTER TABLE shop ALTER town DROP NOT NULL""");
      assertThat(
              query(
                  connection,
                  "SELECT column_name, is_nullable FROM information_schema.columns WHERE table_name = 'far'"))
          .isEqualTo("place,YES");
    }
  }

  @Test
  void aViewThatFailsAlreadyPreventsNothing(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("visits.csv"), "id,guests\n7,3\n");
    try (Connection connection = shop()) {
      execute(
          connection,
          "CREATE VIEW busy AS SELECT guests FROM shop JOIN '" + file + "' v USING (id)");
      Files.move(file, folder.resolve("away"));
      execute(connection, "ALTER TABLE shop DROP CONSTRAINT shop_pkey");
      Files.move(folder.resolve("away"), file);
      assertThat(query(connection, "SELECT * FROM busy")).isEqualTo("3");
    }
  }
}
