package io.ogive.tests.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import io.ogive.jdbc.pool.HikariExceptionOverride;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HikariTest {
  @TempDir Path folder;

  @Test
  void moreThreadsThanConnectionsLoseNoRow() throws Exception {
    try (HikariDataSource pool = pool(3)) {
      Callable<Integer> insert =
          () -> {
            try (Connection connection = pool.getConnection();
                PreparedStatement statement =
                    connection.prepareStatement("INSERT INTO t VALUES (?)")) {
              statement.setInt(1, 1);
              return statement.executeUpdate();
            }
          };
      ExecutorService threads = Executors.newFixedThreadPool(6);
      try {
        for (Future<Integer> count : threads.invokeAll(Collections.nCopies(30, insert))) {
          assertThat(count.get()).isOne();
        }
      } finally {
        threads.shutdown();
      }
    }
    try (Connection reopened = DriverManager.getConnection(url())) {
      assertThat(count(reopened)).isEqualTo(30);
    }
  }

  @Test
  void aReturnedConnectionIsRolledBackAndReset() throws SQLException {
    try (HikariDataSource pool = pool(1)) {
      try (Connection connection = pool.getConnection()) {
        connection.setAutoCommit(false);
        connection.createStatement().execute("INSERT INTO t VALUES (1)");
        connection.setNetworkTimeout(Runnable::run, 1000);
      }
      try (Connection connection = pool.getConnection()) {
        assertThat(connection.getAutoCommit()).isTrue();
        assertThat(connection.getSchema()).isEqualTo("public");
        assertThat(count(connection)).isZero();
      }
    }
  }

  @Test
  void anEvictedWriterLetsTheNextOneIn() throws SQLException {
    try (HikariDataSource pool = pool(2)) {
      Connection evicted = pool.getConnection();
      evicted.setAutoCommit(false);
      evicted.createStatement().execute("INSERT INTO t VALUES (1), (2)");
      pool.evictConnection(evicted);
      try (Connection connection = pool.getConnection()) {
        connection.createStatement().execute("INSERT INTO t VALUES (3)");
        assertThat(count(connection)).isOne();
      }
    }
  }

  @Test
  void aKeptMemoryDatabaseOutlivesItsLastConnection() throws SQLException {
    String url = "jdbc:ogive:mem:kept";
    try (HikariDataSource pool =
        new HikariDataSource(config(url + "?keep_memory_database=true", 1))) {
      try (Connection connection = pool.getConnection()) {
        connection.createStatement().execute("INSERT INTO t VALUES (1)");
        assertThatThrownBy(connection::setSavepoint)
            .isInstanceOf(SQLFeatureNotSupportedException.class);
        assertThat(connection.isClosed()).isTrue();
      }
      try (Connection connection = pool.getConnection()) {
        assertThat(count(connection)).isOne();
      }
    }
    try (Connection last = DriverManager.getConnection(url)) {
      assertThat(count(last)).isOne();
      last.createStatement().execute("SET keep_memory_database = false");
    }
    try (Connection fresh = DriverManager.getConnection(url)) {
      assertThatThrownBy(() -> count(fresh)).hasFieldOrPropertyWithValue("SQLState", "42P01");
    }
  }

  @Test
  void withTheOverrideATransactionSurvivesAMissingFeature() throws SQLException {
    HikariConfig config = config("jdbc:ogive:mem:override", 1);
    config.setExceptionOverrideClassName(HikariExceptionOverride.class.getName());
    try (HikariDataSource pool = new HikariDataSource(config);
        Connection connection = pool.getConnection()) {
      connection.setAutoCommit(false);
      connection.createStatement().execute("INSERT INTO t VALUES (1)");
      assertThatThrownBy(connection::createSQLXML).hasFieldOrPropertyWithValue("SQLState", "0A000");
      connection.commit();
      assertThat(count(connection)).isOne();
    }
  }

  private String url() {
    return "jdbc:ogive:" + folder.resolve("pool.ogive");
  }

  private HikariDataSource pool(int size) {
    return new HikariDataSource(config(url(), size));
  }

  private static HikariConfig config(String url, int size) {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(url);
    config.setUsername("ignored");
    config.setSchema("public");
    config.setMaximumPoolSize(size);
    // Filling in the background could open a connection while the pool closes.
    config.setMinimumIdle(0);
    config.setConnectionInitSql("CREATE TABLE IF NOT EXISTS t (n INTEGER)");
    config.setInitializationFailTimeout(-1);
    return config;
  }

  private static long count(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT count(*) FROM t")) {
      rows.next();
      return rows.getLong(1);
    }
  }
}
