package io.ogive.benchmarks.tpch;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Race;
import io.ogive.benchmarks.harness.Setup;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * How the time grows with the data. The heap must give the larger database a pool that holds it.
 */
@Command(
    name = "tpch-scale",
    description = "Times TPC-H at two scales, and checks both against DuckDB.")
public final class TpchScaleBenchmark implements Callable<Integer> {
  @Mixin private Setup setup = new Setup();

  @Option(names = "--small", description = "The smaller scale factor.")
  private double small = 1;

  @Option(names = "--large", description = "The larger scale factor.")
  private double large = 10;

  @Option(
      names = "--warm-up",
      description = "Untimed passes at the larger scale, in which the heap grows.")
  private int warmUp = 2;

  @Option(names = "--runs", description = "Timed passes over the queries; the median counts.")
  private int runs = 3;

  @Override
  public Integer call() throws Exception {
    TpchDatabases smaller = new TpchDatabases(setup, small);
    TpchDatabases larger = new TpchDatabases(setup, large);
    smaller.prepare(/* reuse= */ true);
    larger.prepare(/* reuse= */ true);
    try (Engine few = smaller.openOgive();
        Engine many = larger.openOgive()) {
      if (!smaller.answersAgree(few) || !larger.answersAgree(many)) {
        return 1;
      }
      Race.print(new Race(many, few, Tpch.queries()).run(warmUp, runs), "scale " + small);
    }
    return 0;
  }
}
