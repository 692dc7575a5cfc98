package io.ogive.benchmarks.tpch;

import com.google.common.collect.ImmutableMap;
import io.ogive.benchmarks.harness.Answer;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What materialized views gain for queries that do not name them. */
@Command(
    name = "dashboard",
    description = "Times ten roll-ups over TPC-H, before and after two views are created.")
public final class DashboardBenchmark implements Callable<Integer> {
  private static final List<String> VIEWS =
      List.of(
          """
          CREATE MATERIALIZED VIEW shipments AS
          SELECT date_trunc('month', l_shipdate) AS month, l_shipmode, l_returnflag, l_linestatus,
            count(*) AS items, sum(l_quantity) AS quantity, sum(l_discount) AS discount,
            sum(l_extendedprice * (1 - l_discount)) AS revenue, max(l_extendedprice) AS dearest
          FROM lineitem GROUP BY 1, 2, 3, 4""",
          """
          CREATE MATERIALIZED VIEW markets AS
          SELECT extract(year FROM o_orderdate) AS year, c_nationkey, c_mktsegment, o_orderpriority,
            count(*) AS items, sum(l_quantity) AS quantity,
            sum(l_extendedprice * (1 - l_discount)) AS revenue
          FROM lineitem JOIN orders ON o_orderkey = l_orderkey JOIN customer ON c_custkey = o_custkey
          GROUP BY 1, 2, 3, 4""");

  private static final ImmutableMap<String, String> QUERIES =
      ImmutableMap.of(
          "totals",
          "SELECT count(*), sum(l_extendedprice * (1 - l_discount)), avg(l_discount) FROM lineitem",
          "by status",
          """
          SELECT l_returnflag, l_linestatus, sum(l_quantity), avg(l_quantity), avg(l_discount),
            sum(l_extendedprice * (1 - l_discount)), count(*)
          FROM lineitem GROUP BY 1, 2 ORDER BY 1, 2""",
          "by month",
          """
          SELECT date_trunc('month', l_shipdate), sum(l_extendedprice * (1 - l_discount))
          FROM lineitem GROUP BY 1 ORDER BY 1""",
          "air freight",
          """
          SELECT date_trunc('month', l_shipdate), avg(l_quantity), max(l_extendedprice)
          FROM lineitem WHERE l_shipmode IN ('AIR', 'REG AIR') GROUP BY 1 ORDER BY 1""",
          "returns",
          """
          SELECT l_shipmode, count(*), count(*) FILTER (WHERE l_returnflag = 'R'),
            sum(l_extendedprice * (1 - l_discount)) FILTER (WHERE l_returnflag = 'R')
          FROM lineitem GROUP BY 1 ORDER BY 1""",
          "segments",
          """
          SELECT c_mktsegment, sum(l_extendedprice * (1 - l_discount)), avg(l_quantity)
          FROM customer, orders, lineitem WHERE c_custkey = o_custkey AND l_orderkey = o_orderkey
          GROUP BY 1 ORDER BY 1""",
          "top nations",
          """
          SELECT n_name, sum(l_extendedprice * (1 - l_discount)) AS revenue
          FROM nation, customer, orders, lineitem
          WHERE n_nationkey = c_nationkey AND c_custkey = o_custkey AND l_orderkey = o_orderkey
          GROUP BY 1 ORDER BY revenue DESC, 1 LIMIT 5""",
          "regions by year",
          """
          SELECT r_name, extract(year FROM o_orderdate), sum(l_extendedprice * (1 - l_discount))
          FROM lineitem JOIN orders ON l_orderkey = o_orderkey JOIN customer ON o_custkey = c_custkey
            JOIN nation ON n_nationkey = c_nationkey JOIN region ON r_regionkey = n_regionkey
          GROUP BY 1, 2 ORDER BY 1, 2""",
          "urgent orders",
          """
          SELECT c_mktsegment, o_orderpriority, count(*), sum(l_quantity)
          FROM orders JOIN customer ON c_custkey = o_custkey JOIN lineitem ON l_orderkey = o_orderkey
          WHERE extract(year FROM o_orderdate) >= 1995 AND o_orderpriority < '3'
          GROUP BY 1, 2 HAVING avg(l_quantity) > 25 ORDER BY 1, 2""",
          "growth",
          """
          WITH yearly AS (
            SELECT extract(year FROM o_orderdate) AS y, c_mktsegment AS segment,
              sum(l_extendedprice * (1 - l_discount)) AS revenue
            FROM customer, orders, lineitem WHERE c_custkey = o_custkey AND l_orderkey = o_orderkey
            GROUP BY 1, 2)
          SELECT segment, y, revenue / lag(revenue) OVER (PARTITION BY segment ORDER BY y)
          FROM yearly ORDER BY 1, 2""");

  @Mixin private Setup setup = new Setup();

  @Option(names = "--scale", description = "The scale factor.")
  private double scale = 1;

  @Option(names = "--warm-up", description = "Untimed seconds of queries, before each measurement.")
  private double warmUp = 10;

  @Option(names = "--runs", description = "Timed runs of each query; the median counts.")
  private int runs = 5;

  private record Round(List<Answer> answers, double[] millis) {
    double total() {
      return DoubleStream.of(millis).sum();
    }
  }

  @Override
  public Integer call() throws Exception {
    try (Engine engine = new TpchDatabases(setup, scale).openCopy()) {
      engine.execute("SET plan_cache = false");
      Round before = measure(engine);
      for (String view : VIEWS) {
        Report.say("A view took %.0f ms to create.", Timing.millis(() -> engine.execute(view)));
      }
      Round after = measure(engine);
      Report report = new Report("            query", "tables, ms", "views, ms", "gain", "answer");
      for (int at = 0; at < QUERIES.size(); at++) {
        report.row(
            QUERIES.keySet().asList().get(at),
            before.millis()[at],
            after.millis()[at],
            before.millis()[at] / after.millis()[at],
            after.answers().get(at).equals(before.answers().get(at)) ? "same" : "DIFFERS");
      }
      Report.say(
          "%nIn all %.0f ms and then %.1f ms, planning included: %.1f times as fast.",
          before.total(), after.total(), before.total() / after.total());
      return after.answers().equals(before.answers()) ? 0 : 1;
    }
  }

  private Round measure(Engine engine) throws Exception {
    List<Answer> answers = new ArrayList<>();
    List<Timing.Work> queries = new ArrayList<>();
    for (String sql : QUERIES.values()) {
      answers.add(engine.query(sql));
      queries.add(() -> engine.query(sql));
    }
    Timing.Work[] pass = queries.toArray(Timing.Work[]::new);
    for (double spent = 0; spent < warmUp * 1000; ) {
      spent += Timing.millis(() -> Timing.medians(1, pass));
    }
    return new Round(answers, Timing.medians(runs, pass));
  }
}
