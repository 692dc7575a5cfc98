package io.ogive.optimizer.calcite.rules;

import static com.google.common.base.Verify.verify;
import static java.util.Objects.requireNonNull;

import io.ogive.core.error.Cancellation;
import io.ogive.core.plan.Rewrites;
import io.ogive.optimizer.calcite.bridge.Bridge;
import io.ogive.optimizer.calcite.bridge.TypedCalls;
import io.ogive.optimizer.calcite.metadata.Estimates;
import io.ogive.optimizer.calcite.metadata.PlanMetadata;
import io.ogive.optimizer.calcite.rules.CalciteStep.Change;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.calcite.plan.Contexts;
import org.apache.calcite.plan.RelOptCostImpl;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelRule;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.rules.AggregateRemoveRule;
import org.apache.calcite.tools.RelBuilder;

/** Calcite's heuristic planner, for one plan. */
public final class RulePlanner extends HepPlanner {
  private final List<String> fired = new ArrayList<>();

  private Consumer<RelNode> beforeMatch = node -> {};

  /** It runs the rules that are added to it, in that order at each node. */
  RulePlanner() {
    this(HepProgram.builder().addRuleClass(RelOptRule.class).build());
  }

  public RulePlanner(HepProgram program) {
    super(
        program,
        Contexts.empty(),
        // Equal subtrees must stay apart, since each has columns of its own.
        /* noDag= */ true,
        null,
        RelOptCostImpl.FACTORY);
    // The stock executor would fold constants with Janino, and by Calcite's semantics.
    setExecutor((builder, constants, reduced) -> reduced.addAll(constants));
  }

  private static RelOptRule rule(AuditedRule rule, TypedCalls calls, boolean ignoresCost) {
    return switch (rule) {
      case UNUSED_JOIN_REMOVE -> new UnusedJoinRemoveRule();
      case DISTINCT_JOIN_REMOVE -> new DistinctJoinRemoveRule(calls);
      case AGGREGATE_REMOVE -> stock(AggregateRemoveRule.Config.DEFAULT);
      case DISTINCT_CALL_REMOVE -> new DistinctCallRemoveRule(calls);
      case SET_OP_FILTER -> new SetOpFilterRule(calls);
      case TOP_N_PUSHDOWN -> new TopNPushdownRule(calls, ignoresCost);
      case EAGER_AGGREGATION -> new EagerAggregationRule(calls, ignoresCost);
    };
  }

  /**
   * Calcite's simplifier follows other rules, and reorders conjuncts. Ogive's own runs on the
   * result instead.
   */
  private static RelOptRule stock(RelRule.Config config) {
    RelBuilder.Config plain = RelBuilder.Config.DEFAULT.withSimplify(false).withBloat(-1);
    return config.withRelBuilderFactory(RelBuilder.proto(plain)).toRule();
  }

  /** Adds the rules, and runs them as {@link #improve} does. */
  static Optional<Change> run(
      List<AuditedRule> rules,
      Relation plan,
      double goal,
      CalciteStep.Context context,
      boolean audit) {
    RulePlanner planner = new RulePlanner();
    Bridge bridge = new Bridge(planner, context.catalog(), context.allocator());
    TypedCalls calls = bridge.calls(context.functions());
    rules.forEach(rule -> planner.addRule(rule(rule, calls, audit)));
    Estimates estimates =
        PlanMetadata.install(
            bridge, (part, rows) -> context.costing().plan(context.pushDown().apply(part), rows));

    planner.beforeMatch =
        node -> estimates.setGoal(planner.givesResult(node) ? goal : Double.POSITIVE_INFINITY);
    return planner.improve(plan, bridge, audit);
  }

  /** Runs its rules until none changes the plan. An audit first checks the bridge on it. */
  Optional<Change> improve(Relation plan, Bridge bridge, boolean audit) {
    RelNode root = bridge.toCalcite(plan);
    if (audit) {
      Relation back = bridge.fromCalcite(root, plan.outputs());
      verify(back.equals(plan), "%s came back as %s", plan, back);
    }
    setRoot(root);
    RelNode best = findBestExp();
    return fired.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Change(bridge.fromCalcite(best, plan.outputs()), new Rewrites(fired, List.of())));
  }

  /** Whether the node's rows are the plan's, so that its goal is the plan's too. */
  private boolean givesResult(RelNode node) {
    RelNode top = requireNonNull(getRoot()).stripped();
    while (!top.equals(node) && top instanceof Project) {
      top = top.getInput(0).stripped();
    }
    return top.equals(node);
  }

  @Override
  protected void fireRule(RelOptRuleCall call) {
    beforeMatch.accept(call.rel(0));
    super.fireRule(call);
  }

  @Override
  public void checkCancel() {
    Cancellation.checkpoint();
  }

  @Override
  protected void notifyTransformation(RelOptRuleCall call, RelNode result, boolean before) {
    if (!before) {
      fired.add(call.getRule().toString());
    }
  }
}
