package io.ogive.benchmarks.optimizer;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/**
 * Calibrates the cost model. Each step of an operator is isolated as the difference between queries
 * that differ in that step alone, and the same difference is taken of their estimated costs.
 */
@Command(
    name = "costs",
    description = "Times each step of the operators on one thread, beside its modelled cost.")
public final class CostsBenchmark implements Callable<Integer> {
  private static final int LARGE = 2_000_000;

  /** A hash table of this many rows is far larger than a core's cache. */
  private static final int MEDIUM = 1_000_000;

  /** And one of this many fits in it. */
  private static final int SMALL = 8_000;

  private static final int TINY = 250;

  private static final int PASSES = 5;

  @Mixin private Setup setup = new Setup();

  @Override
  public Integer call() throws Exception {
    try (Engine ogive = setup.ogive(setup.freshDatabase("costs.ogive"))) {
      create(ogive, "large", LARGE);
      create(ogive, "medium", MEDIUM);
      create(ogive, "small", SMALL);
      create(ogive, "tiny", TINY);
      ogive.execute("CHECKPOINT");
      ogive.execute("SET threads = 1");
      Meter meter = new Meter(ogive);
      Map<String, Reading> steps = new LinkedHashMap<>();
      // Each pass improves on the readings of those before it.
      for (int pass = 0; pass < PASSES; pass++) {
        scans(meter, steps);
        joins(meter, steps);
        aggregates(meter, steps);
        sorts(meter, steps);
        pages(meter, steps);
      }
      Report report = new Report("step", "measured ns", "model ns");
      steps.forEach((step, reading) -> report.row(step, reading.measured(), reading.modelled()));
    }
    return 0;
  }

  /** {@code near} has the values of the small table, and {@code far} those of the medium one. */
  private static void create(Engine ogive, String table, int rows) throws SQLException {
    ogive.execute(
        """
        CREATE TABLE %s AS SELECT %s AS near, %s AS far, %s AS a, %s AS b
        FROM generate_series(CAST(0 AS BIGINT), %s) s(i)"""
            .formatted(
                table,
                scattered("i % " + SMALL),
                scattered("i % " + MEDIUM),
                scattered("i"),
                scattered("i + 1"),
                rows - 1));
  }

  /** Distinct, unordered and sparse, so that no operator can index an array by the values. */
  private static String scattered(String number) {
    return "(" + number + ") * 679891637641 % 1099511627689";
  }

  private static void scans(Meter meter, Map<String, Reading> steps) throws SQLException {
    Reading one = meter.allRows("SELECT max(a) FROM large");
    Reading two = meter.allRows("SELECT max(a), max(b) FROM large");
    steps.put("scan and maximum, per value", two.minus(one).per(LARGE));
    Reading filtered = meter.allRows("SELECT max(a), max(b) FROM large WHERE a <> b");
    steps.put("filter, per row", filtered.minus(two).per(LARGE));
  }

  private static void joins(Meter meter, Map<String, Reading> steps) throws SQLException {
    Reading near = join(meter, "large", "small", "near").minus(scan(meter, "large", "near"));
    Reading nearProbe = near.per(LARGE);
    steps.put("hash probe in cache, per row", nearProbe);
    Reading nearBoth =
        join(meter, "small", "small", "near")
            .minus(join(meter, "tiny", "tiny", "near"))
            .per(SMALL - TINY);
    Reading nearScan = scan(meter, "large", "near").per(LARGE);
    steps.put(
        "hash build in cache, per row", nearBoth.minus(nearProbe).minus(nearScan).minus(nearScan));

    Reading scan = scan(meter, "medium", "far");
    Reading once = join(meter, "medium", "medium", "far").minus(scan);
    Reading twice = join(meter, "large", "medium", "far").minus(scan).minus(scan);
    Reading farProbe = twice.minus(once).per(LARGE - MEDIUM);
    steps.put("hash probe out of cache, per row", farProbe);
    steps.put("hash build out of cache, per row", once.minus(scan).per(MEDIUM).minus(farProbe));

    // A condition that hardly any pair meets, and that is no equality.
    Reading loop = meter.allRows("SELECT count(*) FROM small l, tiny r WHERE l.a + r.a IN (1, 2)");
    steps.put("nested loop, per pair", loop.per((double) SMALL * TINY));
  }

  private static Reading join(Meter meter, String probe, String build, String key)
      throws SQLException {
    return meter.allRows(
        "SELECT max(p.%s) FROM %s p JOIN %s b ON p.%s = b.%s"
            .formatted(key, probe, build, key, key));
  }

  private static Reading scan(Meter meter, String table, String column) throws SQLException {
    return meter.allRows("SELECT max(" + column + ") FROM " + table);
  }

  private static void aggregates(Meter meter, Map<String, Reading> steps) throws SQLException {
    Reading near = group(meter, "large", "near");
    steps.put("grouping in cache, per row", near.per(LARGE));
    Reading once = group(meter, "medium", "far");
    Reading found = group(meter, "large", "far").minus(once).per(LARGE - MEDIUM);
    steps.put("grouping out of cache, per row", found);
    steps.put("new group, per group", once.per(MEDIUM).minus(found));
  }

  private static Reading group(Meter meter, String table, String key) throws SQLException {
    String groups = "SELECT count(*) AS n FROM " + table + " GROUP BY " + key;
    return meter.allRows("SELECT max(n) FROM (" + groups + ") g").minus(scan(meter, table, key));
  }

  /** A sort writes its runs before its first row, and reads them afterwards. */
  private static void sorts(Meter meter, Map<String, Reading> steps) throws SQLException {
    String rows = "SELECT a, b, near, far FROM medium";
    String sorted = rows + " ORDER BY a";
    double bytes = 4.0 * Long.BYTES * MEDIUM;
    Reading all = meter.allRows(sorted);
    Reading first = meter.firstRow(sorted);
    steps.put("sort of a million, per row", all.minus(meter.allRows(rows)).per(MEDIUM));
    meter.configure("SET memory_limit = '16MB'");
    Reading write = meter.firstRow(sorted).minus(first);
    steps.put("spill write, per byte", write.per(bytes));
    steps.put("spill read, per byte", meter.allRows(sorted).minus(all).minus(write).per(bytes));
    meter.configure("RESET memory_limit");
  }

  /** The pages come from the operating system's cache. */
  private static void pages(Meter meter, Map<String, Reading> steps) throws SQLException {
    String sql = "SELECT max(a), max(b), max(far) FROM large";
    Reading cached = meter.allRows(sql);
    meter.configure("SET buffer_pool_size = '4MB'");
    steps.put("page miss, per value", meter.allRows(sql).minus(cached).per(3.0 * LARGE));
    meter.configure("RESET buffer_pool_size");
  }
}
