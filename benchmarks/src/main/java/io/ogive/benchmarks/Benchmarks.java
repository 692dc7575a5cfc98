package io.ogive.benchmarks;

import io.ogive.benchmarks.chart.PageCharts;
import io.ogive.benchmarks.cliff.CliffsBenchmark;
import io.ogive.benchmarks.events.EventsBenchmark;
import io.ogive.benchmarks.grouping.FilteredGroupingBenchmark;
import io.ogive.benchmarks.histogram.HistogramsBenchmark;
import io.ogive.benchmarks.index.KeyLookupBenchmark;
import io.ogive.benchmarks.jdbc.JdbcBenchmark;
import io.ogive.benchmarks.join.FilteredJoinBenchmark;
import io.ogive.benchmarks.join.IndexJoinBenchmark;
import io.ogive.benchmarks.join.PartitionedJoinBenchmark;
import io.ogive.benchmarks.join.SmsJoinBenchmark;
import io.ogive.benchmarks.online.CoverageBenchmark;
import io.ogive.benchmarks.optimizer.CostsBenchmark;
import io.ogive.benchmarks.optimizer.PlanningBenchmark;
import io.ogive.benchmarks.regression.RegressionBenchmark;
import io.ogive.benchmarks.startup.NewProcessBenchmark;
import io.ogive.benchmarks.startup.StartupBenchmark;
import io.ogive.benchmarks.stats.EstimatesBenchmark;
import io.ogive.benchmarks.stats.SmallJoinsBenchmark;
import io.ogive.benchmarks.stats.StatisticsCostBenchmark;
import io.ogive.benchmarks.stats.StatsBenchmark;
import io.ogive.benchmarks.tpcds.TpcdsBenchmark;
import io.ogive.benchmarks.tpch.DashboardBenchmark;
import io.ogive.benchmarks.tpch.FirstRowsBenchmark;
import io.ogive.benchmarks.tpch.OnlineBenchmark;
import io.ogive.benchmarks.tpch.TpchBenchmark;
import io.ogive.benchmarks.tpch.TpchFirstRunBenchmark;
import io.ogive.benchmarks.tpch.TpchH2Benchmark;
import io.ogive.benchmarks.tpch.TpchMemoryBenchmark;
import io.ogive.benchmarks.tpch.TpchScaleBenchmark;
import io.ogive.benchmarks.tpch.TpchThreadsBenchmark;
import picocli.CommandLine;

/** The entry point of {@code benchmarks/run}. */
@CommandLine.Command(
    name = "benchmarks/run",
    description = "Measures Ogive, beside its peers where it has any.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    showDefaultValues = true,
    subcommands = {
      TpchBenchmark.class,
      TpcdsBenchmark.class,
      EventsBenchmark.class,
      RegressionBenchmark.class,
      TpchMemoryBenchmark.class,
      TpchFirstRunBenchmark.class,
      TpchThreadsBenchmark.class,
      TpchScaleBenchmark.class,
      TpchH2Benchmark.class,
      DashboardBenchmark.class,
      FirstRowsBenchmark.class,
      OnlineBenchmark.class,
      CoverageBenchmark.class,
      JdbcBenchmark.class,
      StartupBenchmark.class,
      NewProcessBenchmark.class,
      SmallJoinsBenchmark.class,
      KeyLookupBenchmark.class,
      StatsBenchmark.class,
      EstimatesBenchmark.class,
      HistogramsBenchmark.class,
      PlanningBenchmark.class,
      CliffsBenchmark.class,
      CostsBenchmark.class,
      FilteredGroupingBenchmark.class,
      StatisticsCostBenchmark.class,
      FilteredJoinBenchmark.class,
      IndexJoinBenchmark.class,
      PartitionedJoinBenchmark.class,
      SmsJoinBenchmark.class,
      PageCharts.class,
    })
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Benchmarks()).execute(arguments));
  }
}
