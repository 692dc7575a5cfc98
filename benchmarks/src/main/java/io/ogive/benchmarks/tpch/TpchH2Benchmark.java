package io.ogive.benchmarks.tpch;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Race;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import java.sql.SQLTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** TPC-H beside H2 at its best: in memory, indexed and analysed. */
@Command(
    name = "tpch-h2",
    description = "Times TPC-H beside H2 with indexes on its keys and foreign keys.")
public final class TpchH2Benchmark implements Callable<Integer> {
  @Mixin private Setup setup = new Setup();

  @Option(names = "--scale", description = "The scale factor.")
  private double scale = 0.1;

  @Option(names = "--warm-up", description = "Untimed passes of Ogive over the queries.")
  private int warmUp = 30;

  @Option(names = "--runs", description = "Timed runs of each query; the median counts.")
  private int runs = 1;

  @Option(
      names = "--limit",
      description = "Seconds after which H2 is stopped, and counted as done.")
  private int limit = 8;

  @Override
  public Integer call() throws Exception {
    Tpch tpch = new Tpch(scale, setup.folder("tpch-" + scale));
    tpch.generate();
    try (Engine ogive = setup.ogive(setup.freshDatabase("tpch-h2.ogive"));
        Engine h2 = Engine.h2()) {
      tpch.load(ogive);
      tpch.load(h2);
      Tpch.addIndexes(h2);
      Tpch.addRemainingIndexes(h2);
      h2.execute("ANALYZE");
      h2.execute("SET QUERY_TIMEOUT " + 1000 * limit);
      Timing.medians(warmUp, Tpch.pass(ogive));
      List<Race.Lap> laps = new ArrayList<>();
      for (Map.Entry<String, String> query : Tpch.queries().entrySet()) {
        Race race = new Race(ogive, h2, Map.ofEntries(query));
        try {
          if (!race.answersAgree()) {
            return 1;
          }
          laps.addAll(race.run(0, runs));
        } catch (SQLTimeoutException stopped) {
          Report.say("H2 did not finish %s, so its answer is not compared.", query.getKey());
          double millis = Timing.medians(runs, () -> ogive.query(query.getValue()))[0];
          laps.add(new Race.Lap(query.getKey(), millis, 1000.0 * limit));
        }
      }
      Race.print(laps, "H2");
    }
    return 0;
  }
}
