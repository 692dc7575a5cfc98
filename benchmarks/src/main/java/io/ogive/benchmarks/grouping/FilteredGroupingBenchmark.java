package io.ogive.benchmarks.grouping;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.FilterTrial;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Zipf;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Groups Zipf-distributed keys in too little memory, with histogram filters off and on. */
@CommandLine.Command(
    name = "filtered-grouping",
    description = "The filtered hash aggregation beside the plain one.")
public final class FilteredGroupingBenchmark implements Callable<Integer> {
  /** A prime, by which ranks become keys with no hot neighbours. */
  private static final long KEY_SPACE = 2_147_483_647L;

  private static final long SCATTER = 1_103_515_245L;

  /** When hot groups arrive late, this share of the ranks comes after all the others. */
  private static final double LATE_RANKS = 0.01;

  private static final String QUERY =
      "SELECT count(*), sum(n * n), max(total)"
          + " FROM (SELECT k, count(*) AS n, sum(v) AS total FROM t GROUP BY k) AS g";
  @Mixin private Setup setup = new Setup();

  @Option(names = "--rows", description = "Rows to group.")
  private int rows = 3_000_000;

  @Option(names = "--keys", description = "Keys that they are drawn from.")
  private int keys = 1_000_000;

  @Option(names = "--memory", description = "The memory_limit.")
  private String memory = "10MB";

  @Option(names = "--skews", split = ",", description = "Zipf parameters.")
  private List<Double> skews = List.of(0.0, 0.5, 1.0, 1.25);

  @Option(names = "--runs", description = "Timed runs of each plan.")
  private int runs = 7;

  @Override
  public Integer call() throws Exception {
    Report report =
        new Report(
            "z",
            "Hot groups",
            "Filter chosen",
            "Plain spills",
            "Filtered spills",
            "Plain ms",
            "Filtered ms",
            "Time ratio");
    for (double skew : skews) {
      int[] ranks = draw(skew);
      measure(report, skew, "at random", ranks);
      if (skew > 0) {
        measure(report, skew, "late", hotLast(ranks));
      }
    }
    Report.say("%nDonjerkovic and Ramakrishnan report a time ratio of 0.5, on disk.");
    return 0;
  }

  private void measure(Report report, double skew, String arrival, int[] ranks) throws Exception {
    try (Engine engine = setup.ogive(setup.freshDatabase("filtered-grouping"))) {
      engine.execute("CREATE TABLE t (k BIGINT, v INTEGER)");
      engine.load(
          "t",
          setup.folder("filtered-grouping"),
          ranks.length,
          row -> ranks[row] * SCATTER % KEY_SPACE + "|" + row % 100);
      FilterTrial trial = FilterTrial.run(engine, QUERY, "FilteredHashAggregate", memory, runs);
      report.row(
          String.valueOf(skew),
          arrival,
          trial.filterChosen() ? "yes" : "no",
          trial.plainSpilled(),
          trial.filteredSpilled(),
          trial.plainMillis(),
          trial.filteredMillis(),
          trial.timeRatio());
    }
  }

  private int[] draw(double skew) {
    Zipf ranks = new Zipf(keys, skew);
    Random random = new Random(1);
    return IntStream.generate(() -> ranks.draw(random)).limit(rows).toArray();
  }

  private int[] hotLast(int[] ranks) {
    return IntStream.concat(
            Arrays.stream(ranks).filter(rank -> rank >= LATE_RANKS * keys),
            Arrays.stream(ranks).filter(rank -> rank < LATE_RANKS * keys))
        .toArray();
  }
}
