package io.ogive.tests.join;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The partitioned join's workers get nearly equal numbers of rows under Zipf skew. */
final class LoadBalancingTest {
  private static final Pattern WORKER_ROWS =
      Pattern.compile("\"PartitionedJoin\".*?\"workerRows\": *\\[([^]]*)]", Pattern.DOTALL);

  @ParameterizedTest
  @CsvSource({
    "100,0,0",
    "1000,0,0",
    "5000,0,0",
    "1000,0.5,0",
    "5000,1,0",
    "5000,5,0",
    "5000,0,1",
    "5000,0,5",
    "5000,0.8,0.8"
  })
  void busiestOfSixteenIsNearTheMean(int keys, double probeSkew, double buildSkew)
      throws SQLException {
    try (Connection connection =
            DriverManager.getConnection("jdbc:ogive:?threads=16&join_method=partitioned");
        Statement statement = connection.createStatement()) {
      create(statement, "p", keys, 60_000, probeSkew);
      create(statement, "b", keys, 10_000, buildSkew);
      List<Long> rows = workerRows(statement);
      LongSummaryStatistics summary = rows.stream().mapToLong(each -> each).summaryStatistics();
      assertThat(rows).hasSize(16).isEqualTo(workerRows(statement));
      assertThat(summary.getMax() / summary.getAverage()).isLessThanOrEqualTo(1.15);
    }
  }

  private static void create(Statement statement, String table, int keys, int rows, double skew)
      throws SQLException {
    double total = 0;
    for (int rank = 1; rank <= keys; rank++) {
      total += Math.pow(rank, -skew);
    }
    // Row j of a key exists if the key has that many; the ranks fall into bands to keep the pairs
    // few.
    List<String> bands = new ArrayList<>();
    for (int first = 1; first <= keys; first *= 8) {
      bands.add(
          """
          SELECT i * 7919 AS k FROM generate_series(%d, %d) r(i), generate_series(1, %d) c(j)
          WHERE j <= round(%s * power(i, %s))"""
              .formatted(
                  first,
                  Math.min(keys, first * 8 - 1),
                  Math.round(rows / total * Math.pow(first, -skew)) + 1,
                  rows / total,
                  -skew));
    }
    statement.execute("CREATE TABLE " + table + " AS " + String.join(" UNION ALL ", bands));
  }

  private static List<Long> workerRows(Statement statement) throws SQLException {
    try (ResultSet plan =
        statement.executeQuery(
            "EXPLAIN (ANALYZE, FORMAT JSON) SELECT count(*) FROM p JOIN b ON p.k = b.k")) {
      plan.next();
      Matcher found = WORKER_ROWS.matcher(plan.getString(1));
      assertThat(found.find()).isTrue();
      return Pattern.compile(", *").splitAsStream(found.group(1)).map(Long::valueOf).toList();
    }
  }
}
