package io.ogive.tests.function;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.exec.aggregate.AggregateFunctions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;

/** Holds what each aggregate declares of no rows against what it computes of them. */
class AggregatesOfNoRowsTest {
  @Test
  void aCorrelatedSubqueryGivesTheAggregatesOwnValue() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:");
        Statement statement = connection.createStatement()) {
      // The columns are named as the parameters are in the functions' usage.
      statement.execute(
          "CREATE TABLE sample AS SELECT 1 AS k, 2 AS value, 3 AS number, 4 AS x, 5 AS y, true AS condition, 'a' AS text, 'k' AS key");
      for (var entry : AggregateFunctions.entries()) {
        String call =
            entry
                .usage()
                .replace("count(*), ", "")
                .replaceAll("\\[.*?]", "")
                .replace("fraction", "0.5")
                .replace("delimiter", "','");
        String sql =
            "SELECT (SELECT %s FROM sample WHERE k = 0), (SELECT %s FROM sample WHERE k = wanted) FROM generate_series(0, 0) g(wanted)"
                .formatted(call, call);
        try (ResultSet row = statement.executeQuery(sql)) {
          assertThat(row.next()).isTrue();
          assertThat(row.getObject(2)).as(call).isEqualTo(row.getObject(1));
        }
      }
    }
  }
}
