package io.ogive.tests.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Plans that are safe where an estimate is a guess, and that change when one proves wrong. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class WrongEstimatesTest {
  /**
   * No statistics describe a series, so these conditions are taken to keep 10 of its 4,000 rows.
   */
  private static final String GUESS =
      """
      (SELECT i AS id, nullif(i % 4, 3) AS kind FROM generate_series(1, 4000) AS s(i)
       WHERE sign(i) = 1 AND sign(i + 1) = 1)""";

  /** A recursion is taken to have a few dozen rows, and this one has 4,095. */
  private static final String SURPRISE =
      """
      (WITH RECURSIVE r(i) AS (
         SELECT 1 UNION ALL SELECT 2 * i + d FROM r, (VALUES (0), (1)) AS v(d) WHERE i < 2048)
       SELECT i AS id, nullif(i % 4, 3) AS kind FROM r)""";

  /** The two small-looking inputs seem best joined first, which would give millions of pairs. */
  private static final String JOINS =
      " FROM %s a JOIN %s b ON a.kind = b.kind JOIN links l ON l.source = a.id AND l.target = b.id"
          .formatted(SURPRISE, SURPRISE);

  private Connection connection;

  @BeforeAll
  void load() throws SQLException {
    connection = DriverManager.getConnection("jdbc:ogive:");
    run(
        "CREATE TABLE parts AS SELECT i AS id, nullif(i % 4, 3) AS kind FROM generate_series(1, 4000) AS s(i)");
    run(
        "CREATE TABLE links AS SELECT i AS source, i * 37 % 5000 AS target FROM generate_series(1, 150000) AS s(i)");
    run("CREATE INDEX by_source ON links (source)");
  }

  @AfterAll
  void disconnect() throws SQLException {
    connection.close();
  }

  @Test
  void aGuessLeadsToNoIndexJoinOrNestedLoop() throws SQLException {
    String join = "EXPLAIN SELECT sum(target) FROM %s a JOIN links l ON l.source = a.id";
    assertThat(text(join.formatted("(SELECT id FROM parts WHERE id % 400 = 0)")))
        .contains("IndexJoin");
    // This is taken to have about as many rows, but may have 100,000.
    String guessed = GUESS.replace("4000", "100000").replace("WHERE", "WHERE sign(i + 2) = 1 AND");
    assertThat(text(join.formatted(guessed))).doesNotContain("IndexJoin");
    assertThat(
            text(
                "EXPLAIN SELECT count(*) FROM %s a JOIN %s b ON a.id < b.kind"
                    .formatted(guessed, guessed)))
        .contains("RangeJoin");
  }

  @Test
  void aGuessDoesNotMakeALargeInputTheBuildSide() throws SQLException {
    String plan =
        text(
            "EXPLAIN SELECT sum(p.kind + a.kind) FROM parts p JOIN %s a USING (id)"
                .formatted(GUESS.replace("4000", "100000")));
    assertThat(plan.indexOf("Series"))
        .as(plan)
        .isPositive()
        .isLessThan(plan.indexOf("table: parts"));
  }

  @Test
  void aBuildSideThatProvesAnEstimateWrongChangesThePlanAndIsKept() throws SQLException {
    String query = "SELECT count(*), sum(a.id + b.id)" + JOINS;
    assertThat(text("EXPLAIN " + query)).doesNotContain("re-planned");
    assertThat(text("EXPLAIN ANALYZE " + query))
        .contains("re-planned: a build side had 4,095 rows", "finished build side", "Recursion");
    assertThat(text("EXPLAIN (ANALYZE, FORMAT JSON) " + query)).contains("replannedAfter");
    assertThat(text("EXPLAIN (ANALYZE, FORMAT HTML) " + query)).contains("re-planned");
  }

  @Test
  void aNewPlanReturnsEachRowOnce() throws SQLException {
    String rows = "SELECT a.id, b.id AS other" + JOINS;
    for (String query :
        List.of(
            rows,
            "SELECT 0, 0 UNION ALL " + rows + " UNION ALL " + rows,
            "WITH w AS MATERIALIZED ("
                + rows
                + ") SELECT x.id, y.other FROM w x JOIN w y ON x.id = y.id",
            "WITH w AS MATERIALIZED " + SURPRISE + " " + rows.replace(SURPRISE, "w"),
            "SELECT a.id, p.id" + JOINS + " LEFT JOIN parts p ON p.id = b.id + 3000",
            rows + " WHERE a.id NOT IN (SELECT id * 3 FROM parts)",
            "SELECT g.id, n FROM (SELECT a.id, count(*) AS n"
                + JOINS
                + " GROUP BY a.id) g JOIN parts p ON p.id = g.id AND p.id < 2000")) {
      String ordered = "SELECT * FROM (" + query + ") AS q(x, y) ORDER BY 1, 2";
      assertThat(text("EXPLAIN ANALYZE " + ordered)).as(query).contains("re-planned");
      String replanned = text(ordered);
      run("SET join_method = 'hash'");
      String expected = text(ordered);
      run("RESET join_method");
      assertThat(replanned).as(query).isNotEmpty().isEqualTo(expected);
    }
  }

  @Test
  void aBuildSideThatIsFarSmallerThanEstimatedChangesThePlanToo() throws SQLException {
    String query =
        """
        SELECT count(*), sum(l.source) FROM (SELECT DISTINCT i % 10 AS id FROM generate_series(1, 100000) AS s(i)) AS a
          JOIN links l ON l.source = a.id""";
    assertThat(text("EXPLAIN ANALYZE " + query)).contains("had 10 rows, estimated 100,000");
    assertThat(text(query)).isEqualTo("9 45");
  }

  @Test
  void aWriteIsPlannedAgainToo() throws SQLException {
    run("CREATE TABLE pairs (id BIGINT)");
    assertThat(text("EXPLAIN ANALYZE INSERT INTO pairs SELECT a.id" + JOINS))
        .contains("re-planned");
    assertThat(text("SELECT count(*) FROM pairs")).isEqualTo(text("SELECT count(*)" + JOINS));
  }

  @Test
  void joinsWithAVolatileCallKeepTheirPlan() throws SQLException {
    String query = "SELECT count(*)" + JOINS.replace("FROM r)", "FROM r WHERE random() < 2)");
    assertThat(text("EXPLAIN ANALYZE " + query))
        .contains("MISESTIMATE")
        .doesNotContain("re-planned");
  }

  private void run(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private String text(String sql) throws SQLException {
    StringJoiner lines = new StringJoiner("\n");
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      int last = rows.getMetaData().getColumnCount();
      while (rows.next()) {
        lines.add(last == 1 ? rows.getString(1) : rows.getString(1) + " " + rows.getString(last));
      }
    }
    return lines.toString();
  }
}
