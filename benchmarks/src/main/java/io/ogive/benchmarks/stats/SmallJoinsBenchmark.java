package io.ogive.benchmarks.stats;

import io.ogive.benchmarks.harness.ChildRun;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Race;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A session in which no plan is used twice, and the JVM warms up as it goes. */
@Command(
    name = "small-joins",
    description = "Runs 200 small joins once each in a new JVM, beside DuckDB in another.")
public final class SmallJoinsBenchmark implements Callable<Integer> {
  private static final String NAME = "small-joins";
  private static final int JOINS = 200;
  private static final int FIRST = 20;

  @Mixin private Setup setup = new Setup();
  @Mixin private ChildRun child = new ChildRun();

  @Option(names = "--data", description = "A folder that holds stats/, in place of made-up tables.")
  private @Nullable Path data;

  @Option(names = "--runs", description = "JVMs for each engine; the median counts.")
  private int runs = 5;

  @Option(names = "--peer", hidden = true, description = "The child runs DuckDB.")
  private boolean peer;

  @Override
  public Integer call() throws Exception {
    Path joins = setup.folder(NAME).resolve("joins.txt");
    if (child.isChild()) {
      try (Engine engine = peer ? duckDb() : ogive()) {
        child.handBack(
            Timing.medians(
                1,
                CountedQuery.read(joins).stream()
                    .<Timing.Work>map(join -> () -> check(engine, join))
                    .toArray(Timing.Work[]::new)));
      }
      return 0;
    }
    CountedQuery.write(data == null ? loadRentals() : loadStats(data.resolve("stats")), joins);
    List<Race.Lap> laps =
        child.race(IntStream.rangeClosed(1, JOINS).mapToObj(at -> "join " + at).toList(), runs);
    Report.say("%nAll answers agree.%n%nThe first %d:", FIRST);
    Race.printSummary(laps.subList(0, FIRST));
    Report.say("%nAll %d:", JOINS);
    Race.printSummary(laps);
    return 0;
  }

  private List<CountedQuery> loadRentals() throws Exception {
    new Rentals(setup.folder(NAME)).prepare(setup, NAME, /* reuse= */ false);
    try (Engine duckDb = duckDb()) {
      return new JoinGenerator(duckDb, Rentals.KEYS, 1).generate(JOINS);
    }
  }

  private List<CountedQuery> loadStats(Path folder) throws Exception {
    setup.freshDatabase(NAME);
    try (Engine ogive = ogive();
        Engine duckDb = duckDb()) {
      new CsvFolder(folder).load(ogive);
      new CsvFolder(folder).load(duckDb);
    }
    return CountedQuery.read(folder.resolve("joins.txt")).subList(0, JOINS);
  }

  private Engine ogive() throws Exception {
    return setup.ogive(setup.database(NAME + ".ogive"));
  }

  private Engine duckDb() throws Exception {
    return setup.duckDb(setup.database(NAME + ".duckdb"));
  }

  private static void check(Engine engine, CountedQuery join) throws SQLException {
    Object count = engine.query(join.sql()).single();
    if (!count.equals(join.count())) {
      throw new IllegalStateException(
          "WRONG ANSWER %s, not %d, to %s".formatted(count, join.count(), join.sql()));
    }
  }
}
