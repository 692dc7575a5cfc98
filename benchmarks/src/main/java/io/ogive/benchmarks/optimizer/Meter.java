package io.ogive.benchmarks.optimizer;

import io.ogive.benchmarks.harness.Engine;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a query's time from the clock and its cost from EXPLAIN. The time leaves out planning. */
final class Meter {
  /** Gives a short query the many runs that it needs to stand out from noise. */
  private static final long PATIENCE_NANOS = 60_000_000;

  private record Run(String configuration, String sql, long wanted) {}

  private final Engine engine;
  private final Map<Run, Long> records = new HashMap<>();
  private String configuration = "";

  Meter(Engine engine) {
    this.engine = engine;
  }

  /** Runs a SET, or the RESET that undoes it. */
  void configure(String sql) throws SQLException {
    engine.execute(sql);
    configuration = sql.startsWith("SET") ? sql : "";
  }

  Reading allRows(String sql) throws SQLException {
    return new Reading(running(sql, Long.MAX_VALUE), cost(sql, "totalCost"));
  }

  Reading firstRow(String sql) throws SQLException {
    return new Reading(running(sql, 1), cost(sql, "startupCost"));
  }

  private double running(String sql, long wanted) throws SQLException {
    return fastest(sql, wanted, PATIENCE_NANOS) - fastest("EXPLAIN " + sql, 1, PATIENCE_NANOS / 3);
  }

  /**
   * Noise only adds time, and the readings are subtracted from each other, so the least ever seen
   * counts.
   */
  private double fastest(String sql, long wanted, long patience) throws SQLException {
    long fastest = Long.MAX_VALUE;
    long deadline = System.nanoTime() + patience;
    try (Statement statement = engine.connection().createStatement()) {
      while (fastest == Long.MAX_VALUE || System.nanoTime() < deadline) {
        long start = System.nanoTime();
        try (ResultSet rows = statement.executeQuery(sql)) {
          long read = 0;
          while (read < wanted && rows.next()) {
            read++;
          }
          fastest = Math.min(fastest, System.nanoTime() - start);
        }
      }
    }
    return (double) records.merge(new Run(configuration, sql, wanted), fastest, Math::min);
  }

  /** The root's figure comes first. */
  private double cost(String sql, String field) throws SQLException {
    String plan = engine.query("EXPLAIN (FORMAT JSON) " + sql).single().toString();
    Matcher cost = Pattern.compile('"' + field + "\": *([0-9.eE+]+)").matcher(plan);
    if (!cost.find()) {
      throw new IllegalStateException("no " + field + " in " + plan);
    }
    return Double.parseDouble(cost.group(1));
  }
}
