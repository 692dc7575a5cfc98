package io.ogive.benchmarks.index;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableList;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Random;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs small prepared queries on random keys, beside H2. Both databases are files. */
@Command(name = "key-lookup", description = "Times prepared lookups by primary key, beside H2.")
public final class KeyLookupBenchmark implements Callable<Integer> {
  private static final ImmutableList<String> QUERIES =
      ImmutableList.of(
          "SELECT quantity, name FROM items WHERE id = ?",
          "SELECT quantity + 1, name FROM items WHERE id = ? AND quantity >= 0",
          "SELECT quantity, name FROM items WHERE id >= ? ORDER BY id LIMIT 10");
  private static final int WARMING_PASSES = 3;
  private static final int RUNS = 7;

  /** In kilobytes: enough for H2 to keep the whole table in memory, as Ogive's pool does. */
  private static final int PEER_CACHE = 1 << 20;

  @Mixin private Setup setup = new Setup();

  @Option(names = "--rows", description = "Rows of the table.")
  private int rows = 300_000;

  @Option(names = "--lookups", description = "Queries in a run.")
  private int lookups = 50_000;

  @Override
  public Integer call() throws Exception {
    String peerUrl =
        "jdbc:h2:"
            + setup.freshDatabase("lookup-h2").toAbsolutePath()
            + ";CACHE_SIZE="
            + PEER_CACHE;
    try (Engine engine = setup.ogive(setup.freshDatabase("lookup.ogive"));
        Connection peer = DriverManager.getConnection(peerUrl)) {
      Connection ogive = engine.connection();
      load(ogive, "generate_series");
      load(peer, "system_range");
      // The first passes also give the compiler time, which both engines need.
      for (int pass = 0; pass < WARMING_PASSES; pass++) {
        for (String query : QUERIES) {
          checkState(run(ogive, query) == run(peer, query), "the rows of %s differ", query);
        }
      }
      Report report = new Report("query", "Ogive us", "H2 us", "ratio");
      for (String query : QUERIES) {
        double[] millis = Timing.medians(RUNS, () -> run(ogive, query), () -> run(peer, query));
        report.row(
            query, millis[0] * 1000 / lookups, millis[1] * 1000 / lookups, millis[0] / millis[1]);
      }
    }
    return 0;
  }

  private void load(Connection connection, String series) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE items (id BIGINT PRIMARY KEY, quantity INTEGER, name VARCHAR)");
      statement.execute(
          """
          INSERT INTO items SELECT i, i %% 50, 'customer ' || CAST(i * 7919 %% 100003 AS VARCHAR)
          FROM %s(CAST(1 AS BIGINT), %s) AS t(i)"""
              .formatted(series, rows));
    }
  }

  /** Returns a digest of every value read. */
  private long run(Connection connection, String query) throws SQLException {
    Random random = new Random(1);
    long digest = 0;
    try (PreparedStatement statement = connection.prepareStatement(query)) {
      for (int i = 0; i < lookups; i++) {
        statement.setLong(1, 1 + random.nextInt(rows));
        try (ResultSet found = statement.executeQuery()) {
          while (found.next()) {
            digest = 31 * digest + found.getInt(1) + found.getString(2).hashCode();
          }
        }
      }
    }
    return digest;
  }
}
