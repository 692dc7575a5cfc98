package io.ogive.benchmarks.tpch;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Race;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The first rows of a large join: beside DuckDB, and beside each forced join method. */
@Command(
    name = "first-rows",
    description = "Times the first N rows of lineitem joined to orders and customer, with indexes.")
public final class FirstRowsBenchmark implements Callable<Integer> {
  private static final String JOIN =
      " FROM lineitem JOIN orders ON o_orderkey = l_orderkey"
          + " JOIN customer ON c_custkey = o_custkey";

  /** Of every 32 order keys only 8 in a row are used, so these lie among them and match none. */
  private static final String JOIN_WITHOUT_MATCHES = JOIN.replace("l_orderkey", "l_orderkey + 8");

  private static final String COLUMNS = "l_orderkey, l_extendedprice, o_orderdate, c_name";

  @Mixin private Setup setup = new Setup();

  @Option(names = "--scale", description = "The scale factor.")
  private double scale = 1;

  @Option(names = "--goals", split = ",", description = "The values of N.")
  private List<Long> goals = List.of(1L, 100L, 10_000L, 100_000L, 1_000_000L, 10_000_000L);

  @Option(names = "--methods", split = ",", description = "The join methods to force.")
  private List<String> methods = List.of("hash", "index", "partitioned", "merge");

  @Option(names = "--runs", description = "Timed runs of each plan; the median counts.")
  private int runs = 5;

  @Option(names = "--warm-up", description = "Untimed runs of the query for the first 100 rows.")
  private int warmUp = 100;

  @Override
  public Integer call() throws Exception {
    TpchDatabases databases = new TpchDatabases(setup, scale);
    databases.prepare(true);
    try (Engine ogive = databases.openIndexedOgive();
        Engine duckDb = databases.openDuckDb()) {
      Map<String, String> whole =
          Map.of(
              "all rows", summary(JOIN, Long.MAX_VALUE), "none", summary(JOIN_WITHOUT_MATCHES, 1));
      if (!new Race(ogive, duckDb, whole).answersAgree()) {
        return 1;
      }
      firstScreen(ogive, duckDb);
      sweep(ogive, "Every line matches", JOIN);
      sweep(ogive, "No line matches", JOIN_WITHOUT_MATCHES);
    }
    return 0;
  }

  private void firstScreen(Engine ogive, Engine duckDb) throws Exception {
    Report report = new Report("first 100 rows", "plan cache", "Ogive ms", "DuckDB ms", "ratio");
    for (String columns : List.of(COLUMNS, "*")) {
      String sql = "SELECT " + columns + JOIN + " LIMIT 100";
      for (boolean cached : List.of(false, true)) {
        ogive.execute("SET plan_cache = " + cached);
        for (int run = 0; run < warmUp; run++) {
          ogive.query(sql);
        }
        double[] times = Timing.medians(runs, () -> ogive.query(sql), () -> duckDb.query(sql));
        report.row(
            columns.equals("*") ? "all columns" : "4 columns",
            cached,
            times[0],
            times[1],
            times[0] / times[1]);
      }
    }
  }

  private void sweep(Engine ogive, String title, String join) throws Exception {
    Report.say("%n%s (ms)", title);
    List<String> headings = new ArrayList<>(List.of("N", "chosen"));
    headings.addAll(methods);
    headings.add("chosen / best");
    Report report = new Report(headings.toArray(String[]::new));
    for (long goal : goals) {
      String sql = summary(join, goal);
      double chosen = time(ogive, "auto", sql, Double.POSITIVE_INFINITY);
      List<Object> cells = new ArrayList<>(List.of(goal, chosen));
      double best = Double.POSITIVE_INFINITY;
      for (String method : methods) {
        double millis = time(ogive, method, sql, 5 * chosen + 200);
        cells.add(millis);
        best = Math.min(best, millis);
      }
      cells.add(chosen / best);
      report.row(cells.toArray());
    }
  }

  /** A plan whose first run takes a hopeless time is not run again. */
  private double time(Engine ogive, String method, String sql, double hopeless) throws Exception {
    ogive.execute("SET join_method = '" + method + "'");
    double first = Timing.millis(() -> ogive.query(sql));
    return first > hopeless ? first : Timing.medians(runs, () -> ogive.query(sql))[0];
  }

  /** Uses every value of the rows inside the engine, so that fetching them hides no difference. */
  private static String summary(String join, long rows) {
    return "SELECT count(*), max(l_orderkey), sum(l_extendedprice), max(o_orderdate), max(c_name)"
        + (" FROM (SELECT " + COLUMNS + join + " LIMIT " + rows + ") AS first_rows");
  }
}
