package io.ogive.benchmarks.stats;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Race;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The STATS queries beside DuckDB. */
@Command(
    name = "stats",
    description =
        "Loads the STATS tables, reopens them, checks every stated count and times the joins beside DuckDB.")
public final class StatsBenchmark implements Callable<Integer> {
  @Mixin private Setup setup = new Setup();

  @Option(names = "--data", required = true, description = "The folder that holds stats/.")
  private Path data = Path.of("");

  @Override
  public Integer call() throws Exception {
    Path folder = data.resolve("stats");
    Path file = setup.freshDatabase("stats.ogive");
    try (Engine ogive = setup.ogive(file)) {
      new CsvFolder(folder).load(ogive);
    }
    List<CountedQuery> joins = CountedQuery.read(folder.resolve("joins.txt"));
    try (Engine ogive = setup.ogive(file);
        Engine duckDb = setup.duckDb(setup.freshDatabase("stats.duckdb"))) {
      if (wrongCounts(ogive, CountedQuery.read(folder.resolve("filters.txt")))
              + wrongCounts(ogive, joins)
          > 0) {
        return 1;
      }
      new CsvFolder(folder).load(duckDb);
      Map<String, String> queries = new LinkedHashMap<>();
      joins.forEach(join -> queries.put("line " + (queries.size() + 1), join.sql()));
      Race.printSummary(new Race(ogive, duckDb, queries).run(3, 3));
    }
    return 0;
  }

  private static int wrongCounts(Engine ogive, List<CountedQuery> queries) throws SQLException {
    int wrong = 0;
    for (CountedQuery query : queries) {
      Object count = ogive.query(query.sql()).single();
      if (!count.equals(query.count())) {
        Report.say("WRONG ANSWER %s, not %d, to %s", count, query.count(), query.sql());
        wrong++;
      }
    }
    Report.say(
        "%d of %d queries return their stated count.", queries.size() - wrong, queries.size());
    return wrong;
  }
}
