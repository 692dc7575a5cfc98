package io.ogive.optimizer.physical;

import static io.ogive.optimizer.physical.Terms.equal;
import static io.ogive.optimizer.physical.Terms.filter;
import static io.ogive.optimizer.physical.Terms.id;
import static io.ogive.optimizer.physical.Terms.integer;
import static io.ogive.optimizer.physical.Terms.product;
import static io.ogive.optimizer.physical.Terms.x;
import static io.ogive.optimizer.physical.Terms.y;
import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.plan.IndexJoin;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.setting.Settings;
import io.ogive.optimizer.logical.Relation;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

final class FirstRowsPlanTest {
  private static final String LOOKUPS = "IndexJoin(IndexJoin(lines, orders), customers)";

  private final Tables tables = new Tables();
  private final Relation lines = tables.add("lines", 120_000, 30_000, 50);
  private final Relation orders = tables.add("orders", 30_000, 10_000, 7);
  private final Relation customers = tables.add("customers", 10_000, 10, 5);
  private final Relation chain =
      filter(
          product(lines, orders, customers),
          equal(x(lines), id(orders)),
          equal(x(orders), id(customers)));

  @BeforeEach
  void addIndexes() {
    tables.indexIds("orders");
    tables.indexIds("customers");
  }

  @Test
  void looksUpForAFewRowsAndHashesForAll() {
    assertThat(shape(limit(chain, 10))).isEqualTo("Limit(" + LOOKUPS + ")");
    assertThat(shape(chain)).doesNotContain("IndexJoin");
  }

  @Test
  void givesThePlanForAllRowsToALargeGoal() {
    assertThat(shape(limit(chain, 100_000))).isEqualTo("Limit(" + shape(chain) + ")");
    assertThat(shape(limit(chain, 1_000_000))).isEqualTo("Limit(" + shape(chain) + ")");
  }

  @Test
  void neverCostsMoreToTheGoalThanAForcedMethod() {
    for (long goal = 1; goal < 1_000_000; goal *= 3) {
      Relation query = limit(chain, goal);
      double chosen = tables.plan(query, Settings.DEFAULTS).estimate().totalCost();
      for (String method : List.of("hash", "index", "merge")) {
        assertThat(chosen)
            .as("%s rows by %s", goal, method)
            .isLessThanOrEqualTo(
                tables.plan(query, forcing(method)).estimate().totalCost() * 1.001);
      }
    }
  }

  @Test
  void asksAnInputForItsShareOfTheGoal() {
    Relation half =
        filter(customers, new Comparison(Comparison.Kind.LESS, x(customers), integer(5)));
    Relation query = filter(product(orders, half), equal(x(orders), id(customers)));
    PlanNode join = tables.plan(limit(query, 100), forcing("index")).input(0);
    assertThat(join.estimate().goal().rows()).isEqualTo(100);
    assertThat(join.input(0).estimate().goal().rows()).isBetween(180.0, 220.0);
    assertThat(join.input(1).estimate().goal()).isNull();
  }

  @Test
  void stopsTheGoalAtASort() {
    Relation sorted = new Relation.Sort(chain, List.of(new SortKey(y(lines), false, false)));
    assertThat(shape(limit(sorted, 10))).startsWith("TopN").doesNotContain("IndexJoin");
  }

  @Test
  void carriesTheOrderOfAnIndexThroughJoinsThatKeepMostRows() {
    List<SortKey> order = List.of(new SortKey(id(orders), false, false));
    Expression on = equal(x(orders), id(customers));
    PlanNode plan =
        tables.plan(
            limit(new Relation.Sort(filter(product(customers, orders), on), order), 10),
            Settings.DEFAULTS);
    assertThat(PlanText.of(plan)).startsWith("Project(Limit(IndexJoin(IndexScan");
    assertThat(((IndexJoin) plan.input(0).input(0).operation()).guard()).isNull();
    Relation rare = filter(product(customers, orders), on, equal(x(customers), integer(3)));
    assertThat(shape(limit(new Relation.Sort(rare, order), 10))).contains("TopN");
  }

  @Test
  void looksUpAllRowsOfATinyOuterSide() {
    Relation few = tables.add("few", 5, 5, 5);
    assertThat(shape(filter(product(orders, few), equal(x(few), id(orders)))))
        .isEqualTo("IndexJoin(few, orders)");
  }

  @Test
  void obeysAForcedMethod() {
    assertThat(PlanText.of(tables.plan(chain, forcing("index")))).isEqualTo(LOOKUPS);
    assertThat(PlanText.of(tables.plan(limit(chain, 1), forcing("hash"))))
        .doesNotContain("IndexJoin");
  }

  private static Settings forcing(String method) {
    return Settings.DEFAULTS.with(Settings.JOIN_METHOD, method);
  }

  private static Relation limit(Relation input, long rows) {
    return new Relation.Limit(input, new RowRange(RowRange.ABSENT, Literal.bigint(rows)));
  }

  private String shape(Relation query) {
    return PlanText.of(tables.plan(query, Settings.DEFAULTS));
  }
}
