package io.ogive.optimizer.calcite.views;

import com.google.common.collect.Streams;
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
import io.ogive.optimizer.cost.Costing;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.hep.HepMatchOrder;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a projection, an aggregate or a semi join with the cheapest plan for it that reads a
 * view.
 */
final class ViewRule extends RelOptRule {
  /** Each costing plans the whole query, so a statement with many matches stops after these. */
  private static final int MOST_COSTINGS = 64;

  private record View(TableDefinition table, Lineage lineage) {}

  private record Replacement(View view, RelNode node, boolean sureGain) {}

  private final Catalog catalog;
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
      Catalog catalog,
      Bridge bridge,
      ColumnAllocator allocator,
      FunctionCatalog functions,
      ToDoubleFunction<RelNode> costOfPlan) {
    super(operand(RelNode.class, any()), "MaterializedViewRule");
    this.catalog = catalog;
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
      Costing costing,
      double goal) {
    RulePlanner planner =
        new RulePlanner(
            HepProgram.builder()
                .addMatchOrder(HepMatchOrder.TOP_DOWN)
                .addRuleClass(ViewRule.class)
                .build());
    Bridge bridge = new Bridge(planner, catalog, allocator, /* sealing= */ false);
    PlanMetadata.install(bridge, costing);

    ViewRule rule =
        new ViewRule(
            catalog,
            bridge,
            allocator,
            functions,
            root -> costing.plan(bridge.fromCalcite(root, plan.outputs()), goal).costOfFirst(goal));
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
    List<Replacement> found = views.stream().flatMap(view -> replacements(node, view)).toList();
    Replacement best = cheapest(found, node, Objects.requireNonNull(call.getPlanner().getRoot()));
    if (best != null) {
      used.add(best.view().table().name());
      tracer.forget();
      call.transformTo(best.node());
    }
  }

  /** Null if the node is best as it is. */
  private @Nullable Replacement cheapest(List<Replacement> found, RelNode node, RelNode root) {
    Replacement best = found.stream().filter(Replacement::sureGain).findFirst().orElse(null);
    if (found.isEmpty() || (best != null && found.size() == 1) || costings >= MOST_COSTINGS) {
      cost = best == null ? cost : Double.NaN;
      return best;
    }
    if (best != null) {
      cost = Double.POSITIVE_INFINITY;
    } else if (Double.isNaN(cost)) {
      cost = costOfPlan.applyAsDouble(root);
    }
    for (Replacement replacement : found) {
      costings++;
      double with = costOfPlan.applyAsDouble(replace(root, node, replacement.node()));
      if (with < cost) {
        cost = with;
        best = replacement;
      }
    }
    return best;
  }

  private Stream<Replacement> replacements(RelNode node, View view) {
    if (node instanceof Aggregate aggregate) {
      // The input's turn would come too late to compete with another view's roll-up.
      Stream<Replacement> below =
          select(aggregate.getInput(), view).stream()
              .map(
                  input ->
                      new Replacement(
                          view,
                          node.copy(node.getTraitSet(), List.of(input.node())),
                          input.sureGain()));
      Stream<Replacement> united =
          aggregate.getAggCallList().isEmpty() && unites(aggregate.getInput())
              ? withoutRepeats(node, 0, view)
              : Stream.empty();
      return Streams.concat(rollUp(node, view).stream(), below, united);
    }
    if (node instanceof Join join && !join.getJoinType().projectsRight()) {
      return withoutRepeats(node, 1, view);
    }
    return node instanceof Project ? select(node, view).stream() : Stream.empty();
  }

  private static boolean unites(RelNode vertex) {
    RelNode node = vertex.stripped();
    return node instanceof Project ? unites(node.getInput(0)) : node instanceof Union;
  }

  /** Where it is no matter how often an input has a row, a view's groups can stand for its rows. */
  private Stream<Replacement> withoutRepeats(RelNode node, int position, View view) {
    RelNode input = node.getInput(position).stripped();
    Stream<Replacement> found;
    if (unites(input)) {
      found =
          IntStream.range(0, input.getInputs().size())
              .boxed()
              .flatMap(at -> withoutRepeats(input, at, view));
    } else {
      found = distinct(input).flatMap(groups -> rollUp(groups, view)).stream();
    }
    return found.map(
        each -> {
          List<RelNode> inputs = new ArrayList<>(node.getInputs());
          inputs.set(position, each.node());
          // An index may find the few rows that a join asks for, so only the costs can tell.
          return new Replacement(view, node.copy(node.getTraitSet(), inputs), false);
        });
  }

  /** Nothing if grouping would make a row out of none, or one out of 0 and -0. */
  private Optional<RelNode> distinct(RelNode rows) {
    List<RelDataTypeField> fields = rows.getRowType().getFieldList();
    return !fields.isEmpty()
            && fields.stream()
                .allMatch(field -> Facts.equalMeansSame(bridge.fromCalcite(field.getType())))
        ? Optional.of(
            LogicalAggregate.create(
                rows, List.of(), ImmutableBitSet.range(fields.size()), null, List.of()))
        : Optional.empty();
  }

  private Optional<Replacement> select(RelNode node, View view) {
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
              return rows.projected().map(plan -> replacement(node, plan, view, match));
            });
  }

  private Optional<Replacement> rollUp(RelNode node, View view) {
    Shape stored = RollUp.grouping(view.lineage()).orElse(null);
    Shape asked = RollUp.grouping(tracer.trace(node)).orElse(null);
    if (stored == null || asked == null) {
      return Optional.empty();
    }
    return new ViewMatcher(bridge)
        .first(
            stored.inputs().get(0),
            asked.inputs().get(0),
            match -> {
              Compensation rows = compensation(match, view);
              return new RollUp(view.lineage(), match, rows, bridge, functions, allocator)
                  .to(asked)
                  .map(plan -> replacement(node, plan, view, match));
            });
  }

  private Replacement replacement(RelNode node, Relation plan, View view, Match match) {
    boolean sureGain =
        RollUp.grouping(view.lineage()).isPresent() && SureGain.of(match, view.table(), catalog);
    return new Replacement(view, inPlaceOf(node, plan), sureGain);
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
