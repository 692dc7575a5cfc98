package io.ogive.benchmarks.tpch;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Race;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What a small heap costs. The heap is fixed when a JVM starts, so each side has its own. */
@Command(
    name = "tpch-memory",
    description = "Checks and times TPC-H in a small heap and memory_limit, and without either.")
public final class TpchMemoryBenchmark implements Callable<Integer> {
  @Spec private CommandSpec command = CommandSpec.create();
  @Mixin private Setup setup = new Setup();

  @Option(names = "--scale", description = "The scale factor.")
  private double scale = 1;

  @Option(names = "--heap", description = "The small heap, as for -Xmx.")
  private String heap = "256m";

  @Option(names = "--memory-limit", description = "The memory_limit in the small heap.")
  private String memoryLimit = "64MB";

  @Option(names = "--runs", description = "Timed passes over the queries; the median counts.")
  private int runs = 3;

  @Option(names = "--times-to", hidden = true, description = "Measure this JVM, into a file.")
  private @Nullable Path timesFile;

  @Override
  public Integer call() throws Exception {
    TpchDatabases databases = new TpchDatabases(setup, scale);
    if (timesFile != null) {
      return measureHere(databases, timesFile);
    }
    databases.prepare(/* reuse= */ true);
    List<Double> small =
        measureInChild(List.of("-Xmx" + heap), List.of("--set", "memory_limit=" + memoryLimit));
    List<Double> free = measureInChild(List.of(), List.of());
    List<Race.Lap> laps = new ArrayList<>();
    for (String query : Tpch.queries().keySet()) {
      laps.add(new Race.Lap(query, small.get(laps.size()), free.get(laps.size())));
    }
    Report.say("All answers agree with DuckDB's.");
    Race.printLaps(laps, "unconstrained");
    Race.printSummary(laps);
    return 0;
  }

  private List<Double> measureInChild(List<String> flags, List<String> options) throws Exception {
    Path times = setup.folder("tpch-memory").resolve("times.txt");
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.addAll(flags);
    line.addAll(List.of("-cp", System.getProperty("java.class.path")));
    line.add(command.root().userObject().getClass().getName());
    line.addAll(command.commandLine().getParseResult().originalArgs());
    line.addAll(options);
    line.addAll(List.of("--times-to", times.toString()));
    int status = new ProcessBuilder(line).inheritIO().start().waitFor();
    if (status != 0) {
      throw new IOException("the run with the flags " + flags + " ended with status " + status);
    }
    return Files.readAllLines(times).stream().map(Double::valueOf).toList();
  }

  private int measureHere(TpchDatabases databases, Path times) throws Exception {
    Map<String, String> queries = Tpch.queries();
    try (Engine ogive = databases.openOgive()) {
      try (Engine duckDb = databases.openDuckDb()) {
        if (!new Race(ogive, duckDb, queries).answersAgree()) {
          return 1;
        }
      }
      Timing.Work[] pass =
          queries.values().stream()
              .<Timing.Work>map(sql -> () -> ogive.query(sql))
              .toArray(Timing.Work[]::new);
      Timing.medians(1, pass); // With the check of the answers, this warms the JIT compiler.
      Files.write(
          times, Arrays.stream(Timing.medians(runs, pass)).mapToObj(Double::toString).toList());
    }
    return 0;
  }
}
