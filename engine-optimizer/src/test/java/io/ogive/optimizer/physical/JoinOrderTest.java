package io.ogive.optimizer.physical;

import static io.ogive.optimizer.physical.Terms.COUNT;
import static io.ogive.optimizer.physical.Terms.call;
import static io.ogive.optimizer.physical.Terms.equal;
import static io.ogive.optimizer.physical.Terms.filter;
import static io.ogive.optimizer.physical.Terms.id;
import static io.ogive.optimizer.physical.Terms.integer;
import static io.ogive.optimizer.physical.Terms.product;
import static io.ogive.optimizer.physical.Terms.x;
import static io.ogive.optimizer.physical.Terms.y;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Expression;
import io.ogive.core.join.JoinType;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.Relation;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class JoinOrderTest {
  private final Tables tables = new Tables();
  private final Relation fact = tables.add("fact", 20_000, 1000, 50);
  private final Relation wide = tables.add("wide", 1000, 1000, 100);
  private final Relation small = tables.add("small", 50, 50, 25);

  @Test
  void streamsTheLargeTableThroughTheMostSelectiveJoinFirst() {
    Relation query =
        filter(
            product(wide, small, fact),
            equal(x(fact), id(wide)),
            equal(y(fact), id(small)),
            equal(y(small), integer(3)));
    assertThat(plan(query)).contains("inner(fact, small[small.y = 3])").doesNotContain("loop");
  }

  @Test
  void usesAnImpliedEquality() {
    Relation query =
        filter(product(wide, fact, small), equal(x(fact), id(wide)), equal(x(fact), id(small)));
    assertThat(plan(query)).isEqualTo("inner(fact, inner(wide, small))");
  }

  @Test
  void buildsOnTheSmallerSideOfEveryKindOfJoin() {
    Expression on = equal(id(small), x(fact));
    assertThat(plan(new Relation.Join(JoinType.LEFT, small, fact, on)))
        .isEqualTo("right(fact, small)");
    assertThat(plan(new Relation.Join(JoinType.SEMI, small, fact, on)))
        .isEqualTo("right semi(fact, small)");
    assertThat(plan(new Relation.Join(JoinType.ANTI, small, fact, on)))
        .isEqualTo("right anti(fact, small)");
    assertThat(plan(new Relation.Join(JoinType.FULL, small, fact, on)))
        .isEqualTo("full(fact, small)");
  }

  @Test
  void takesASelectiveInnerJoinBeforeALeftJoin() {
    Relation outer = new Relation.Join(JoinType.LEFT, fact, wide, equal(x(fact), id(wide)));
    assertThat(
            plan(
                filter(
                    product(outer, small), equal(y(fact), id(small)), equal(x(small), integer(3)))))
        .contains("inner(fact, small[small.x = 3])");
  }

  @Test
  void takesASemiJoinToTheTableThatItFilters() {
    Relation inner = filter(product(fact, wide), equal(x(fact), id(wide)));
    assertThat(plan(new Relation.Join(JoinType.SEMI, inner, small, equal(x(wide), id(small)))))
        .isEqualTo("inner(fact, semi(wide, small))");
  }

  @Test
  void streamsAGroupedSubqueryThatTheBuildKeysWillThin() {
    AggregateCall count =
        new AggregateCall(tables.newColumn("n", Type.INTEGER), COUNT, List.of(), false, null);
    Relation grouped = new Relation.Aggregate(fact, List.of(x(fact)), List.of(count));
    Relation fewKeys = tables.add("few", 2000, 5, 5);
    assertThat(plan(filter(product(fewKeys, grouped), equal(x(fewKeys), x(fact)))))
        .isEqualTo("inner(HashAggregate(fact), few)");
  }

  @Test
  void computesKeysBelowTheJoinUnlessNestedLoopsAreAskedFor() {
    Relation query = filter(product(fact, small), equal(call("+", x(fact), integer(1)), id(small)));
    assertThat(plan(query)).isEqualTo("inner(Project(fact), small)");
    assertThat(
            PlanText.of(
                tables.plan(query, Settings.DEFAULTS.with(Settings.JOIN_METHOD, "nested_loop"))))
        .isEqualTo("loop inner(fact, small)");
  }

  @Test
  void takesOneCrossProductForTwoComponents() {
    assertThat(plan(filter(product(fact, small, wide), equal(x(fact), id(wide)))))
        .containsOnlyOnce("loop");
  }

  @ParameterizedTest
  @CsvSource({"17, true", "64, false", "128, true", "128, false"})
  void largeGraphsAreJoinedGreedilyAndRightly(int count, boolean star) {
    Relation query = joinOf(count, star);
    PlanNode plan = tables.plan(query, Settings.DEFAULTS);
    assertThat(PlanText.of(plan)).doesNotContain("loop");
    assertThat(new NaiveEngine(tables).run(plan))
        .containsExactlyInAnyOrder(List.of(0L), List.of(1L), List.of(2L));
  }

  @Test
  void refusesTooManyTables() {
    assertThatThrownBy(() -> plan(joinOf(129, false)))
        .isInstanceOf(OgiveException.class)
        .hasMessageContaining("128 tables");
  }

  private Relation joinOf(int count, boolean star) {
    Relation first = tables.add("tiny", 3, 3, 3);
    Relation previous = first;
    Relation query = first;
    for (int i = 1; i < count; i++) {
      Relation next = tables.scan("tiny");
      query =
          new Relation.Join(
              JoinType.INNER, query, next, equal(x(star ? first : previous), id(next)));
      previous = next;
    }
    return query.select(List.of(y(previous)));
  }

  private String plan(Relation query) {
    return PlanText.of(tables.plan(query, Settings.DEFAULTS));
  }
}
