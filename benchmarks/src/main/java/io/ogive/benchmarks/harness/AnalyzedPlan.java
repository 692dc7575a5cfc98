package io.ogive.benchmarks.harness;

import java.sql.SQLException;
import java.util.regex.Pattern;

/** What EXPLAIN ANALYZE says of one run of a query. */
public record AnalyzedPlan(String json) {
  public static AnalyzedPlan of(Engine engine, String query) throws SQLException {
    return new AnalyzedPlan(
        engine.query("EXPLAIN (ANALYZE, FORMAT JSON) " + query).single().toString());
  }

  public boolean has(String operator) {
    return json.contains('"' + operator + '"');
  }

  /** The sum of one count over all operators. */
  public long total(String field) {
    return Pattern.compile("\"" + field + "\": *([0-9]+)")
        .matcher(json)
        .results()
        .mapToLong(found -> Long.parseLong(found.group(1)))
        .sum();
  }
}
