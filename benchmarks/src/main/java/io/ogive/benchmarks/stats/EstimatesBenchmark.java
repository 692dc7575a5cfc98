package io.ogive.benchmarks.stats;

import com.google.common.base.Splitter;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How far the optimizer's estimates are from true counts. */
@Command(
    name = "estimates",
    description =
        "Loads a folder of tables and prints the q-errors of the estimates for given or generated queries.")
public final class EstimatesBenchmark implements Callable<Integer> {
  /** The first estimate in a plan is that of its root. */
  private static final Pattern COUNTED_ROWS = Pattern.compile("\"estimatedRows\": ?([^,]+),");

  @Mixin private Setup setup = new Setup();

  @Option(names = "--data", required = true, description = "The folder that holds the data sets.")
  private Path data = Path.of("");

  @Option(names = "--tables", description = "The folder within it that has the .csv.gz files.")
  private String tables = "stats";

  @Option(
      names = "--key",
      paramLabel = "COLUMN[,COLUMN]",
      description = "Generate joins, between tables that all have these columns. May be repeated.")
  private List<String> keys = new ArrayList<>();

  @Option(names = "--count", description = "The joins to generate.")
  private int count = 300;

  @Option(names = "--seed", description = "Decides which joins are generated.")
  private long seed = 1;

  @Option(
      names = "--copies",
      description = "Repeat the tables, with new values in each key's first column, which is text.")
  private int copies = 1;

  @Option(
      names = "--reuse",
      description = "Keep the database and true counts of an earlier run with the same options.")
  private boolean reuse;

  @Option(names = "--write", description = "A file for the generated joins and their counts.")
  private @Nullable Path written;

  @Option(
      names = "--queries",
      description = "Files of count||SQL lines, to use when no key is given.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--plans",
      description =
          "Also time the plans of this many generated joins, against the plans for true counts.")
  private int plans;

  @Option(names = "--worst", description = "Also print this many of the worst estimates.")
  private int worst;

  private record Outcome(CountedQuery query, double estimate) {
    double error() {
      double truth = Math.max(1, (double) query.count());
      return Math.max(estimate / truth, truth / estimate);
    }
  }

  @Override
  public Integer call() throws Exception {
    Path folder = data.resolve(tables);
    if (copies < 1 || ((copies > 1 || plans > 0) && keys.isEmpty())) {
      throw new IllegalArgumentException(
          "--copies must be at least 1; it and --plans need a --key");
    }
    Copies repeated = new Copies(copies, keyColumns().stream().map(key -> key.get(0)).toList());
    String source = Integer.toHexString((folder.toAbsolutePath() + " " + keys).hashCode());
    String name = "estimates-%s-%d.ogive".formatted(source, copies);
    // A load that was interrupted leaves no mark, and is done again.
    Path mark = setup.database(name + ".loaded");
    boolean loaded = reuse && Files.exists(mark);
    List<CountedQuery> joins = List.of();
    try (Engine ogive = setup.ogive(loaded ? setup.database(name) : setup.freshDatabase(name))) {
      if (!loaded) {
        new CsvFolder(folder).load(ogive, repeated);
        Files.createFile(mark);
      }
      if (!keys.isEmpty()) {
        Path counted = setup.folder("joins").resolve("%s-%d-%d.txt".formatted(source, seed, count));
        if (!reuse || !Files.exists(counted)) {
          CountedQuery.write(generate(folder), counted);
        }
        joins = CountedQuery.read(counted).stream().map(repeated::scale).toList();
        if (written != null) {
          CountedQuery.write(joins, written);
        }
        report("generated joins", joins, ogive);
      } else {
        for (Path file :
            files.isEmpty()
                ? List.of(folder.resolve("filters.txt"), folder.resolve("joins.txt"))
                : files) {
          report(file.getFileName().toString(), CountedQuery.read(file), ogive);
        }
      }
    }
    if (plans > 0) {
      try (PlanQuality quality = new PlanQuality(setup.database(name), setup.threads())) {
        quality.report(joins.subList(0, Math.min(plans, joins.size())), worst);
      }
    }
    return 0;
  }

  private List<CountedQuery> generate(Path folder) throws IOException, SQLException {
    try (Engine duckDb = Engine.duckDb("", setup.threads())) {
      new CsvFolder(folder).load(duckDb);
      return new JoinGenerator(duckDb, keyColumns(), seed).generate(count);
    }
  }

  private List<List<String>> keyColumns() {
    return keys.stream().map(Splitter.on(',')::splitToList).toList();
  }

  private void report(String name, List<CountedQuery> queries, Engine ogive) throws SQLException {
    List<Outcome> outcomes = new ArrayList<>();
    for (CountedQuery query : queries) {
      outcomes.add(new Outcome(query, estimate(ogive, query)));
    }
    outcomes.sort(Comparator.comparingDouble(Outcome::error));
    int size = outcomes.size();
    Report.say(
        "%s: %d queries, q-error p50 %.2f, p90 %.2f, p99 %.2f, worst %.2f",
        name,
        size,
        outcomes.get(size / 2).error(),
        outcomes.get(size * 9 / 10).error(),
        outcomes.get(size * 99 / 100).error(),
        outcomes.get(size - 1).error());
    for (Outcome outcome : outcomes.subList(Math.max(0, size - worst), size)) {
      Report.say(
          "%.0f for %d: %s", outcome.estimate(), outcome.query().count(), outcome.query().sql());
    }
  }

  private static double estimate(Engine ogive, CountedQuery query) throws SQLException {
    // A count may be taken from groups, in a plan that never joins the rows themselves.
    String rows = query.sql().replaceFirst("(?i)count\\(\\*\\)", "1");
    Matcher plan =
        COUNTED_ROWS.matcher(ogive.query("EXPLAIN (FORMAT JSON) " + rows).single().toString());
    if (!plan.find()) {
      throw new IllegalStateException("no estimate in the plan of " + query.sql());
    }
    return Math.max(1, Double.parseDouble(plan.group(1)));
  }
}
