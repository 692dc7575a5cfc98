package io.ogive.benchmarks.join;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableSet;
import com.google.common.math.Quantiles;
import io.ogive.benchmarks.harness.AnalyzedPlan;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import picocli.CommandLine;

/**
 * Counts the page reads of the plain and the filtered index join, and times four joins' progress.
 */
@CommandLine.Command(
    name = "index-join",
    description =
        "The filtered index join beside the plain one, with a tenth of the inner table in the pool.")
public final class IndexJoinBenchmark implements Callable<Integer> {
  private static final int PAGE_BYTES = 32 << 10;
  private static final int WANTED_ROWS = ClusteredSales.SALES / 20;
  private static final double[] PERCENTS = {
    0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 50, 70, 100
  };
  private static final String JOIN = " FROM sales JOIN products USING (product)";
  private static final String PAPERS_COLUMNS = "price, manufacturer";

  private static final Method PLAIN = new Method("Plain index join", "index", false);
  private static final Method FILTERED = new Method("Filtered index join", "index", true);

  @CommandLine.Mixin private Setup setup = new Setup();

  @CommandLine.Option(names = "--chart", description = "Where to write the chart.")
  private Path chart = Path.of("docs", "index-joins.svg");

  @CommandLine.Option(names = "--runs", description = "Timed runs, of which the median counts.")
  private int runs = 3;

  private record Reads(long counted, long predicted) {}

  private record Method(String name, String setting, boolean filters) {}

  @Override
  public Integer call() throws Exception {
    Path database = setup.freshDatabase("index-join");
    try (Engine engine = setup.ogive(database)) {
      new ClusteredSales().load(engine, setup.folder("index-join"));
    }
    long innerPages;
    try (Engine engine = setup.ogive(database)) {
      innerPages = AnalyzedPlan.of(engine, "SELECT * FROM products").total("pagesRead");
    }
    long poolBytes = innerPages / 10 * PAGE_BYTES;
    Report.say("The inner table has %d pages, and the pool %d.", innerPages, innerPages / 10);
    countReads(database, poolBytes);
    time(database, poolBytes);
    return 0;
  }

  /** A second worker reads ahead of the limit, by an amount that varies, so one is counted too. */
  private void countReads(Path database, long poolBytes) throws SQLException {
    Report report =
        new Report(
            "columns",
            "threads",
            "plain reads",
            "predicted",
            "filtered reads",
            "predicted",
            "error %",
            "share of plain");
    for (String columns : List.of(PAPERS_COLUMNS, "*")) {
      for (int threads : ImmutableSet.of(1, setup.threads())) {
        Reads plain = reads(open(database, PLAIN, poolBytes), columns, threads);
        Reads filtered = reads(open(database, FILTERED, poolBytes), columns, threads);
        report.row(
            columns,
            threads,
            plain.counted(),
            plain.predicted(),
            filtered.counted(),
            filtered.predicted(),
            100 * ((double) filtered.predicted() / (double) filtered.counted() - 1),
            (double) filtered.counted() / (double) plain.counted());
      }
    }
  }

  /** The reads for the wanted rows. Closes the engine. */
  private static Reads reads(Engine engine, String columns, int threads) throws SQLException {
    try (engine) {
      engine.execute("SET threads = " + threads);
      AnalyzedPlan plan =
          AnalyzedPlan.of(engine, "SELECT " + columns + JOIN + " LIMIT " + WANTED_ROWS);
      return new Reads(plan.total("pagesRead"), plan.total("predictedPageReads"));
    }
  }

  private void time(Path database, long poolBytes) throws IOException, SQLException {
    Report report =
        new Report("join", "ms to 0.1%", "ms to 1%", "ms to 5%", "ms to 20%", "ms to all");
    Map<String, double[]> series = new LinkedHashMap<>();
    for (Method method :
        List.of(
            PLAIN,
            FILTERED,
            new Method("Hash join", "hash", false),
            new Method("Merge join", "merge", false))) {
      try (Engine engine = open(database, method, poolBytes)) {
        // As in the paper, the joins that hold rows get as much memory as the pool has.
        engine.execute("SET memory_limit = '" + Math.max(1 << 10, poolBytes >> 10) + "KB'");
        double[] millis = medianArrivals(engine);
        series.put(method.name(), millis);
        DoubleFunction<Double> at = percent -> millis[Arrays.binarySearch(PERCENTS, percent)];
        report.row(
            method.name(), at.apply(0.1), at.apply(1), at.apply(5), at.apply(20), at.apply(100));
      }
    }
    Files.writeString(chart, new ProgressChart(PERCENTS, series).render());
  }

  private double[] medianArrivals(Engine engine) throws SQLException {
    try (PreparedStatement query =
        engine
            .connection()
            .prepareStatement(
                "SELECT " + PAPERS_COLUMNS + JOIN + " OPTIMIZE FOR " + WANTED_ROWS + " ROWS")) {
      // The first run includes the compilation of the join's loops.
      arrivals(query);
      List<double[]> all = new ArrayList<>();
      for (int run = 0; run < runs; run++) {
        all.add(arrivals(query));
      }
      return IntStream.range(0, PERCENTS.length)
          .mapToDouble(i -> Quantiles.median().compute(all.stream().map(run -> run[i]).toList()))
          .toArray();
    }
  }

  /** The milliseconds until each share of the result has arrived. */
  private static double[] arrivals(PreparedStatement query) throws SQLException {
    double[] millis = new double[PERCENTS.length];
    long start = System.nanoTime();
    try (ResultSet rows = query.executeQuery()) {
      long seen = 0;
      for (int i = 0; i < PERCENTS.length; i++) {
        for (long wanted = Math.round(PERCENTS[i] / 100 * ClusteredSales.SALES);
            seen < wanted;
            seen++) {
          checkState(rows.next(), "the join returned only %s rows", seen);
        }
        millis[i] = (double) (System.nanoTime() - start) / 1e6;
      }
      checkState(!rows.next(), "the join returned too many rows");
    }
    return millis;
  }

  /** Opening the database afresh empties its pool. */
  private Engine open(Path database, Method method, long poolBytes) throws SQLException {
    Engine engine = setup.ogive(database);
    engine.execute("SET buffer_pool_size = '" + (poolBytes >> 10) + "KB'");
    engine.execute("SET join_method = '" + method.setting() + "'");
    engine.execute("SET histogram_filters = " + method.filters());
    return engine;
  }
}
