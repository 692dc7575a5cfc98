package io.ogive.benchmarks.optimizer;

import com.google.common.math.Quantiles;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import io.ogive.benchmarks.stats.CountedQuery;
import io.ogive.benchmarks.stats.CsvFolder;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How long it takes to explain a query that a warm JVM has not seen before. */
@Command(
    name = "planning",
    description = "Times the planning of the STATS joins and of large join graphs.")
public final class PlanningBenchmark implements Callable<Integer> {
  private static final int TABLES = 128;
  private static final int DIMENSIONS = 16;
  private static final int FACT_ROWS = 200_000;
  private static final int RUNS = 5;
  private static final int PASSES = 3;

  @Mixin private Setup setup = new Setup();

  @Option(names = "--data", required = true, description = "The folder that holds stats/.")
  private Path data = Path.of("");

  private int statements;

  @Override
  public Integer call() throws Exception {
    Path folder = data.resolve("stats");
    try (Engine ogive = setup.ogive(setup.freshDatabase("planning.ogive"))) {
      new CsvFolder(folder).load(ogive);
      createTables(ogive);
      List<String> joins =
          CountedQuery.read(folder.resolve("joins.txt")).stream().map(CountedQuery::sql).toList();
      Report report = new Report("query", "median ms", "worst ms");
      measure(ogive, report, "joins.txt", joins);
      measure(ogive, report, "star of 11", Collections.nCopies(RUNS, star(11)));
      measure(ogive, report, "star of 17", Collections.nCopies(RUNS, star(17)));
      measure(ogive, report, "chain of 40", Collections.nCopies(RUNS, chain(40)));
      measure(ogive, report, "chain of 64", Collections.nCopies(RUNS, chain(64)));
      measure(ogive, report, "chain of 128", Collections.nCopies(RUNS, chain(TABLES)));
      measure(ogive, report, "clique of 9", Collections.nCopies(RUNS, clique(9)));
      measure(ogive, report, "clique of 12", Collections.nCopies(RUNS, clique(12)));
    }
    return 0;
  }

  /** The last pass counts, and the others warm the JVM. */
  private void measure(Engine ogive, Report report, String name, List<String> queries)
      throws Exception {
    double[] times = new double[queries.size()];
    for (int pass = 0; pass < PASSES; pass++) {
      for (int i = 0; i < times.length; i++) {
        // The comment makes the text new, so that no cached plan can serve it.
        String sql = "EXPLAIN /* " + statements++ + " */ " + queries.get(i);
        times[i] = Timing.millis(() -> ogive.query(sql));
      }
    }
    report.row(name, Quantiles.median().compute(times), Arrays.stream(times).max().orElseThrow());
  }

  /** Tables of many sizes. The square in each foreign key makes some of its values frequent. */
  private static void createTables(Engine ogive) throws SQLException {
    for (int table = 0; table < TABLES; table++) {
      ogive.execute(
          "CREATE TABLE t%s AS SELECT i AS id, i * i %% %s AS ref, i %% 100 AS v FROM %s"
              .formatted(table, rows(table + 1), series(rows(table))));
    }
    ogive.execute(
        "CREATE TABLE fact AS SELECT %s FROM %s"
            .formatted(
                list(0, DIMENSIONS, ", ", at -> "i * i %% %s AS k%s".formatted(rows(at), at)),
                series(FACT_ROWS)));
  }

  private static int rows(int table) {
    return 500 + table * 7919 % 10_000;
  }

  private static String series(int rows) {
    return "generate_series(CAST(0 AS BIGINT), " + (rows - 1) + ") s(i)";
  }

  private static String star(int tables) {
    return count(
        "fact, ", tables - 1, list(0, tables - 1, " AND ", at -> "k" + at + " = t" + at + ".id"));
  }

  private static String chain(int tables) {
    return count(
        "", tables, list(1, tables, " AND ", at -> "t" + (at - 1) + ".ref = t" + at + ".id"));
  }

  /** One key for all, whose implied equalities connect every pair. */
  private static String clique(int tables) {
    return count("", tables, list(1, tables, " AND ", at -> "t0.ref = t" + at + ".ref"));
  }

  /** Joins the first tables, each with a filter of its own. */
  private static String count(String others, int tables, String conditions) {
    return "SELECT count(*) FROM %s%s WHERE %s AND %s"
        .formatted(
            others,
            list(0, tables, ", ", at -> "t" + at),
            conditions,
            list(0, tables, " AND ", at -> "t" + at + ".v < " + (99 - at % 40)));
  }

  private static String list(int from, int to, String separator, IntFunction<String> item) {
    return IntStream.range(from, to).mapToObj(item).collect(Collectors.joining(separator));
  }
}
