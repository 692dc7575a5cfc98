package io.ogive.benchmarks.join;

import io.ogive.benchmarks.harness.Answer;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** Measures how evenly the partitioned join loads its workers, and how long it takes. */
@CommandLine.Command(
    name = "partitioned-join",
    description = "The busiest worker under HISH, plain hashing, ABJ+ and VPP, and wall times.")
public final class PartitionedJoinBenchmark implements Callable<Integer> {
  private static final String QUERY = "SELECT count(*), sum(p.v * b.v) FROM p JOIN b ON p.k = b.k";

  /** A node's own counts come before its inputs. */
  private static final Pattern WORKER_ROWS =
      Pattern.compile("\"PartitionedJoin\".*?\"workerRows\": *\\[([^]]*)]", Pattern.DOTALL);

  private static final double[] SKEWS = {0.5, 1, 2, 3, 4, 5};
  private static final double PRODUCT_SKEW = 0.8;

  /** A probe side this small is one morsel. */
  private static final int SMALL_ROWS = 8000;

  /** A table of this many keys is far larger than the cache. */
  private static final int LARGE_KEYS = 1_000_000;

  @CommandLine.Mixin private Setup setup = new Setup();

  @CommandLine.Option(names = "--workers", description = "Workers whose balance is measured.")
  private int workers = 16;

  @CommandLine.Option(names = "--keys", description = "Distinct keys.")
  private int keys = 10_000;

  @CommandLine.Option(names = "--probe-rows", description = "Rows of the larger input.")
  private int probeRows = 500_000;

  @CommandLine.Option(names = "--build-rows", description = "Rows of the smaller input.")
  private int buildRows = 50_000;

  @CommandLine.Option(names = "--runs", description = "Timed runs, of which the median counts.")
  private int runs = 5;

  @Override
  public Integer call() throws Exception {
    Report report =
        new Report(
            "input",
            "hashing",
            "ABJ+",
            "VPP",
            "HISH",
            "hashing ms",
            "HISH ms",
            "hash join ms",
            "optimizer's choice");
    measureSkews("uniform", 0, 0, report);
    for (double skew : SKEWS) {
      measureSkews("probe z = " + skew, skew, 0, report);
    }
    for (double skew : SKEWS) {
      measureSkews("build z = " + skew, 0, skew, report);
    }
    measureSkews("both z = " + PRODUCT_SKEW, PRODUCT_SKEW, PRODUCT_SKEW, report);
    SkewedInput small = new SkewedInput(keys, SMALL_ROWS, 2);
    measure("small, both z = 2", small, small, report);
    SkewedInput large = new SkewedInput(LARGE_KEYS, LARGE_KEYS, 0);
    measure("large, unique keys", large, large, report);
    return 0;
  }

  private void measureSkews(String name, double probeSkew, double buildSkew, Report report)
      throws Exception {
    measure(
        name,
        new SkewedInput(keys, probeRows, probeSkew),
        new SkewedInput(keys, buildRows, buildSkew),
        report);
  }

  private void measure(String name, SkewedInput probe, SkewedInput build, Report report)
      throws Exception {
    try (Engine engine = setup.ogive(setup.freshDatabase("partitioned-join.ogive"))) {
      probe.load(engine, "p", setup.folder("partitioned-join"));
      build.load(engine, "b", setup.folder("partitioned-join"));
      engine.execute("SET threads = " + workers);
      double hashed = imbalance(workerRows(engine, "hash"));
      double balanced = imbalance(workerRows(engine, "hish"));
      engine.execute("SET threads = " + setup.threads());
      Answer expected = run(engine, "hash", "hish", QUERY);
      if (!expected.equals(run(engine, "partitioned", "hash", QUERY))
          || !expected.equals(run(engine, "partitioned", "hish", QUERY))) {
        throw new IllegalStateException("the joins disagree on " + name);
      }
      double[] millis =
          Timing.medians(
              runs,
              () -> run(engine, "partitioned", "hash", QUERY),
              () -> run(engine, "partitioned", "hish", QUERY),
              () -> run(engine, "hash", "hish", QUERY));
      boolean chosen =
          run(engine, "auto", "hish", "EXPLAIN " + QUERY).toString().contains("PartitionedJoin");
      Baselines baselines = new Baselines(probe, build, workers);
      report.row(
          name,
          hashed,
          imbalance(baselines.adaptiveBuckets()),
          imbalance(baselines.virtualProcessors()),
          balanced,
          millis[0],
          millis[1],
          millis[2],
          chosen ? "partitioned" : "hash join");
    }
  }

  private static double[] workerRows(Engine engine, String balancing) throws SQLException {
    String plan =
        run(engine, "partitioned", balancing, "EXPLAIN (ANALYZE, FORMAT JSON) " + QUERY)
            .single()
            .toString();
    Matcher found = WORKER_ROWS.matcher(plan);
    if (!found.find()) {
      throw new IllegalStateException("no partitioned join in " + plan);
    }
    return Pattern.compile(",")
        .splitAsStream(found.group(1))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static double imbalance(double[] loads) {
    DoubleSummaryStatistics summary = Arrays.stream(loads).summaryStatistics();
    return summary.getMax() / summary.getAverage();
  }

  private static Answer run(Engine engine, String method, String balancing, String sql)
      throws SQLException {
    engine.execute("SET join_method = '" + method + "'");
    engine.execute("SET load_balancing = '" + balancing + "'");
    return engine.query(sql);
  }
}
