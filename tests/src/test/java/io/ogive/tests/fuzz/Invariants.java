package io.ogive.tests.fuzz;

import java.util.ArrayList;
import java.util.List;

/**
 * Uses of random() whose results are known, provided that each call runs once for each row. Ogive
 * gets the calls and its peers get the known result, so the usual comparison checks them.
 */
final class Invariants {
  private static final String COIN = "CAST(floor(random() * 2) AS INTEGER)";

  private Invariants() {}

  /** A condition that is always true. */
  static Sql truth(Scope scope, Dice dice) {
    List<String> truths =
        new ArrayList<>(
            List.of(
                "CASE # WHEN 0 THEN TRUE WHEN 1 THEN TRUE ELSE FALSE END",
                "nullif(#, 1) IS DISTINCT FROM 1",
                "coalesce(nullif(#, 1), 0) = 0",
                "coalesce(CASE WHEN # = 0 THEN TRUE END, TRUE)",
                "greatest(nullif(#, 1), -1) IN (0, -1)",
                "least(CASE WHEN # = 0 THEN 1 END, 1) = 1",
                "# IN (0, 1)",
                "random() <> random()"));
    if (scope.budget() >= 10) {
      truths.addAll(
          List.of(
              "# IN (SELECT 0 UNION ALL SELECT 1)",
              "NOT (# NOT IN (VALUES (0), (1)))",
              "# = ANY (SELECT * FROM generate_series(0, 1))",
              "NOT (# <> ALL (VALUES (0), (1)))",
              "(# > ALL (VALUES (0), (NULL))) IS NOT TRUE",
              "(#, 1) IN (VALUES (0, 1), (1, 1))",
              "(SELECT x = x FROM (SELECT # AS x) AS d)",
              "(SELECT count(*) = 1 FROM (SELECT # AS x) AS d, (VALUES (0), (1)) AS s(y) WHERE x = y)",
              // This coin reads no column: a correlated CTE runs at each read.
              "(WITH d AS (SELECT " + COIN + " AS x) SELECT a.x = b.x FROM d AS a, d AS b)",
              "(SELECT count(DISTINCT random()) = count(*) FROM t1)",
              "(SELECT sum(random()) <> sum(random()) FROM generate_series(1, 3))"));
    }
    // A coin that reads a column makes a subquery correlated, and lets a condition be pushed down.
    List<Field> columns = scope.nested().outer();
    String coin =
        columns.isEmpty() || dice.percent(50)
            ? COIN
            : "(%s + 0 * num_nulls(%s))".formatted(COIN, dice.among(columns).name());
    return known("(" + dice.among(truths).replace("#", coin) + ")", "TRUE").as(Kind.BOOLEAN);
  }

  /** A subquery that has exactly the rows of a stored table. */
  static Sql copyOf(Table table, Dice dice) {
    String tossed = "(SELECT *, " + COIN + " AS x FROM " + table.name() + ")";
    String template =
        dice.among(
            "SELECT @ FROM # AS d WHERE x = 0 OR x = 1",
            "SELECT @ FROM (SELECT *, x AS y FROM # AS e) AS d WHERE x = y",
            "SELECT @ FROM # AS d JOIN (VALUES (0), (1)) AS s(y) ON x = y",
            "SELECT @ FROM (VALUES (0), (1)) AS s(y) LEFT JOIN # AS d ON x = y WHERE d.id >= 0",
            "SELECT @ FROM # AS d WHERE EXISTS (SELECT 1 FROM (VALUES (0), (1)) AS s(y) WHERE y = x)",
            "SELECT @ FROM # AS d WHERE (SELECT count(*) FROM (VALUES (0), (1)) AS s(y) WHERE y <= x) = x + 1",
            "SELECT @ FROM # AS d CROSS JOIN generate_series(1, 3) GROUP BY x, @",
            "SELECT @ FROM # AS d GROUP BY @ HAVING min(x) = max(x) AND sum(x) = avg(x)",
            "SELECT @ FROM # AS d QUALIFY sum(x) OVER (PARTITION BY x) = x * count(*) OVER (PARTITION BY x)",
            "WITH d AS # SELECT @ FROM d WHERE x = 0 UNION ALL SELECT @ FROM d WHERE x = 1",
            "WITH d AS # SELECT @ FROM d JOIN d AS e ON d.id = e.id AND d.x = e.x");
    String columns = String.join(", ", Field.names(table.columnsAs("d")));
    return known("(" + template.replace("#", tossed).replace("@", columns) + ")", table.name());
  }

  private static Sql known(String calls, String result) {
    return Sql.of("$", new Sql.Equivalent(calls, result)).holding(Form.VOLATILE);
  }
}
