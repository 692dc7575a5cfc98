package io.ogive.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.error.ErrorCode;
import io.ogive.storage.file.LocalDisk;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
final class AbandonedConnectionTest {
  @Test
  void itsTransactionIsRolledBackAndTheTurnPassesOn() throws SQLException {
    String url = "jdbc:ogive:mem:abandoned?lock_timeout=50";
    abandonWhileWriting(url);
    // The second round finds the table although no connection has been left open.
    for (String expected : new String[] {"1;3", "1;3;3"}) {
      System.gc();
      try (Connection other = DriverManager.getConnection(url)) {
        while (!inserts(other)) {
          System.gc();
        }
        assertThat(Jdbc.query(other, "SELECT i FROM t ORDER BY i")).isEqualTo(expected);
      }
    }
  }

  @Test
  void itsFileIsUnlockedAndKeepsWhatWasCommitted(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("db");
    abandonWhileWriting("jdbc:ogive:" + file);
    while (LocalDisk.isLocked(file)) {
      System.gc();
      Thread.sleep(10);
    }
    try (Connection other = DriverManager.getConnection("jdbc:ogive:" + file)) {
      assertThat(Jdbc.query(other, "SELECT i FROM t")).isEqualTo("1");
    }
  }

  @Test
  void aResultThatIsBeingReadKeepsItOpen() throws SQLException {
    ResultSet rows =
        DriverManager.getConnection("jdbc:ogive:")
            .createStatement()
            .executeQuery("SELECT i FROM generate_series(1, 300000) AS g(i)");
    int count = 0;
    while (rows.next()) {
      if (count++ % 100_000 == 0) {
        System.gc();
      }
    }
    assertThat(count).isEqualTo(300_000);
  }

  private static void abandonWhileWriting(String url) throws SQLException {
    Jdbc.execute(
        DriverManager.getConnection(url),
        "CREATE TABLE t AS SELECT 1 AS i; BEGIN; INSERT INTO t VALUES (2)");
  }

  private static boolean inserts(Connection connection) {
    try {
      Jdbc.execute(connection, "INSERT INTO t VALUES (3)");
      return true;
    } catch (SQLException failure) {
      assertThat(failure.getSQLState()).isEqualTo(ErrorCode.LOCK_TIMEOUT.sqlState());
      return false;
    }
  }
}
