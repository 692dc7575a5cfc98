package io.ogive.tests.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ogive.core.error.Cancellation;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.aggregate.AggregateFunction;
import io.ogive.exec.aggregate.OrderedAccumulator;
import io.ogive.exec.function.BoxedKernel;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.SqlFunction;
import io.ogive.exec.function.TypeRule;
import io.ogive.session.DatabaseLocation;
import io.ogive.session.ExpectedResult;
import io.ogive.session.ResultRows;
import io.ogive.session.Session;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Functions that a database is given while it is open. */
class AddedFunctionsTest {
  private static final TypeRule OF_BIGINT = TypeRule.returning(Type.BIGINT, Type.BIGINT);
  private static final SqlFunction PARITY =
      AggregateFunction.folding("parity(number)", "The exclusive or", OF_BIGINT, Parity::new);

  private static SqlFunction tripling(String name) {
    return ScalarFunction.of(
        name,
        name + "(number)",
        "Three times the number.",
        OF_BIGINT,
        call -> new BoxedKernel(Type.BIGINT, values -> 3 * (Long) values.get(0)));
  }

  private static final class Parity implements OrderedAccumulator {
    private long bits;

    @Override
    public void add(List<Vector> arguments, int[] selection, int count) {
      for (int i = 0; i < count; i++) {
        bits ^= (Long) arguments.get(0).get(selection[i]);
      }
    }

    @Override
    public void finish(VectorBuilder results) {
      results.appendValue(bits);
      bits = 0;
    }
  }

  private static Session open() {
    return Session.open(DatabaseLocation.privateMemory(), Settings.DEFAULTS);
  }

  private static List<String> rows(Session session, String sql) {
    List<String> found = new ArrayList<>();
    try (ResultRows rows =
        (ResultRows) session.execute(sql, ExpectedResult.ANYTHING, new Cancellation())) {
      for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
        for (int row = 0; row < batch.size(); row++) {
          found.add(batch.row(row).toString());
        }
      }
    }
    return found;
  }

  @Test
  void aScalarAndAnAggregateRunInGroupsAndWindows() {
    try (Session session = open()) {
      session.addFunctions(List.of(tripling("triple"), PARITY));
      assertThat(rows(session, "SELECT triple(14), TRIPLE(NULL)")).containsExactly("[42, null]");
      String from = " FROM generate_series(1, 4) g(i) ";
      assertThat(rows(session, "SELECT i % 2, parity(triple(i)), count(*)" + from + "GROUP BY 1"))
          .containsExactlyInAnyOrder("[0, 10, 2]", "[1, 10, 2]");
      assertThat(rows(session, "SELECT parity(i) OVER (ORDER BY i)" + from + "ORDER BY i"))
          .containsExactly("[1]", "[3]", "[0]", "[4]");
      assertThatThrownBy(() -> rows(session, "SELECT parity(true)"))
          .hasMessageContaining("its form is parity(number)");
    }
  }

  @Test
  void anotherDatabaseDoesNotHaveThem() {
    try (Session one = open();
        Session other = open()) {
      one.addFunctions(List.of(tripling("triple")));
      assertThatThrownBy(() -> rows(other, "SELECT triple(1)")).hasMessageContaining("triple");
    }
  }

  @Test
  void aTakenNameIsRefusedAndNothingIsAdded() {
    try (Session session = open()) {
      assertThatThrownBy(() -> session.addFunctions(List.of(tripling("triple"), tripling("Sum"))))
          .hasMessage("function Sum already exists");
      assertThatThrownBy(() -> session.addFunctions(List.of(tripling("parity"), PARITY)))
          .hasMessage("function parity already exists");
      assertThatThrownBy(() -> rows(session, "SELECT triple(1)"))
          .isInstanceOf(OgiveException.class);
    }
  }
}
