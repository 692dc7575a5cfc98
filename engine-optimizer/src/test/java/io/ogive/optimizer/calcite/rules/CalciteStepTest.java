package io.ogive.optimizer.calcite.rules;

import static io.ogive.optimizer.physical.Terms.equal;
import static io.ogive.optimizer.physical.Terms.id;
import static io.ogive.optimizer.physical.Terms.x;
import static io.ogive.optimizer.physical.Terms.y;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ogive.core.error.Cancellation;
import io.ogive.core.expression.Column;
import io.ogive.core.join.JoinType;
import io.ogive.optimizer.calcite.CalciteClasses;
import io.ogive.optimizer.calcite.bridge.Bridge;
import io.ogive.optimizer.calcite.metadata.PlanMetadata;
import io.ogive.optimizer.calcite.rules.CalciteStep.Change;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.physical.Tables;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.rel.RelNode;
import org.junit.jupiter.api.Test;

final class CalciteStepTest {
  private final Tables tables = new Tables();
  private final Relation a = keyed("a");
  private final Relation b = keyed("b");
  private final CalciteStep step =
      new CalciteStep(
          new CalciteStep.Context(
              tables, Tables.NO_FUNCTIONS, tables.allocator(), tables.costing(), plan -> plan));

  private Relation keyed(String name) {
    tables.add(name, 10, 5, 2);
    tables.indexIds(name);
    return tables.scan(name);
  }

  @Test
  void aChangeNamesItsRulesAndKeepsTheColumns() {
    List<Column> keys = List.of(id(a), y(a));
    Change change = step.simplify(distinctOverJoin(id(b), keys), Set.copyOf(keys)).orElseThrow();
    assertThat(change.rewrites().rules())
        .containsExactlyInAnyOrder("DistinctJoinRemoveRule", "AggregateRemoveRule");
    assertThat(change.plan())
        .isEqualTo(new Relation.Project(a, List.copyOf(a.outputs()), a.outputs()).select(keys));
  }

  @Test
  void rulesThatAreTriedAndDoNotFireChangeNothing() {
    List<Column> keys = List.of(id(a), y(b));
    Relation plan = distinctOverJoin(x(b), keys);
    assertThat(AuditedRule.AGGREGATE_REMOVE.isTriggered(plan, tables, tables.costing(), 0))
        .isTrue();
    assertThat(step.simplify(plan, Set.copyOf(keys))).isEmpty();
  }

  @Test
  void aFailingRuleIsSkippedUnlessAssertionsAreOn() {
    Runnable fault =
        () -> {
          throw new IllegalStateException("a faulty rule");
        };
    assertThat(attempt(fault, /* strict= */ false)).isEmpty();
    assertThatThrownBy(() -> attempt(fault, /* strict= */ true))
        .isInstanceOf(AssertionError.class)
        .hasRootCauseMessage("a faulty rule");
    assertThat(CalciteStep.class.desiredAssertionStatus()).as("tests are strict").isTrue();
  }

  @Test
  void aCancelStopsThePlannerAndIsNoFailureOfARule() {
    Cancellation cancellation = new Cancellation();
    RuntimeException reason = new IllegalStateException("cancelled");
    assertThatThrownBy(
            () -> cancellation.run(() -> attempt(() -> cancellation.cancel(reason), false)))
        .isSameAs(reason);
  }

  /** Runs a rule that does this at each operator, and changes nothing. */
  @SuppressWarnings("deprecation") // The newer way to state an operand needs a generated class.
  private Optional<Change> attempt(Runnable onMatch, boolean strict) {
    CalciteClasses.initialize();
    RelOptRule rule =
        new RelOptRule(RelOptRule.operand(RelNode.class, RelOptRule.any()), "Test") {
          @Override
          public void onMatch(RelOptRuleCall call) {
            onMatch.run();
          }
        };
    RulePlanner planner = new RulePlanner();
    planner.addRule(rule);
    Bridge bridge = new Bridge(planner, tables, tables.allocator());
    PlanMetadata.install(bridge, tables.costing());
    return CalciteStep.attempt(() -> planner.improve(a, bridge, false), strict);
  }

  private Relation distinctOverJoin(Column rightKey, List<Column> keys) {
    Relation join = new Relation.Join(JoinType.LEFT, a, b, equal(x(a), rightKey));
    return new Relation.Aggregate(join, keys, List.of());
  }
}
