package io.ogive.benchmarks.harness;

import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** A database under measurement, reached through its JDBC driver. */
public final class Engine implements AutoCloseable {
  private final Connection connection;

  private Engine(Connection connection) {
    this.connection = connection;
  }

  /** Opens Ogive on a file, or in memory for the empty path. */
  public static Engine ogive(String path, int threads) throws SQLException {
    return new Engine(DriverManager.getConnection("jdbc:ogive:" + path + "?threads=" + threads));
  }

  /** Opens DuckDB likewise, set to PostgreSQL's integer division and order of NULLs. */
  public static Engine duckDb(String path, int threads) throws SQLException {
    Engine engine = new Engine(DriverManager.getConnection("jdbc:duckdb:" + path));
    engine.execute("SET threads = " + threads);
    engine.execute("SET integer_division = true");
    engine.execute("SET default_null_order = 'nulls_last_on_asc_first_on_desc'");
    return engine;
  }

  /** A path as an SQL literal. */
  public static String literal(Path file) {
    return ValueFormat.toSql(Type.VARCHAR, file.toString());
  }

  public Connection connection() {
    return connection;
  }

  public void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Appends a file with no header, whose fields are separated by bars. */
  public void copy(String table, Path file) throws SQLException {
    execute(
        "COPY %s FROM %s (FORMAT csv, DELIMITER '|', HEADER false)"
            .formatted(table, literal(file)));
  }

  /** Runs a query and fetches every value of its result. */
  public Answer query(String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      return Answer.read(rows);
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
