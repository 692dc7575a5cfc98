package io.ogive.benchmarks.stats;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How far the optimizer's estimates are from the STATS queries' true counts. */
@Command(
    name = "estimates",
    description =
        "Loads the STATS tables and prints the q-errors of the estimates for its queries.")
public final class EstimatesBenchmark implements Callable<Integer> {
  /** Each query is a COUNT(*), so the estimate that matters is that of the aggregate's input. */
  private static final Pattern COUNTED_ROWS =
      Pattern.compile(
          "Aggregate\".*?\"inputs\".*?\"estimatedRows\": *([0-9.eE+]+)", Pattern.DOTALL);

  @Mixin private Setup setup = new Setup();

  @Option(names = "--data", required = true, description = "The folder that holds stats/.")
  private Path data = Path.of("");

  @Override
  public Integer call() throws Exception {
    Path folder = data.resolve("stats");
    try (Engine ogive = setup.ogive(setup.freshDatabase("estimates.ogive"))) {
      new CsvFolder(folder).load(ogive);
      for (String file : List.of("filters.txt", "joins.txt")) {
        List<CountedQuery> queries = CountedQuery.read(folder.resolve(file));
        int count = queries.size();
        double[] errors = new double[count];
        for (int i = 0; i < count; i++) {
          errors[i] = error(ogive, queries.get(i));
        }
        Arrays.sort(errors);
        Report.say(
            "%s: %d queries, q-error p50 %.2f, p90 %.2f, p99 %.2f, worst %.2f",
            file,
            count,
            errors[count / 2],
            errors[count * 9 / 10],
            errors[count * 99 / 100],
            errors[count - 1]);
      }
    }
    return 0;
  }

  private static double error(Engine ogive, CountedQuery query) throws SQLException {
    Matcher plan =
        COUNTED_ROWS.matcher(
            ogive.query("EXPLAIN (FORMAT JSON) " + query.sql()).single().toString());
    if (!plan.find()) {
      throw new IllegalStateException("no aggregate in the plan of " + query.sql());
    }
    double estimate = Math.max(1, Double.parseDouble(plan.group(1)));
    double truth = Math.max(1, (double) query.count());
    return Math.max(estimate / truth, truth / estimate);
  }
}
