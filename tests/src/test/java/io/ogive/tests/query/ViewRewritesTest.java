package io.ogive.tests.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.benchmarks.harness.Answer;
import io.ogive.benchmarks.harness.Engine;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Queries that materialized views answer. The script {@code view-rewrites} has one of each kind.
 */
class ViewRewritesTest {
  private static final int VIEWS = Integer.getInteger("views.count", 12);
  private static final int QUERIES_EACH = 8;
  private static final String COUNT = "SELECT count(*) FROM f WHERE a = ?";
  private static final List<String> SOURCES =
      List.of(
          "f JOIN d ON d.k = f.a",
          "f JOIN d ON d.k = f.b",
          "f LEFT JOIN d ON d.k = f.a",
          "f LEFT JOIN d ON d.k = f.a AND d.v > 0",
          "f LEFT JOIN d ON d.k = f.a AND f.b = 1",
          "f LEFT JOIN (SELECT k, coalesce(v, 1) AS v FROM d) d ON d.k = f.a",
          "f FULL JOIN d ON d.k = f.a",
          "f JOIN (SELECT k, max(v) AS v FROM d GROUP BY k) d ON d.k = f.a",
          "f JOIN (SELECT a AS k, b AS v FROM f WHERE x = 1) d ON d.k = f.b");
  private static final List<String> KEYS = List.of("f.a", "f.b", "f.c", "d.k", "d.v", "f.a % 2");
  private static final List<String> CONDITIONS =
      List.of(
          "f.a > 0",
          "f.a > 1",
          "f.a = 2",
          "f.a IN (1, 2)",
          "f.a IS NOT NULL",
          "f.b IS NULL",
          "f.a = f.b",
          "f.b = f.c",
          "f.b <> 1",
          "(f.b < 1 OR f.b IS NULL)",
          "(f.a = 1 OR d.v = 1)",
          "d.v IS NULL",
          "d.v = 1",
          "d.k = 1",
          "f.x > 3",
          "f.a % 2 = 0",
          "f.c IS DISTINCT FROM f.b",
          "f.b IN (SELECT v FROM d)",
          "f.b NOT IN (SELECT k FROM d WHERE k > 1)",
          "NOT EXISTS (SELECT 1 FROM d e WHERE e.k = f.c + 2)");
  private static final List<String> CALLS =
      List.of(
          "count(*)",
          "count(f.x)",
          "sum(f.x)",
          "avg(f.x)",
          "min(f.x)",
          "count(d.v)",
          "sum(d.v)",
          "count(f.c)",
          "max(f.b)",
          "count(DISTINCT f.b)",
          "median(f.x)",
          "avg(f.c)",
          "sum(f.x) FILTER (WHERE f.b = 1)",
          "sum(CASE WHEN f.a = 1 THEN f.x ELSE 1 END)");

  private final Random random = new Random(Long.getLong("views.seed", 1));

  /** Each query is a small change to a view's, so that many are answered and many just are not. */
  @Test
  void queriesNearAViewKeepTheirRows() throws SQLException {
    int answered = 0;
    try (Engine engine = Engine.ogive("", 1)) {
      load(engine);
      for (int round = 0; round < VIEWS; round++) {
        String source = one(SOURCES);
        List<String> keys = some(KEYS, 0.7);
        List<String> conditions = some(CONDITIONS, 0.04);
        List<String> calls = random.nextInt(5) == 0 ? List.of() : some(CALLS, 0.9);
        String view = select(source, keys, conditions, calls);
        engine.execute("CREATE MATERIALIZED VIEW v AS " + view);
        for (int query = 0; query < QUERIES_EACH; query++) {
          List<String> asked = some(conditions, 0.9);
          asked.addAll(some(CONDITIONS, 0.05));
          String from = random.nextInt(8) == 0 ? one(SOURCES) : source;
          List<String> groups = some(keys, random.nextBoolean() ? 1 : 0.4);
          if (random.nextInt(4) == 0) {
            from += one(List.of(" LEFT", "")) + " JOIN d j ON j.k = " + one(KEYS);
            groups.addAll(some(List.of("j.v"), 0.5));
          }
          String sql = select(from, groups, asked, some(CALLS, 0.12));
          engine.execute("SET rewrites = false");
          Answer expected = engine.query(sql).sorted();
          engine.execute("SET rewrites = true");
          assertThat(engine.query(sql).sorted()).as("%s%n%s", view, sql).isEqualTo(expected);
          answered += explain(engine, sql).contains("Views: v") ? 1 : 0;
        }
        engine.execute("DROP MATERIALIZED VIEW v");
      }
    }
    assertThat(answered).isGreaterThan(VIEWS * QUERIES_EACH / 6);
  }

  @Test
  void aPreparedQueryReadsAViewOnlyWhileItIsCurrentInItsSnapshot(@TempDir Path folder)
      throws SQLException {
    String file = folder.resolve("views.ogive").toString();
    try (Engine reader = Engine.ogive(file, 1);
        Engine writer = Engine.ogive(file, 1)) {
      load(writer);
      writer.execute("CREATE MATERIALIZED VIEW v AS SELECT a, count(*) FROM f GROUP BY a");
      try (PreparedStatement count = reader.connection().prepareStatement(COUNT);
          PreparedStatement plan = reader.connection().prepareStatement("EXPLAIN " + COUNT)) {
        assertThat(ask(plan, 1)).contains("Views: v");
        assertThat(ask(count, 1)).isEqualTo("400");
        assertThat(ask(count, 9)).isEqualTo("0");
        writer.execute("BEGIN");
        writer.execute("INSERT INTO f VALUES (9, 0, 0, 0)");
        assertThat(writer.query(COUNT.replace("?", "9")).single()).isEqualTo(1L);
        assertThat(ask(plan, 9)).contains("Views: v");
        assertThat(ask(count, 9)).isEqualTo("0");
        writer.execute("COMMIT");
        assertThat(ask(count, 9)).isEqualTo("1");
        assertThat(ask(plan, 9)).doesNotContain("Views");
        writer.execute("REFRESH MATERIALIZED VIEW v");
        assertThat(ask(plan, 9)).contains("Views: v");
        assertThat(ask(count, 9)).isEqualTo("1");
      }
    }
  }

  @Test
  void explainNamesTheViewsInEveryFormat() throws SQLException {
    try (Engine engine = Engine.ogive("", 1)) {
      load(engine);
      engine.execute("CREATE MATERIALIZED VIEW \"<v>\" AS SELECT a, count(*) FROM f GROUP BY a");
      String sql = "SELECT count(*) FROM f";
      assertThat(explain(engine, sql)).contains("\nRules: MaterializedViewRule", "\nViews: <v>\n");
      assertThat(explain(engine, "(FORMAT HTML) " + sql)).contains("<p>Views: &lt;v&gt;</p>");
      assertThat(explain(engine, "(FORMAT JSON) " + sql))
          .containsIgnoringWhitespaces("\"views\":[\"<v>\"]");
    }
  }

  private static void load(Engine engine) throws SQLException {
    engine.execute("CREATE TABLE f (a INT, b INT, c BIGINT NOT NULL, x INT)");
    engine.execute(
        "INSERT INTO f SELECT nullif(i % 5, 4), nullif(i % 4, 3), i % 3, nullif(i % 7, i % 5)"
            + " FROM generate_series(1, 2000) g(i)");
    engine.execute("CREATE TABLE d (k INT, v INT)");
    engine.execute("INSERT INTO d VALUES (1, 0), (1, 1), (2, NULL), (2, 2), (NULL, 1), (7, 1)");
  }

  private static String explain(Engine engine, String sql) throws SQLException {
    return engine.query("EXPLAIN " + sql).single().toString();
  }

  private static String ask(PreparedStatement query, int value) throws SQLException {
    query.setInt(1, value);
    try (ResultSet rows = query.executeQuery()) {
      return Answer.read(rows).single().toString();
    }
  }

  private String select(
      String source, List<String> keys, List<String> conditions, List<String> calls) {
    List<String> outputs = new ArrayList<>(keys);
    outputs.addAll(calls.isEmpty() && keys.isEmpty() ? List.of("count(*)") : calls);
    List<String> named = new ArrayList<>();
    outputs.forEach(output -> named.add(output + " AS c" + named.size()));
    boolean groups = !keys.isEmpty() && (!calls.isEmpty() || random.nextBoolean());
    return "SELECT %s FROM %s".formatted(String.join(", ", named), source)
        + (conditions.isEmpty() ? "" : " WHERE " + String.join(" AND ", conditions))
        + (groups ? " GROUP BY " + String.join(", ", keys) : "")
        + (groups && random.nextInt(6) == 0 ? " HAVING count(*) > " + random.nextInt(8) : "");
  }

  private String one(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private List<String> some(List<String> choices, double share) {
    return new ArrayList<>(choices.stream().filter(choice -> random.nextDouble() < share).toList());
  }
}
