package io.ogive.benchmarks.join;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.FilterTrial;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Zipf;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** Runs one foreign-key join with and without a histogram filter, at several skews. */
@CommandLine.Command(
    name = "filtered-join",
    description = "The filtered hybrid hash join beside the plain one, under Zipf skew.")
public final class FilteredJoinBenchmark implements Callable<Integer> {
  /** Multiplying by this, modulo the prime below, scatters the ranks without a collision. */
  private static final long SCATTER = 1_327_217_885;

  private static final long PRIME = Integer.MAX_VALUE;

  private static final String QUERY =
      "SELECT count(*), sum(quantity * price), sum(sale) FROM sales JOIN items USING (item)";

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
        engine.execute("SET join_method = 'hash'");
        FilterTrial trial = FilterTrial.run(engine, QUERY, "FilteredHashJoin", memory, runs);
        report.row(
            String.valueOf(skew),
            trial.filterChosen() ? "yes" : "no",
            trial.plainSpilled(),
            trial.filteredSpilled(),
            trial.spillRatio(),
            trial.plainMillis(),
            trial.filteredMillis(),
            trial.timeRatio());
      }
    }
    return 0;
  }

  private void load(Engine engine, double skew) throws IOException, SQLException {
    engine.execute(
        "CREATE TABLE items AS SELECT i::BIGINT * %d %% %d AS item, i %% 1000 AS price FROM generate_series(1, %d) AS t(i)"
            .formatted(SCATTER, PRIME, keys));
    engine.execute("CREATE TABLE sales (sale BIGINT, item BIGINT, quantity BIGINT)");
    Zipf items = new Zipf(keys, skew);
    Random random = new Random(1);
    engine.load(
        "sales",
        setup.folder("filtered-join"),
        rows,
        sale ->
            sale + "|" + (items.draw(random) + 1L) * SCATTER % PRIME + "|" + random.nextInt(100));
  }
}
