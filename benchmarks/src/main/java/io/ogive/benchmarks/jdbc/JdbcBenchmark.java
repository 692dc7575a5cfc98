package io.ogive.benchmarks.jdbc;

import static com.google.common.base.Preconditions.checkState;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Inserts and reads rows through JDBC, beside DuckDB. Both databases are files. */
@Command(
    name = "jdbc",
    description = "Times single inserts, a batch insert and reading a result, beside DuckDB.")
public final class JdbcBenchmark implements Callable<Integer> {
  private static final String COLUMNS =
      " (id BIGINT, quantity INTEGER, price DOUBLE, name VARCHAR)";
  private static final int RUNS = 5;

  @Mixin private Setup setup = new Setup();

  @Option(names = "--singles", description = "Inserts in a run, each committed by itself.")
  private int singles = 500;

  @Option(names = "--rows", description = "Rows of the batch, which are then read.")
  private int rows = 1_000_000;

  @Option(
      names = "--peer-rows",
      description =
          "At most this many rows in DuckDB's batch, which is slow. It gets the rest untimed.")
  private int peerRows = 1_000_000;

  @Override
  public Integer call() throws Exception {
    try (Engine ogive = setup.ogive(setup.freshDatabase("jdbc.ogive"));
        Engine duckDb = setup.duckDb(setup.freshDatabase("jdbc.duckdb"))) {
      for (Engine engine : List.of(ogive, duckDb)) {
        engine.execute("CREATE TABLE singles" + COLUMNS);
        engine.execute("CREATE TABLE batched" + COLUMNS);
      }
      int peerBatch = Math.min(rows, peerRows);
      Report report = new Report("work", "Ogive ms", "DuckDB ms", "ratio");
      print(
          report,
          singles + " inserts",
          Timing.medians(RUNS, () -> insertSingly(ogive), () -> insertSingly(duckDb)));
      print(
          report,
          "batch of " + rows + " and " + peerBatch,
          Timing.medians(1, () -> insertBatch(ogive, rows), () -> insertBatch(duckDb, peerBatch)));
      duckDb.execute(
          """
          INSERT INTO batched SELECT i, i %% 50, i * 37e-2, 'customer ' || (i * 7919 %% 100003)
          FROM range(%s, %s) AS t(i)"""
              .formatted(peerBatch, rows));
      for (String table : List.of("singles", "batched")) {
        checkState(read(ogive, table) == read(duckDb, table), "the rows of %s differ", table);
      }
      print(
          report,
          "read " + rows,
          Timing.medians(RUNS, () -> read(ogive, "batched"), () -> read(duckDb, "batched")));
    }
    return 0;
  }

  private static void print(Report report, String work, double[] millis) {
    report.row(work, millis[0], millis[1], millis[0] / millis[1]);
  }

  private void insertSingly(Engine engine) throws SQLException {
    try (PreparedStatement insert =
        engine.connection().prepareStatement("INSERT INTO singles VALUES (?, ?, ?, ?)")) {
      for (int row = 0; row < singles; row++) {
        bind(insert, row);
        insert.executeUpdate();
      }
    }
  }

  /** One transaction, so that neither engine commits a row at a time. */
  private void insertBatch(Engine engine, int count) throws SQLException {
    Connection connection = engine.connection();
    connection.setAutoCommit(false);
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO batched VALUES (?, ?, ?, ?)")) {
      for (int row = 0; row < count; row++) {
        bind(insert, row);
        insert.addBatch();
      }
      insert.executeBatch();
    }
    connection.commit();
    connection.setAutoCommit(true);
  }

  private static void bind(PreparedStatement insert, int row) throws SQLException {
    insert.setLong(1, row);
    insert.setInt(2, row % 50);
    insert.setDouble(3, row * 0.37);
    insert.setString(4, "customer " + row * 7919L % 100_003);
  }

  /** A checksum of every value, in the table's order. */
  private static long read(Engine engine, String table) throws SQLException {
    long checksum = 0;
    try (Statement statement = engine.connection().createStatement();
        ResultSet result = statement.executeQuery("SELECT * FROM " + table)) {
      while (result.next()) {
        checksum =
            31 * checksum
                + result.getLong(1)
                + result.getInt(2)
                + Double.doubleToLongBits(result.getDouble(3))
                + result.getString(4).hashCode();
      }
    }
    return checksum;
  }
}
