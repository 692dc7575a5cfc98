package io.ogive.benchmarks.events;

import com.google.common.math.Quantiles;
import io.ogive.benchmarks.events.Task.Run;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Race;
import io.ogive.benchmarks.harness.Race.Lap;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Workload;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Statements over a web log beside DuckDB: the first run of each, and the repeated one. */
@Command(
    name = "events",
    description = "Times the first and the repeated run of statements over logs, beside DuckDB.")
public final class EventsBenchmark implements Callable<Integer> {
  @Mixin private Setup setup = new Setup();

  @Option(names = "--rows", description = "Rows in the log.")
  private int rows = 8_000_000;

  @Option(names = "--only", paramLabel = "REGEX", description = "Statements whose names hold this.")
  private Pattern only = Pattern.compile("");

  @Option(names = "--runs", description = "Runs after the first, at least 1; the median counts.")
  private int runs = 3;

  @Option(names = "--reuse", description = "Load only the databases that no earlier run left.")
  private boolean reuse;

  @Option(
      names = "--unseen",
      description = "Other statements, on a schema that nothing was tuned on.")
  private boolean unseen;

  private final List<Lap> first = new ArrayList<>();
  private final List<Lap> repeated = new ArrayList<>();
  private final List<Lap> processor = new ArrayList<>();

  @Override
  public Integer call() throws Exception {
    List<Task> tasks =
        (unseen ? RideTasks.all() : Tasks.all(rows))
            .stream().filter(task -> only.matcher(task.name()).find()).toList();
    if (tasks.isEmpty() || runs < 1 || rows < 1000) {
      Report.say("--only must match a statement, --runs be at least 1 and --rows at least 1000.");
      return 2;
    }
    String name = (unseen ? "rides-" : "events-") + rows;
    Workload tables =
        unseen
            ? new RideTables(rows, setup.folder(name))
            : new EventTables(rows, setup.folder(name));
    tables.prepare(setup, name, reuse);
    boolean agree = true;
    try (Engine ogive = setup.ogive(setup.database(name + ".ogive"));
        Engine duckDb = setup.duckDb(setup.database(name + ".duckdb"))) {
      Report report =
          new Report(
              "statement" + " ".repeat(15),
              "first ms",
              "DuckDB",
              "ratio",
              "again ms",
              "DuckDB",
              "ratio",
              "CPU ms",
              "DuckDB",
              "ratio");
      for (Task task : tasks) {
        Optional<String> fault;
        try {
          fault = race(task, ogive, duckDb, setup.folder(name), report);
        } catch (SQLException failure) {
          fault = Optional.of(failure.toString());
        }
        fault.ifPresent(how -> Report.say("WRONG ANSWER to %s: %s", task.name(), how));
        agree &= fault.isEmpty();
      }
    }
    summarize("First runs", first);
    summarize("Repeated runs", repeated);
    summarize("CPU time of repeated runs", processor);
    return agree ? 0 : 1;
  }

  /** Prints the task's row, and returns how Ogive's answers depart from DuckDB's. */
  private Optional<String> race(Task task, Engine ogive, Engine duckDb, Path folder, Report report)
      throws Exception {
    List<Run> own = new ArrayList<>();
    List<Run> peers = new ArrayList<>();
    for (int run = 0; run <= runs; run++) {
      own.add(task.run(ogive, folder.resolve("ogive")));
      peers.add(task.run(duckDb, folder.resolve("duckdb")));
    }
    Lap once = new Lap(task.name(), own.get(0).millis(), peers.get(0).millis());
    Lap again = new Lap(task.name(), median(own, Run::millis), median(peers, Run::millis));
    Lap cpu = new Lap(task.name(), median(own, Run::cpuMillis), median(peers, Run::cpuMillis));
    first.add(once);
    repeated.add(again);
    processor.add(cpu);
    List<Object> cells = new ArrayList<>(List.of(task.name()));
    for (Lap lap : List.of(once, again, cpu)) {
      cells.addAll(List.of(lap.ogiveMillis(), lap.peerMillis(), lap.ratio()));
    }
    report.row(cells.toArray());
    return own.stream()
        .flatMap(
            run -> run.answer().sorted().differenceFrom(peers.get(0).answer().sorted()).stream())
        .findFirst();
  }

  /** Of all runs but the first. */
  private static double median(List<Run> runs, ToDoubleFunction<Run> time) {
    return Quantiles.median().compute(runs.stream().skip(1).mapToDouble(time).toArray());
  }

  private static void summarize(String title, List<Lap> laps) {
    if (!laps.isEmpty()) {
      Report.say(
          "%n%s, %d of %d above 2:",
          title, laps.stream().filter(lap -> lap.ratio() > 2).count(), laps.size());
      Race.printSummary(laps);
    }
  }
}
