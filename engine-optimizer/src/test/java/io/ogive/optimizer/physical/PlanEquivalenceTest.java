package io.ogive.optimizer.physical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.google.common.collect.HashMultiset;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.setting.Settings;
import io.ogive.optimizer.logical.Relation;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A plan must give the rows of its query, and must not fail where the query does not. */
final class PlanEquivalenceTest {
  @Test
  void smallQueries() {
    check(0, 60, 6);
  }

  @Test
  @Tag("long")
  void manyQueries() {
    check(60, 400, 7);
  }

  private static void check(int firstSeed, int endSeed, int mostLeaves) {
    for (int seed = firstSeed; seed < endSeed; seed++) {
      RandomQueries queries = new RandomQueries(seed);
      NaiveEngine engine = new NaiveEngine(queries.tables());
      for (int round = 0; round < 25; round++) {
        Relation query = queries.relation(1 + round % mostLeaves);
        Settings settings =
            Settings.DEFAULTS.with(
                Settings.JOIN_METHOD,
                List.of("nested_loop", "merge", "auto", "auto", "auto").get(round % 5));
        assertThatCode(
                () -> {
                  PlanNode plan = queries.tables().plan(query, settings);
                  assertThat(plan.outputs()).isEqualTo(query.outputs());
                  assertThat(HashMultiset.create(engine.run(plan)))
                      .as("%s", plan)
                      .isEqualTo(HashMultiset.create(engine.run(query)));
                })
            .as("seed %s: %s", seed, query)
            .doesNotThrowAnyException();
      }
    }
  }
}
