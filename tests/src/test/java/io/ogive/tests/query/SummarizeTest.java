package io.ogive.tests.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;

/** SUMMARIZE shares no code with the aggregate functions, which therefore check it. */
class SummarizeTest {
  private static final String TABLE =
      """
      CREATE TABLE t AS
      SELECT i, nullif(floor(random() * 50), 7)::SMALLINT AS small, ln(random() + 1e-9)::REAL AS skewed,
        (random() * 1e9 - 5e8)::DECIMAL(12,2) AS price, (random() * 1e28 - 5e27)::DECIMAL(35,4) AS wide,
        CASE WHEN i % 3 > 0 THEN md5((i % 9000)::VARCHAR) END AS label,
        CASE WHEN i % 20000 = 0 THEN DATE '2000-01-01' + i::INTEGER END AS rare
      FROM generate_series(1, 70000) AS s(i)
      """;

  @Test
  void agreesWithTheAggregateFunctions() throws SQLException {
    try (Connection connection =
            DriverManager.getConnection("jdbc:ogive:?threads=3&random_seed=1");
        Statement statement = connection.createStatement()) {
      statement.execute(TABLE);
      PreparedStatement summarize =
          connection.prepareStatement("SUMMARIZE SELECT * FROM t WHERE i > ?");
      summarize.setInt(1, 100);
      int columns = 0;
      try (ResultSet profile = summarize.executeQuery()) {
        for (; profile.next(); columns++) {
          check(profile, statement);
        }
      }
      assertThat(columns).isEqualTo(7);
    }
  }

  private static void check(ResultSet profile, Statement statement) throws SQLException {
    String name = profile.getString("name");
    boolean numeric = !name.equals("label") && !name.equals("rare");
    String sql =
        "SELECT min(x)::VARCHAR, max(x)::VARCHAR, count(x), count(*) - count(x), count(DISTINCT x)%s FROM (SELECT %s AS x FROM t WHERE i > 100)"
            .formatted(numeric ? ", avg(x), stddev_samp(x)" : "", name);
    try (ResultSet exact = statement.executeQuery(sql)) {
      exact.next();
      assertThat(profile.getString("min")).as(name).isEqualTo(exact.getString(1));
      assertThat(profile.getString("max")).as(name).isEqualTo(exact.getString(2));
      assertThat(profile.getLong("count")).as(name).isEqualTo(exact.getLong(3));
      assertThat(profile.getLong("nulls")).as(name).isEqualTo(exact.getLong(4));
      assertClose(profile.getDouble("approx_distinct"), exact.getDouble(5), 0.03);
      assertThat(profile.getString("histogram")).matches("[▁-█][ ▁-█]{0,14}[▁-█]");
      if (numeric) {
        assertClose(profile.getDouble("mean"), exact.getDouble(6), 1e-5);
        assertClose(profile.getDouble("stddev"), exact.getDouble(7), 1e-5);
      }
    }
  }

  private static void assertClose(double found, double exact, double share) {
    assertThat(found).isCloseTo(exact, within(Math.abs(exact) * share));
  }
}
