package io.ogive.benchmarks.regression;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Race;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Workload;
import io.ogive.benchmarks.tpcds.Tpcds;
import io.ogive.benchmarks.tpch.Tpch;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * TPC-H and TPC-DS beside an earlier build, which has a class loader of its own, so that the JIT
 * compiler treats the two apart. The earlier build loads the data and this one reads a copy of its
 * file, so both have the same pages and statistics.
 */
@Command(
    name = "regression",
    description =
        "Runs TPC-H and TPC-DS on this build and an earlier one, checks the answers and prints time"
            + " ratios, with the plan cache and without.")
public final class RegressionBenchmark implements Callable<Integer> {
  @Mixin private Setup setup = new Setup();

  @Parameters(paramLabel = "JAR", description = "The earlier build's self-contained jar.")
  private Path jar = Path.of("");

  @Option(names = "--data", description = "The folder that holds tpcds/. Without it, only TPC-H.")
  private @Nullable Path data;

  @Option(names = "--scale", description = "The scale factor.")
  private double scale = 1;

  @Option(names = "--warm-up", description = "Untimed rounds, after the one that checks answers.")
  private int warmUp = 2;

  @Option(
      names = "--runs",
      description = "Timed rounds; the median counts. With 0 answers are only checked.")
  private int runs = 3;

  @Option(names = "--reuse", description = "Load only the databases that no earlier run left.")
  private boolean reuse;

  @Override
  public Integer call() throws Exception {
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
      Optional<Driver> earlier = ServiceLoader.load(Driver.class, loader).findFirst();
      if (earlier.isEmpty()) {
        Report.say("%s is not a jar with a JDBC driver.", jar);
        return 2;
      }
      String name = "tpch-" + scale;
      boolean agree =
          compare(earlier.get(), name, new Tpch(scale, setup.folder(name)), Tpch.queries());
      if (data != null) {
        name = "tpcds-" + scale;
        Tpcds tpcds = new Tpcds(scale, data.resolve("tpcds"), setup.folder(name));
        agree &= compare(earlier.get(), name, tpcds, tpcds.queries());
      }
      return agree ? 0 : 1;
    }
  }

  /**
   * Says whether the answers agree. A query whose answers differ, as a corrected one does, is not
   * timed.
   */
  private boolean compare(
      Driver driver, String name, Workload workload, Map<String, String> queries) throws Exception {
    Path loaded = load(driver, name, workload);
    // Each gets a copy, so that neither finds the file better cached, and no run changes it.
    try (Engine current = setup.ogive(copy(loaded, "regression-current.ogive"));
        Engine earlier = setup.ogive(driver, copy(loaded, "regression-earlier.ogive"))) {
      Map<String, String> answered = new LinkedHashMap<>();
      boolean agree = true;
      for (Map.Entry<String, String> query : queries.entrySet()) {
        try {
          if (new Race(current, earlier, Map.ofEntries(query)).answersAgree()) {
            answered.put(query.getKey(), query.getValue());
          } else {
            agree = false;
          }
        } catch (SQLException failure) {
          // At a tiny scale, a query may divide by a count of no rows.
          Report.say("%s is left out, as the earlier build fails: %s", query.getKey(), failure);
        }
      }
      if (answered.isEmpty()) {
        return false;
      }
      Race race = new Race(current, earlier, answered);
      Report.say("%n%s: %d of %d answers agree.", name, answered.size(), queries.size());
      if (runs == 0) {
        return agree;
      }
      for (boolean cached : new boolean[] {false, true}) {
        current.execute("SET plan_cache = " + cached);
        earlier.execute("SET plan_cache = " + cached);
        // The rounds that plan each time have warmed up execution, and one more fills the caches.
        int untimed = cached ? 1 : warmUp;
        if (untimed > 0) {
          race.inRounds(untimed);
        }
        Report.say("%n%s, %s", name, cached ? "with cached plans" : "planning each time");
        Race.print(race.inRounds(runs), "earlier");
      }
      return agree;
    }
  }

  private Path load(Driver driver, String name, Workload workload)
      throws IOException, SQLException {
    String file = "earlier-" + name + ".ogive";
    if (!reuse || !Files.exists(setup.database(file))) {
      workload.generate();
      Path unfinished = setup.freshDatabase("loading-" + file);
      try (Engine engine = setup.ogive(driver, unfinished)) {
        workload.load(engine);
      }
      Files.move(unfinished, setup.freshDatabase(file));
    }
    return setup.database(file);
  }

  private Path copy(Path database, String name) throws IOException {
    return Files.copy(database, setup.freshDatabase(name));
  }
}
