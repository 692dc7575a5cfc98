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
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The timeout of a test here only keeps a failure from being a hang. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PlanningCancellationTest {
  /** Each of its joins has tens of thousands of orders to weigh. */
  private static String manyJoins() {
    StringBuilder join = new StringBuilder("SELECT t0.x FROM t t0");
    for (int table = 1; table < 40; table++) {
      join.append(" JOIN t t%d ON t%d.x = t%d.y".formatted(table, table, table - 1));
    }
    return String.join(" UNION ALL ", Collections.nCopies(1000, join));
  }

  @Test
  void aTimeoutEndsPlanning() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:ogive:");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE t AS SELECT x, x % 7 AS y FROM generate_series(1, 50) s(x)");
      statement.setQueryTimeout(1);
      assertFails("57014", () -> statement.execute("EXPLAIN " + manyJoins()));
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
