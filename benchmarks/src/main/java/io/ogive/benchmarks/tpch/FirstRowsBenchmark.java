package io.ogive.benchmarks.tpch;

import com.google.common.collect.Iterables;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Race;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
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

  /** A plan that takes a millisecond needs many runs before its code is compiled. */
  private static final double SETTLING_MILLIS = 300;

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
      double[] times = timeEach(ogive, sql);
      List<Object> cells = new ArrayList<>(List.of(goal));
      Arrays.stream(times).forEach(cells::add);
      cells.add(times[0] / Arrays.stream(times).skip(1).min().orElseThrow());
      report.row(cells.toArray());
    }
  }

  /** The chosen plan and each forced one take turns. One that is hopelessly slow runs just once. */
  private double[] timeEach(Engine ogive, String sql) throws Exception {
    List<Timing.Work> plans = new ArrayList<>();
    for (String method : Iterables.concat(List.of("auto"), methods)) {
      plans.add(
          () -> {
            ogive.execute("SET join_method = '" + method + "'");
            ogive.query(sql);
          });
    }
    double[] times = Timing.medians(1, plans.toArray(Timing.Work[]::new));
    int[] close =
        IntStream.range(0, times.length)
            .filter(at -> times[at] < 3 * times[0] + SETTLING_MILLIS)
            .toArray();
    Timing.Work[] contenders =
        Arrays.stream(close).mapToObj(plans::get).toArray(Timing.Work[]::new);
    for (Timing.Work plan : contenders) {
      for (double spent = 0; spent < SETTLING_MILLIS; ) {
        spent += Timing.millis(plan);
      }
    }
    double[] medians = Timing.medians(runs, contenders);
    for (int at = 0; at < close.length; at++) {
      times[close[at]] = medians[at];
    }
    return times;
  }

  /** Uses every value of the rows inside the engine, so that fetching them hides no difference. */
  private static String summary(String join, long rows) {
    return "SELECT count(*), max(l_orderkey), sum(l_extendedprice), max(o_orderdate), max(c_name)"
        + (" FROM (SELECT " + COLUMNS + join + " LIMIT " + rows + ") AS first_rows");
  }
}
