package io.ogive.jdbc;

import static io.ogive.jdbc.Jdbc.assertFails;
import static io.ogive.jdbc.Jdbc.query;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ogive.core.error.Cancellation;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.type.Type;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The timeout of a test here only keeps a failure from being a hang. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PlanningCancellationTest {
  /** Each layer reads the value of the one below nine times. */
  private static String layers(String source) {
    String sql = source;
    for (int layer = 0; layer < 14; layer++) {
      sql =
          "(SELECT CASE WHEN x < 1 THEN x + 5 WHEN x < 2 THEN x + 6 WHEN x < 3 THEN x + 7"
              + " WHEN x < 4 THEN x + 8 ELSE x END AS x FROM "
              + sql
              + ") l";
    }
    return "SELECT sum(x) FROM " + sql;
  }

  @Test
  void aTimeoutEndsPlanning() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE t AS SELECT * FROM generate_series(1, 50) s(x)");
      statement.setQueryTimeout(1);
      assertFails("57014", () -> statement.execute("EXPLAIN " + layers("t")));
      assertThat(query(connection, "SELECT count(*) FROM t")).isEqualTo("50");
    }
  }

  @Test
  void aWalkOfSharedOperandsObeysItsThreadsSignal() {
    Expression shared = new Column(1, "flag", Type.BOOLEAN);
    for (int level = 0; level < 60; level++) {
      shared = new Comparison(Comparison.Kind.EQUAL, shared, shared);
    }
    Expression huge = shared;
    Cancellation signal = new Cancellation();
    signal.expireIn(1_000_000, 1);
    List<Runnable> walks =
        List.of(
            () -> Expressions.columns(huge),
            () -> Expressions.isDeterministic(huge),
            () -> Expressions.rewrite(huge, part -> part));
    for (Runnable walk : walks) {
      assertThatThrownBy(() -> signal.run(walk)).hasMessageContaining("timeout");
    }
    assertThat(Expressions.columns(new Not(Literal.TRUE))).isEmpty();
  }
}
