package io.ogive.benchmarks.harness;

import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.h2.jdbc.JdbcConnection;

/** A database under measurement, reached through its JDBC driver. */
public final class Engine implements AutoCloseable {
  private static final String OGIVE_URL = "jdbc:ogive:";

  private final Connection connection;

  private Engine(Connection connection) {
    this.connection = connection;
  }

  /** Opens Ogive on a file, or in memory for the empty path. */
  public static Engine ogive(String path, int threads) throws SQLException {
    return ogive(DriverManager.getDriver(OGIVE_URL), path, threads);
  }

  /** Opens the build of Ogive that has this driver. */
  static Engine ogive(Driver driver, String path, int threads) throws SQLException {
    return new Engine(driver.connect(OGIVE_URL + path + "?threads=" + threads, new Properties()));
  }

  /** Opens DuckDB likewise, set to PostgreSQL's integer division and order of NULLs. */
  public static Engine duckDb(String path, int threads) throws SQLException {
    Engine engine = new Engine(DriverManager.getConnection("jdbc:duckdb:" + path));
    engine.execute("SET threads = " + threads);
    engine.execute("SET integer_division = true");
    engine.execute("SET default_null_order = 'nulls_last_on_asc_first_on_desc'");
    return engine;
  }

  /** Opens H2 in memory. It would otherwise answer a repeated query with its last result. */
  public static Engine h2() throws SQLException {
    return new Engine(
        DriverManager.getConnection(
            "jdbc:h2:mem:;OPTIMIZE_REUSE_RESULTS=0;NON_KEYWORDS=VALUE,YEAR"));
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
    if (connection.isWrapperFor(JdbcConnection.class)) {
      copyIntoH2(table, file);
      return;
    }
    execute(
        "COPY %s FROM %s (FORMAT csv, DELIMITER '|', HEADER false)"
            .formatted(table, literal(file)));
  }

  /** Appends generated rows, each a line for {@link #copy}, by way of a file in the folder. */
  public void load(String table, Path folder, int rows, IntFunction<String> line)
      throws IOException, SQLException {
    Path file = folder.resolve(table + ".csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int row = 0; row < rows; row++) {
        out.append(line.apply(row)).append('\n');
      }
    }
    copy(table, file);
    Files.delete(file);
  }

  private void copyIntoH2(String table, Path file) throws SQLException {
    String names =
        query("SHOW COLUMNS FROM " + table).rows().stream()
            .map(row -> String.valueOf(row.get(0)))
            .collect(Collectors.joining("|"));
    execute(
        "INSERT INTO %s SELECT * FROM CSVREAD(%s, '%s', 'fieldSeparator=| preserveWhitespace=true')"
            .formatted(table, literal(file), names));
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
