package io.ogive.benchmarks.join;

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
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** Runs one foreign-key join with and without a histogram filter, at several skews. */
@CommandLine.Command(
    name = "filtered-join",
    description = "The filtered hybrid hash join beside the plain one, under Zipf skew.")
public final class FilteredJoinBenchmark implements Callable<Integer> {
  /** Multiplying by this, modulo the prime below, scatters the ranks without a collision. */
  private static final long SCATTER = 1_327_217_885;

  private static final long PRIME = Integer.MAX_VALUE;

  /** The first runs include the compilation of the join's loops. */
  private static final int WARM_UP_RUNS = 2;

  private static final String QUERY =
      "SELECT count(*), sum(quantity * price), sum(sale) FROM sales JOIN items USING (item)";

  private static final Pattern ROWS_SPILLED = Pattern.compile("\"rowsSpilled\": *([0-9]+)");

  @CommandLine.Mixin private Setup setup = new Setup();

  @CommandLine.Option(names = "--keys", description = "Rows of the build side, each a key.")
  private int keys = 1_000_000;

  @CommandLine.Option(names = "--rows", description = "Rows of the probe side.")
  private int rows = 10_000_000;

  @CommandLine.Option(names = "--memory", description = "The default holds a tenth of the keys.")
  private String memory = "18MB";

  @CommandLine.Option(names = "--skew", split = ",", description = "Values of Zipf's z.")
  private List<Double> skews = List.of(0.0, 1.0);

  @CommandLine.Option(names = "--runs", description = "Timed runs, of which the median counts.")
  private int runs = 9;

  @Override
  public Integer call() throws Exception {
    Report report =
        new Report(
            "z",
            "filter used",
            "plain spilled",
            "filtered spilled",
            "ratio",
            "plain ms",
            "filtered ms",
            "ratio");
    for (double skew : skews) {
      try (Engine engine = setup.ogive(setup.freshDatabase("filtered-join"))) {
        load(engine, skew);
        engine.execute("SET memory_limit = " + ValueFormat.toSql(Type.VARCHAR, memory));
        engine.execute("SET join_method = 'hash'");
        compare(engine, skew, report);
      }
    }
    return 0;
  }

  private void compare(Engine engine, double skew, Report report) throws Exception {
    String explain = "EXPLAIN (ANALYZE, FORMAT JSON) " + QUERY;
    long plain = rowsSpilled(run(engine, false, explain).single().toString());
    String plan = run(engine, true, explain).single().toString();
    long filtered = rowsSpilled(plan);
    if (!run(engine, false, QUERY).equals(run(engine, true, QUERY))) {
      throw new IllegalStateException("the two joins disagree at z = " + skew);
    }
    Timing.Work[] joins = {() -> run(engine, false, QUERY), () -> run(engine, true, QUERY)};
    Timing.medians(WARM_UP_RUNS, joins);
    double[] millis = Timing.medians(runs, joins);
    report.row(
        String.valueOf(skew),
        plan.contains("FilteredHashJoin") ? "yes" : "no",
        plain,
        filtered,
        (double) filtered / (double) plain,
        millis[0],
        millis[1],
        millis[1] / millis[0]);
  }

  private static Answer run(Engine engine, boolean filters, String sql) throws SQLException {
    engine.execute("SET histogram_filters = " + filters);
    return engine.query(sql);
  }

  private static long rowsSpilled(String plan) {
    return ROWS_SPILLED
        .matcher(plan)
        .results()
        .mapToLong(found -> Long.parseLong(found.group(1)))
        .sum();
  }

  private void load(Engine engine, double skew) throws IOException, SQLException {
    engine.execute(
        "CREATE TABLE items AS SELECT i::BIGINT * %d %% %d AS item, i %% 1000 AS price FROM generate_series(1, %d) AS t(i)"
            .formatted(SCATTER, PRIME, keys));
    double[] cumulative = new double[keys];
    Arrays.setAll(cumulative, index -> Math.pow(index + 1, -skew));
    Arrays.parallelPrefix(cumulative, Double::sum);
    Random random = new Random(1);
    Path file = setup.folder("filtered-join").resolve("sales.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int sale = 0; sale < rows; sale++) {
        int found = Arrays.binarySearch(cumulative, random.nextDouble() * cumulative[keys - 1]);
        long rank = 1L + (found < 0 ? ~found : found);
        out.write(sale + "," + rank * SCATTER % PRIME + "," + random.nextInt(100) + "\n");
      }
    }
    engine.execute("CREATE TABLE sales (sale BIGINT, item BIGINT, quantity BIGINT)");
    engine.execute("COPY sales FROM " + Engine.literal(file) + " (FORMAT csv, HEADER false)");
    Files.delete(file);
  }
}
