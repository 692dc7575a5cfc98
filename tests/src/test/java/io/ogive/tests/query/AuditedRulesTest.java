package io.ogive.tests.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.benchmarks.harness.Answer;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.optimizer.calcite.rules.CalciteStep;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Random queries of each rule's shape, with the rule forced to fire and without rewrites. The
 * tables have NULLs, duplicates, no rows, and values that overflow in rows that match nothing.
 */
class AuditedRulesTest {
  private static final int QUERIES = Integer.getInteger("rules.queries", 30);
  private static final List<String> TABLES = List.of("p", "q", "r", "p", "q", "r", "keyed", "none");

  private final Random random = new Random(Integer.getInteger("rules.seed", 1));

  @BeforeAll
  static void startAudit() {
    System.setProperty(CalciteStep.AUDIT, "true");
  }

  @AfterAll
  static void endAudit() {
    System.clearProperty(CalciteStep.AUDIT);
  }

  @Test
  void eagerAggregation() throws SQLException {
    check(
        "EagerAggregationRule",
        () -> {
          List<String> sides = new ArrayList<>();
          String from = joins(sides, "JOIN", "JOIN", "LEFT JOIN", "RIGHT JOIN", "FULL JOIN");
          String calls = call(sides) + ", " + call(sides);
          String key =
              fill(among("#.s", "#.k", "#.v % 2", "upper(#.s)", "coalesce(#.k, 7)"), sides);
          return random.nextInt(4) == 0
              ? "SELECT %s FROM %s ORDER BY 1, 2".formatted(calls, from)
              : "SELECT %s, %s FROM %s GROUP BY 1 ORDER BY 1".formatted(key, calls, from);
        });
  }

  @Test
  void topNPushdown() throws SQLException {
    check(
        "TopNPushdownRule",
        () -> {
          List<String> sides = new ArrayList<>();
          String from = joins(sides, "LEFT JOIN", "LEFT JOIN", "LEFT JOIN", "LEFT JOIN", "JOIN");
          String first = among("t0.k", "t0.s", "t0.v % 3", "coalesce(t0.d, 2)");
          String second = fill(among("t0.v", "t0.k", "#.v"), sides);
          // Only the keys are returned, and whether the rest is consistent, since ties are free.
          return "SELECT %s, %s, %s FROM %s ORDER BY 1%s, 2 LIMIT %d OFFSET %d"
              .formatted(
                  first,
                  second,
                  fill(among("coalesce(#.k, 0) < 99", "coalesce(1 / (#.k + 9), 0)"), sides),
                  from,
                  among("", " DESC", " NULLS FIRST", " DESC NULLS LAST"),
                  1 + random.nextInt(4),
                  random.nextInt(3) * random.nextInt(4));
        });
  }

  @Test
  void distinctJoinRemoval() throws SQLException {
    check(
        "DistinctJoinRemoveRule",
        () -> {
          List<String> sides = new ArrayList<>();
          String from = joins(sides, "LEFT JOIN", "LEFT JOIN", "LEFT JOIN", "JOIN", "FULL JOIN");
          return among(
                  "SELECT DISTINCT t0.s, t0.v FROM $ ORDER BY 1, 2",
                  "SELECT t0.s, max(t0.v), count(DISTINCT t0.k) FROM $ GROUP BY 1 ORDER BY 1",
                  "SELECT t0.s, min(t0.d), count(t0.k) FROM $ GROUP BY 1 ORDER BY 1",
                  "SELECT min(t0.v), bool_or(t0.k > 1) FROM $",
                  "SELECT t0.v FROM $ UNION SELECT k FROM q ORDER BY 1",
                  "SELECT k FROM q EXCEPT ALL SELECT t0.k FROM $ ORDER BY 1",
                  "SELECT k FROM keyed WHERE k IN (SELECT t0.v FROM $) ORDER BY 1",
                  "SELECT DISTINCT n FROM (SELECT count(*) OVER () AS n FROM $) w")
              .replace("$", from);
        });
  }

  @Test
  void setOpFilter() throws SQLException {
    check(
        "SetOpFilterRule",
        () ->
            "SELECT * FROM (%s) u(a, b) WHERE %s ORDER BY 1, 2"
                .formatted(
                    setOperation(2),
                    among(
                        "a % 2 = 1",
                        "b LIKE 'a%'",
                        "a IS NULL",
                        "a = 1 OR b IS NULL",
                        "coalesce(a, 2) > 1 AND upper(b) <> 'B'",
                        "a <> 0 AND 6 / a > 2",
                        "a > length(b) AND random() < 2")));
  }

  @Test
  void groupsOfOneRow() throws SQLException {
    check(
        "AggregateRemoveRule",
        () -> {
          List<String> sides = List.of("keyed");
          return "SELECT k, %s, %s FROM keyed GROUP BY k ORDER BY 1"
              .formatted(call(sides), call(sides));
        });
  }

  private void check(String rule, Supplier<String> queries) throws SQLException {
    int fired = 0;
    try (Engine engine = Engine.ogive("", 1)) {
      load(engine);
      for (int round = 0; round < QUERIES; round++) {
        String sql = queries.get();
        engine.execute("SET rewrites = false");
        Answer expected;
        try {
          expected = engine.query(sql);
        } catch (SQLException failure) {
          assertThat(failure.getSQLState()).as("%s: %s", sql, failure).isEqualTo("22003");
          continue;
        }
        engine.execute("SET rewrites = true");
        try {
          assertThat(engine.query(sql).differenceFrom(expected)).as(sql).isEmpty();
          // A plan is explained only until the rule is known to fire often enough.
          fired +=
              fired <= QUERIES / 10
                      && engine.query("EXPLAIN " + sql).single().toString().contains(rule)
                  ? 1
                  : 0;
        } catch (SQLException failure) {
          throw new AssertionError(sql, failure);
        }
      }
    }
    assertThat(fired).isGreaterThan(QUERIES / 10);
  }

  private void load(Engine engine) throws SQLException {
    String columns = "v INT, d DECIMAL(6, 2), s VARCHAR, f DOUBLE";
    engine.execute("CREATE TABLE none (k INT, %s)".formatted(columns));
    engine.execute("CREATE TABLE keyed (k INT PRIMARY KEY, %s)".formatted(columns));
    engine.execute(
        "INSERT INTO keyed VALUES (0, 1, 0.1, 'a', 1), (1, NULL, NULL, NULL, NULL), (2, 3, 7, 'a', 0)");
    for (String table : List.of("p", "q", "r")) {
      List<String> rows = new ArrayList<>();
      for (int row = 0; row < 12; row++) {
        rows.add(
            "(%s, %s, %s, %s, %s)"
                .formatted(
                    among("0", "1", "1", "2", "3", "NULL"),
                    among("-1", "0", "1", "2", "2", "NULL"),
                    among("0.10", "-2.55", "9999.99", "NULL"),
                    among("'a'", "'ab'", "'b'", "NULL"),
                    among("0", "'-0'", "0.5", "NULL")));
      }
      rows.add("(%d, 2147483647, 1, 'z', 1)".formatted(10 + TABLES.indexOf(table)));
      engine.execute("CREATE TABLE %s (k INT, %s)".formatted(table, columns));
      engine.execute("INSERT INTO %s VALUES %s".formatted(table, String.join(", ", rows)));
    }
  }

  /** Two or three tables and perhaps a WHERE. It adds their names to the list. */
  private String joins(List<String> sides, String... types) {
    StringBuilder from = new StringBuilder(table() + " t0");
    sides.add("t0");
    for (int count = 2 + random.nextInt(2); sides.size() < count; ) {
      String side = "t" + sides.size();
      String condition =
          among(
              "#.k = @.k",
              "#.k = @.k",
              "#.k = @.k AND #.v <= @.v",
              "#.k = @.k AND @.s <> 'b'",
              "#.s IS NOT DISTINCT FROM @.s",
              "#.k % 2 = @.k",
              "#.f = @.f");
      from.append(
          " %s %s %s ON %s"
              .formatted(among(types), table(), side, fill(condition, sides).replace("@", side)));
      sides.add(side);
    }
    if (random.nextInt(4) == 0) {
      String condition =
          among(
              "#.v IS NULL",
              "#.v = 1 OR #.s = 'a'",
              "#.k IN (SELECT v FROM q)",
              "#.k NOT IN (SELECT k FROM keyed WHERE k > 1)",
              "NOT EXISTS (SELECT 1 FROM keyed x WHERE x.v = #.k)",
              "random() < 2");
      from.append(" WHERE ").append(fill(condition, sides));
    }
    return from.toString();
  }

  private String call(List<String> sides) {
    String call =
        among(
            "count(*)",
            "count(#.v)",
            "count(coalesce(#.v, 1))",
            "count(DISTINCT #.k)",
            "sum(#.v)",
            "sum(#.d)",
            "sum(#.d * #.v)",
            "sum(#.v * #.v)",
            "sum(#.v::BIGINT)",
            "sum(1)",
            "sum(DISTINCT #.v)",
            "sum(CASE WHEN #.v IS NULL THEN 5 ELSE #.k END)",
            "sum(CASE WHEN @.v <> 0 THEN 6 / @.v END)".replace("@", fill("#", sides)),
            "sum(#.f)",
            "avg(#.v)",
            "avg(#.d)",
            "avg(#.f)",
            "min(#.s)",
            "min(#.f::VARCHAR)",
            "max(#.d + #.k)",
            "bool_and(#.v > 0)");
    return fill(call + among("", "", "", " FILTER (WHERE #.k > 0)"), sides);
  }

  private String setOperation(int depth) {
    if (depth == 0 || (depth == 1 && random.nextBoolean())) {
      return "SELECT %s, %s FROM %s%s"
          .formatted(
              among("k", "k", "v", "k % 3", "k::BIGINT", "1"),
              among("s", "s", "lower(s)"),
              table(),
              among("", "", " WHERE s LIKE '_'", " WHERE k IS NULL OR k < 3"));
    }
    return "(%s) %s%s (%s)"
        .formatted(
            setOperation(depth - 1),
            among("INTERSECT", "EXCEPT", "INTERSECT", "EXCEPT", "UNION"),
            among("", " ALL"),
            setOperation(depth - 1));
  }

  /** The text with one of the sides for each #. */
  private String fill(String text, List<String> sides) {
    String filled = text;
    while (filled.contains("#")) {
      filled = filled.replaceFirst("#", sides.get(random.nextInt(sides.size())));
    }
    return filled;
  }

  private String table() {
    return TABLES.get(random.nextInt(TABLES.size()));
  }

  private String among(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
