package io.ogive.optimizer.calcite.views;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.plan.Rewrites;
import io.ogive.optimizer.calcite.bridge.Bridge;
import io.ogive.optimizer.calcite.metadata.Lineage;
import io.ogive.optimizer.calcite.metadata.Lineage.Shape;
import io.ogive.optimizer.calcite.metadata.LineageTracer;
import io.ogive.optimizer.calcite.metadata.PlanMetadata;
import io.ogive.optimizer.calcite.rules.CalciteStep.Change;
import io.ogive.optimizer.calcite.rules.RulePlanner;
import io.ogive.optimizer.calcite.views.ViewMatcher.Match;
import io.ogive.optimizer.calcite.views.ViewStep.Candidate;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.hep.HepMatchOrder;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;

/** Replaces a projection or an aggregate with the cheapest plan for it that reads a view. */
final class ViewRule extends RelOptRule {
  /** Each costing plans the whole query, so a statement with many matches stops after these. */
  private static final int MOST_COSTINGS = 64;

  private record View(TableDefinition table, Lineage lineage) {}

  private record Replacement(View view, RelNode node) {}

  private final Bridge bridge;
  private final ColumnAllocator allocator;
  private final FunctionCatalog functions;
  private final ToDoubleFunction<RelNode> costOfPlan;
  private final LineageTracer tracer;
  private final List<View> views = new ArrayList<>();
  private final List<String> used = new ArrayList<>();
  private int costings;

  /** The cost of the plan as it stands, once there has been something to compare it with. */
  private double cost = Double.NaN;

  @SuppressWarnings("deprecation") // A Config would only carry these same arguments.
  private ViewRule(
      Bridge bridge,
      ColumnAllocator allocator,
      FunctionCatalog functions,
      ToDoubleFunction<RelNode> costOfPlan) {
    super(operand(RelNode.class, any()), "MaterializedViewRule");
    this.bridge = bridge;
    this.allocator = allocator;
    this.functions = functions;
    this.costOfPlan = costOfPlan;
    tracer = new LineageTracer(bridge, allocator);
  }

  /** Runs the rule from the top of the plan down, so that a view answers as much as it can. */
  static Optional<Change> run(
      Relation plan,
      List<Candidate> candidates,
      Catalog catalog,
      ColumnAllocator allocator,
      FunctionCatalog functions,
      ToDoubleFunction<Relation> cost) {
    RulePlanner planner =
        new RulePlanner(
            HepProgram.builder()
                .addMatchOrder(HepMatchOrder.TOP_DOWN)
                .addRuleClass(ViewRule.class)
                .build());
    Bridge bridge = new Bridge(planner, catalog, allocator, /* sealing= */ false);
    bridge.cluster().setMetadataQuerySupplier(() -> new RelMetadataQuery(new PlanMetadata()));
    ViewRule rule =
        new ViewRule(
            bridge,
            allocator,
            functions,
            root -> cost.applyAsDouble(bridge.fromCalcite(root, plan.outputs())));
    for (Candidate candidate : candidates) {
      Lineage lineage = rule.tracer.trace(bridge.toCalcite(candidate.query()));
      rule.views.add(new View(candidate.view().table(), lineage));
    }
    planner.addRule(rule);
    planner.setRoot(bridge.toCalcite(plan));
    RelNode best = planner.findBestExp();
    return rule.used.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Change(
                bridge.fromCalcite(best, plan.outputs()),
                new Rewrites(List.of(rule.toString()), rule.used)));
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    RelNode node = call.rel(0);
    RelNode root = Objects.requireNonNull(call.getPlanner().getRoot());
    Replacement best = null;
    for (View view : views) {
      for (RelNode replacement :
          costings < MOST_COSTINGS ? replacements(node, view) : List.<RelNode>of()) {
        if (Double.isNaN(cost)) {
          cost = costOfPlan.applyAsDouble(root);
        }
        costings++;
        double with = costOfPlan.applyAsDouble(replace(root, node, replacement));
        if (with < cost) {
          cost = with;
          best = new Replacement(view, replacement);
        }
      }
    }
    if (best != null) {
      used.add(best.view().table().name());
      tracer.forget();
      call.transformTo(best.node());
    }
  }

  private List<RelNode> replacements(RelNode node, View view) {
    List<RelNode> found = new ArrayList<>();
    if (node instanceof Project) {
      select(node, view).ifPresent(found::add);
    } else if (node instanceof Aggregate aggregate) {
      rollUp(node, view).ifPresent(found::add);
      // The input's turn would come too late to compete with another view's roll-up.
      select(aggregate.getInput(), view)
          .ifPresent(input -> found.add(node.copy(node.getTraitSet(), List.of(input))));
    }
    return found;
  }

  private Optional<RelNode> select(RelNode node, View view) {
    List<RexNode> fields = view.lineage().fields();
    return new ViewMatcher(bridge)
        .first(
            view.lineage(),
            tracer.trace(node),
            match -> {
              Compensation rows = compensation(match, view);
              for (int ordinal = 0; ordinal < fields.size(); ordinal++) {
                rows.holds(ordinal, fields.get(ordinal));
              }
              return rows.projected();
            })
        .map(plan -> inPlaceOf(node, plan));
  }

  private Optional<RelNode> rollUp(RelNode node, View view) {
    Shape stored = RollUp.grouping(view.lineage()).orElse(null);
    Shape asked = RollUp.grouping(tracer.trace(node)).orElse(null);
    if (stored == null || asked == null) {
      return Optional.empty();
    }
    return new ViewMatcher(bridge)
        .first(
            stored.inputs().get(0),
            asked.inputs().get(0),
            match ->
                new RollUp(
                        view.lineage(),
                        match,
                        compensation(match, view),
                        bridge,
                        functions,
                        allocator)
                    .to(asked))
        .map(plan -> inPlaceOf(node, plan));
  }

  private Compensation compensation(Match match, View view) {
    return new Compensation(match, view.table(), tracer, bridge, allocator);
  }

  /** The plan with the node's names, and with its claims that a field is never NULL. */
  private RelNode inPlaceOf(RelNode node, Relation plan) {
    RelNode rows = bridge.toCalcite(plan);
    List<RexNode> fields = new ArrayList<>();
    for (RelDataTypeField field : node.getRowType().getFieldList()) {
      fields.add(
          bridge.retype(RexInputRef.of(field.getIndex(), rows.getRowType()), field.getType()));
    }
    return LogicalProject.create(rows, List.of(), fields, node.getRowType(), Set.of());
  }

  private static RelNode replace(RelNode vertex, RelNode old, RelNode replacement) {
    RelNode node = vertex.stripped();
    if (node.getId() == old.getId()) {
      return replacement;
    }
    List<RelNode> inputs =
        node.getInputs().stream().map(input -> replace(input, old, replacement)).toList();
    return inputs.isEmpty() ? node : node.copy(node.getTraitSet(), inputs);
  }
}
