package io.ogive.tests.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.benchmarks.harness.Answer;
import io.ogive.benchmarks.harness.Engine;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Random queries of the shapes that Calcite's rules match, with the rules and without. */
class CalciteRulesTest {
  private static final int QUERIES = Integer.getInteger("rules.queries", 150);
  private static final List<String> KEYS =
      List.of(
          "a INT PRIMARY KEY, b INT, c INT",
          "a INT PRIMARY KEY, b INT UNIQUE, c INT NOT NULL",
          "a INT, b INT, c INT, PRIMARY KEY (a, b)",
          "a INT UNIQUE, b INT NOT NULL, c INT");

  private final Random random = new Random(1);

  @Test
  void theRulesKeepTheRows() throws SQLException {
    int withoutJoin = 0;
    int withoutGrouping = 0;
    try (Engine engine = Engine.ogive("", 1)) {
      for (int table = 0; table < KEYS.size(); table++) {
        engine.execute("CREATE TABLE t%d (%s)".formatted(table, KEYS.get(table)));
      }
      engine.execute("INSERT INTO t0 VALUES (0, 1, 1), (1, 1, NULL), (2, NULL, 0), (5, NULL, 0)");
      engine.execute("INSERT INTO t1 VALUES (1, NULL, 1), (2, NULL, 1), (3, 1, 0), (4, 2, 0)");
      engine.execute("INSERT INTO t2 VALUES (1, 1, 2), (1, 2, 2), (2, 1, NULL), (2, 2, NULL)");
      engine.execute("INSERT INTO t3 VALUES (NULL, 1, 1), (NULL, 1, 1), (1, 2, 0), (6, 2, NULL)");
      for (int round = 0; round < QUERIES; round++) {
        String sql = query(2);
        engine.execute("SET rewrites = false");
        Answer expected = engine.query(sql + " ORDER BY 1, 2, 3");
        engine.execute("SET rewrites = true");
        assertThat(engine.query(sql + " ORDER BY 1, 2, 3").differenceFrom(expected))
            .as(sql)
            .isEmpty();
        String plan = engine.query("EXPLAIN " + sql).single().toString();
        withoutJoin += sql.contains("JOIN") && !plan.contains("Join  (") ? 1 : 0;
        withoutGrouping += sql.contains("GROUP BY") && !plan.contains("Aggregate  (") ? 1 : 0;
      }
    }
    assertThat(withoutJoin).isGreaterThan(QUERIES / 50);
    assertThat(withoutGrouping).isGreaterThan(QUERIES / 50);
  }

  @Test
  void explainNamesTheRulesThatFired() throws SQLException {
    try (Engine engine = Engine.ogive("", 1)) {
      engine.execute("CREATE TABLE t (a INT PRIMARY KEY, b INT)");
      String sql = " WITH w AS MATERIALIZED (SELECT DISTINCT a FROM t) SELECT * FROM w";
      assertThat(engine.query("EXPLAIN" + sql).single().toString())
          .contains("\nRules: AggregateRemoveRule\nPlanning");
      assertThat(engine.query("EXPLAIN (FORMAT HTML)" + sql).single().toString())
          .contains("<p>Rules: AggregateRemoveRule</p>");
      assertThat(engine.query("EXPLAIN (FORMAT JSON)" + sql).single().toString())
          .containsIgnoringWhitespaces("\"rules\":[\"AggregateRemoveRule\"],\"views\":[]");
      engine.execute("SET rewrites = false");
      assertThat(engine.query("EXPLAIN" + sql).single().toString()).doesNotContain("Rules");
    }
  }

  /** A query whose columns are a, b and c, like a table's. */
  private String query(int depth) {
    String from = source(depth) + " l";
    List<String> sides = new ArrayList<>(List.of("l"));
    if (random.nextInt(4) > 0) {
      String equals = among("=", "=", "=", "IS NOT DISTINCT FROM");
      from +=
          " %s JOIN %s r ON %s %s r.%s%s"
              .formatted(
                  among("LEFT", "LEFT", "LEFT", "INNER", "INNER", "RIGHT", "FULL"),
                  source(depth),
                  column(sides),
                  equals,
                  among("a", "a", "b"),
                  among(
                      "", "", " AND r.b = 1", " AND r.b = l.b", " AND r.a = r.b", " AND r.a > 1"));
      if (random.nextBoolean()) {
        sides.add("r");
      }
    }
    if (random.nextInt(3) == 0) {
      from +=
          " WHERE "
              + among(
                      "# = 1",
                      "# IS NOT NULL",
                      "# IS NULL",
                      "(# = 1 OR # = 2)",
                      "# <> 0 AND 4 / # > 1",
                      "# NOT IN (SELECT b FROM t1 WHERE a > 2)",
                      "EXISTS (SELECT 1 FROM t2 WHERE t2.a = #)")
                  .replace("#", column(sides));
    }
    String first = column(sides);
    String second = column(sides);
    String aggregate =
        among(
                "count(*)",
                "count(#)",
                "sum(#)",
                "min(#)",
                "max(# + 1)",
                "sum(#) FILTER (WHERE # > 1)")
            .replace("#", column(sides));
    return among(
            "SELECT $1 AS a, $2 AS b, l.c FROM $3",
            "SELECT $1 AS a, $2 % 2 AS b, count(*) OVER () AS c FROM $3",
            "SELECT $1 AS a, $2 AS b, l.c FROM $3 UNION ALL SELECT * FROM t0",
            "SELECT DISTINCT $1 AS a, $2 AS b, 1 AS c FROM $3",
            "SELECT $1 AS a, count($2) AS b, $4 AS c FROM $3 GROUP BY $1",
            "SELECT $1 AS a, $2 AS b, $4 AS c FROM $3 GROUP BY $1, $2",
            "SELECT $1 AS a, $2 AS b, $4 AS c FROM $3 GROUP BY ROLLUP ($1, $2)")
        .replace("$1", first)
        .replace("$2", second)
        .replace("$3", from)
        .replace("$4", aggregate);
  }

  private String source(int depth) {
    return depth > 0 && random.nextInt(4) == 0
        ? "(" + query(depth - 1) + ")"
        : "t" + random.nextInt(KEYS.size());
  }

  private String column(List<String> sides) {
    return sides.get(random.nextInt(sides.size())) + "." + among("a", "a", "b", "c");
  }

  private String among(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
