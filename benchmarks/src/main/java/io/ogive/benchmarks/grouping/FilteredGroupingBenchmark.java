package io.ogive.benchmarks.grouping;

import io.ogive.benchmarks.harness.Answer;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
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
  private static final Pattern ROWS_SPILLED = Pattern.compile("\"rowsSpilled\": *([0-9]+)");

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
      load(engine, ranks);
      Answer expected = engine.query(QUERY);
      engine.execute("SET memory_limit = " + ValueFormat.toSql(Type.VARCHAR, memory));
      Timing.Work plain = () -> check(query(engine, false, QUERY), expected);
      Timing.Work filtered = () -> check(query(engine, true, QUERY), expected);
      String analyze = "EXPLAIN (ANALYZE, FORMAT JSON) " + QUERY;
      String plainPlan = query(engine, false, analyze).single().toString();
      String filteredPlan = query(engine, true, analyze).single().toString();
      double[] millis = Timing.medians(runs, plain, filtered);
      report.row(
          String.valueOf(skew),
          arrival,
          filteredPlan.contains("FilteredHashAggregate") ? "yes" : "no",
          rowsSpilled(plainPlan),
          rowsSpilled(filteredPlan),
          millis[0],
          millis[1],
          millis[1] / millis[0]);
    }
  }

  private static Answer query(Engine engine, boolean filters, String sql) throws SQLException {
    engine.execute("SET histogram_filters = " + filters);
    return engine.query(sql);
  }

  private static void check(Answer answer, Answer expected) {
    Optional<String> difference = answer.differenceFrom(expected);
    if (difference.isPresent()) {
      throw new IllegalStateException("spilling changed the answer: " + difference.get());
    }
  }

  private static long rowsSpilled(String plan) {
    return ROWS_SPILLED
        .matcher(plan)
        .results()
        .mapToLong(found -> Long.parseLong(found.group(1)))
        .sum();
  }

  private int[] draw(double skew) {
    double[] cumulative = new double[keys];
    double total = 0;
    for (int rank = 0; rank < keys; rank++) {
      total += Math.pow(rank + 1, -skew);
      cumulative[rank] = total;
    }
    return new Random(1)
        .doubles(rows, 0, total)
        .mapToInt(point -> Arrays.binarySearch(cumulative, point))
        .map(found -> found < 0 ? ~found : found)
        .toArray();
  }

  private int[] hotLast(int[] ranks) {
    return IntStream.concat(
            Arrays.stream(ranks).filter(rank -> rank >= LATE_RANKS * keys),
            Arrays.stream(ranks).filter(rank -> rank < LATE_RANKS * keys))
        .toArray();
  }

  private void load(Engine engine, int[] ranks) throws IOException, SQLException {
    Path file = setup.folder("filtered-grouping").resolve("rows.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int row = 0; row < ranks.length; row++) {
        out.write(ranks[row] * SCATTER % KEY_SPACE + "," + row % 100 + "\n");
      }
    }
    engine.execute("CREATE TABLE t (k BIGINT, v INTEGER)");
    engine.execute("COPY t FROM " + Engine.literal(file) + " (FORMAT csv, HEADER false)");
    Files.delete(file);
  }
}
