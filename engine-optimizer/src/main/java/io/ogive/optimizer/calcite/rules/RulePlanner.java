package io.ogive.optimizer.calcite.rules;

import static com.google.common.base.Verify.verify;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.error.Cancellation;
import io.ogive.core.plan.Rewrites;
import io.ogive.optimizer.calcite.bridge.Bridge;
import io.ogive.optimizer.calcite.metadata.PlanMetadata;
import io.ogive.optimizer.calcite.rules.CalciteStep.Change;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.plan.Contexts;
import org.apache.calcite.plan.RelOptCostImpl;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelRule;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.rules.AggregateRemoveRule;
import org.apache.calcite.rel.rules.ProjectJoinRemoveRule;
import org.apache.calcite.tools.RelBuilder;

/** Calcite's heuristic planner, for one plan. */
public final class RulePlanner extends HepPlanner {
  private final List<String> fired = new ArrayList<>();

  RulePlanner(List<? extends RelOptRule> rules) {
    this(HepProgram.builder().addRuleCollection(List.copyOf(rules)).build());
  }

  public RulePlanner(HepProgram program) {
    super(
        program,
        // Calcite's simplifier reorders conjuncts. Ogive's own runs on the result instead.
        Contexts.of(RelBuilder.Config.DEFAULT.withSimplify(false)),
        // Equal subtrees must stay apart, since each has columns of its own.
        /* noDag= */ true,
        null,
        RelOptCostImpl.FACTORY);
    // The stock executor would fold constants with Janino, and by Calcite's semantics.
    setExecutor((builder, constants, reduced) -> reduced.addAll(constants));
  }

  static RulePlanner of(List<AuditedRule> rules) {
    return new RulePlanner(rules.stream().map(rule -> config(rule).toRule()).toList());
  }

  private static RelRule.Config config(AuditedRule rule) {
    return switch (rule) {
      case PROJECT_JOIN_REMOVE -> ProjectJoinRemoveRule.Config.DEFAULT;
      case AGGREGATE_REMOVE -> AggregateRemoveRule.Config.DEFAULT;
    };
  }

  /** Runs the rules until none changes the plan. An audit first checks the bridge on it. */
  Optional<Change> improve(
      Relation plan, Catalog catalog, ColumnAllocator allocator, boolean audit) {
    Bridge bridge = new Bridge(this, catalog, allocator);
    bridge.cluster().setMetadataQuerySupplier(() -> new RelMetadataQuery(new PlanMetadata()));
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
