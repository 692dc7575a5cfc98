package io.ogive.benchmarks.tpch;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Race;
import io.ogive.benchmarks.harness.Setup;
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

  @Option(
      names = "--warm-up",
      description = "Untimed passes of Ogive over the queries. H2 has one.")
  private int warmUp = 30;

  @Option(names = "--runs", description = "Timed runs of each query; the median counts.")
  private int runs = 3;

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
      Race race = new Race(ogive, h2, Tpch.queries());
      if (!race.answersAgree()) {
        return 1;
      }
      Race.print(race.run(warmUp, runs), "H2");
    }
    return 0;
  }
}
