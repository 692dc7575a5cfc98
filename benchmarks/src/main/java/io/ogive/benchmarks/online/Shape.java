package io.ogive.benchmarks.online;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import io.ogive.benchmarks.harness.Engine;
import java.sql.SQLException;

/** Tables and queries on which a sample is apt to mislead. */
public enum Shape implements Trial.Tables {
  PARETO("sum(pareto); avg(pareto)", ""),
  ONE_OUTLIER("sum(outlier); avg(outlier)", ""),
  RARE_GROUPS("sum(v); count(*); avg(v)", "", "rare"),
  SELECTIVE_FILTER("sum(v); count(*); avg(v)", "WHERE u < 0.01"),
  FEW_ROWS_DROPPED("sum(v); count(*)", "WHERE u > 0.001"),
  FEW_BLOCKS_DROPPED("sum(v); count(*)", "WHERE id > 100"),
  FEW_BLOCKS_UNMATCHED("sum(v); count(*)", "JOIN days ON id / 50 = number"),
  FEW_BLOCKS_NULL("sum(gappy); count(gappy)", ""),
  CORRELATED_FILTER("sum(v); avg(v); stddev(v)", "WHERE v * v > 1e6"),
  MOSTLY_NULL("sum(sparse); count(sparse); avg(sparse)", ""),
  DELETED_AND_FRESH("sum(v); count(*); avg(v)", "WHERE rare < 9"),
  FRESHLY_UPDATED("sum(2 * v); avg(v)", ""),
  RATIOS("sum(v) / sum(w); 100.0 * sum(v) / count(*); round(avg(v), 2)", "WHERE u < 0.3"),
  DIFFERENCES("sum(v) - sum(w); sum(v) / (sum(v) + sum(w)); stddev(v) / avg(v)", "WHERE u < 0.3"),
  NEARLY_EQUAL_SUMS("sum(CASE WHEN u > 0.001 THEN v END) / sum(v)", "");

  private static final String TABLES =
      """
      SET random_seed = 1;
      CREATE TABLE t AS
      SELECT id, u, v, v * (0.5 + x) AS w, power(1 - x, -1 / 1.2) AS pareto,
             CASE WHEN id = 777 THEN 1e7 ELSE v END AS outlier,
             CASE WHEN u < 0.005 THEN 2 WHEN u < 0.05 THEN 1 ELSE 0 END AS rare,
             CASE WHEN id NOT BETWEEN 9000 AND 9100 THEN v END AS gappy,
             CASE WHEN u < 0.02 THEN v END AS sparse
      FROM (SELECT i AS id, random() AS u, 500 + 1000 * random() AS v, random() AS x
            FROM generate_series(1, 17000) AS s(i)) AS r;
      CREATE TABLE days AS SELECT i AS number FROM generate_series(2, 340) AS s(i)
      """;

  private static final String CHANGES =
      """
      DELETE FROM t WHERE id BETWEEN 3000 AND 6000 OR (id > 12000 AND u < 0.7);
      INSERT INTO t (id, v, rare) SELECT 17000 + i, 3000, i / 20 FROM generate_series(1, 300) AS s(i)
      """;

  private final String aggregates;
  private final String rest;
  private final ImmutableList<String> keys;

  /** Semicolons part the aggregates. The rest of the query is what follows the table's name. */
  Shape(String aggregates, String rest, String... keys) {
    this.aggregates = aggregates;
    this.rest = rest;
    this.keys = ImmutableList.copyOf(keys);
  }

  public Trial trial() {
    return new Trial(
        this, Method.ONE_TABLE, keys, Splitter.on("; ").splitToList(aggregates), "t " + rest);
  }

  @Override
  public void load(Engine engine) throws SQLException {
    engine.execute(TABLES);
    if (this == DELETED_AND_FRESH) {
      engine.execute(CHANGES);
    } else if (this == FRESHLY_UPDATED) {
      engine.execute("UPDATE t SET v = -4000 WHERE id <= 150; CHECKPOINT");
    }
  }
}
