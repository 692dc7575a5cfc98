package io.ogive.optimizer.online;

import com.google.common.collect.Maps;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.command.Command;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Signature;
import io.ogive.core.online.OnlineClause;
import io.ogive.core.online.ValueProfile;
import io.ogive.core.plan.OnlineAggregate;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Project;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.Type;
import io.ogive.optimizer.cost.Cost;
import io.ogive.optimizer.cost.CostModel;
import io.ogive.optimizer.estimate.Estimator;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.estimate.ValueProfiles;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.ColumnUse;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.physical.RowOperators;
import io.ogive.optimizer.physical.Subplan;
import io.ogive.optimizer.rewrite.Rewriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Plans an ONLINE query: its input, the aggregation that reports, and the select list. */
public final class OnlinePlanner {
  /** The accuracy to plan for if the query names none. */
  private static final double USUAL_PERCENT = 1;

  /**
   * The rows that give 1% at 95%, which is (1.96 / 0.01) squared for values that deviate by their
   * mean, and four times that because the rows of a block resemble each other.
   */
  private static final double ROWS_FOR_ONE_PERCENT = 150_000;

  /** Each group needs those rows. An estimate that a person watches has about so many. */
  private static final double USUAL_GROUPS = 5;

  private final Rewriter rewriter;
  private final SampledPlans sampling;
  private final FanoutSkew hotMatches;
  private final Estimator estimator;
  private final ColumnAllocator allocator;

  public OnlinePlanner(
      Rewriter rewriter,
      SampledPlans sampling,
      FanoutSkew hotMatches,
      Estimator estimator,
      ColumnAllocator allocator) {
    this.rewriter = rewriter;
    this.sampling = sampling;
    this.hotMatches = hotMatches;
    this.estimator = estimator;
    this.allocator = allocator;
  }

  public Command.Query plan(
      Relation relation, List<ColumnDefinition> declared, OnlineClause clause) {
    OnlineQuery query = OnlineQuery.of(relation, allocator);
    Relation.Aggregate aggregate = query.aggregate();
    Set<Column> read = ColumnUse.ofInputs(aggregate, Set.copyOf(aggregate.outputs()));
    List<Column> needed = RowOperators.keep(aggregate.input().outputs(), read);
    double accuracy = clause.withinPercent() > 0 ? clause.withinPercent() : USUAL_PERCENT;
    double rows =
        ROWS_FOR_ONE_PERCENT
            / (accuracy * accuracy)
            * (aggregate.keys().isEmpty() ? 1 : USUAL_GROUPS);
    Subplan input =
        sampling.plan(
            rewriter.rewriteOverTables(aggregate.input().select(needed)), Set.copyOf(needed), rows);
    return select(query, reports(query, input, clause), declared);
  }

  private Subplan reports(OnlineQuery query, Subplan input, OnlineClause clause) {
    List<Column> keys = query.aggregate().keys();
    List<AggregateCall> calls = query.aggregate().aggregates();
    List<Column> outputs = new ArrayList<>(keys);
    for (OnlineAggregate.Estimand estimand : query.estimands()) {
      Column value = estimand.output();
      outputs.add(value);
      outputs.add(allocator.newColumn(value.name() + "_low", value.type()));
      outputs.add(allocator.newColumn(value.name() + "_high", value.type()));
    }
    outputs.add(allocator.newColumn("report", Type.BIGINT));
    outputs.add(allocator.newColumn("progress", Type.DOUBLE));
    outputs.add(allocator.newColumn("exact", Type.BOOLEAN));
    List<ValueProfile> profiles = calls.stream().map(call -> profile(call, input)).toList();
    RelationEstimate groups = estimator.aggregate(input.estimate(), keys, calls);
    Cost all = CostModel.aggregate(input.flow(), groups.rows(), calls.size());
    return Subplan.of(
        new OnlineAggregate(
            keys,
            calls,
            profiles,
            query.estimands(),
            hotMatches.concentration(input),
            clause,
            query.order(),
            query.range()),
        List.of(input),
        List.copyOf(outputs),
        groups,
        new Cost(input.cost().startup(), all.total(), 0));
  }

  private static ValueProfile profile(AggregateCall call, Subplan input) {
    if (call.function().has(Signature.Trait.COUNTS)) {
      return ValueProfile.UNKNOWN;
    }
    // An expression over several tables is known only through its parts.
    Expression value = call.arguments().get(0);
    Subplan source = input;
    while (source.node().operation() instanceof Project
        && !Expressions.isLargerThan(value, Limits.INLINED_NODES)) {
      value = Expressions.substitute(value, Maps.toMap(source.outputs(), source::definition));
      source = source.inputs().get(0);
    }
    return ValueProfiles.of(value, source.estimate());
  }

  private Command.Query select(
      OnlineQuery query, Subplan reports, List<ColumnDefinition> declared) {
    List<Column> available = reports.outputs();
    List<Expression> values = new ArrayList<>();
    List<ColumnDefinition> columns = new ArrayList<>();
    for (int item = 0; item < declared.size(); item++) {
      Expression value = query.selected().get(item);
      ColumnDefinition column = declared.get(item);
      values.add(value);
      columns.add(column);
      if (value instanceof Column output && !query.aggregate().keys().contains(output)) {
        int position = available.indexOf(output);
        values.addAll(available.subList(position + 1, position + 3));
        columns.add(new ColumnDefinition(column.name() + "_low", column.type(), true));
        columns.add(new ColumnDefinition(column.name() + "_high", column.type(), true));
      }
    }
    for (Column ending : available.subList(available.size() - 3, available.size())) {
      values.add(ending);
      columns.add(new ColumnDefinition(ending.name(), ending.type(), false));
    }
    List<Column> outputs =
        columns.stream().map(column -> allocator.newColumn(column.name(), column.type())).toList();
    PlanNode node = reports.node();
    return new Command.Query(
        values.equals(available)
            ? node
            : new PlanNode(new Project(values), List.of(node), outputs, node.estimate()),
        columns);
  }
}
