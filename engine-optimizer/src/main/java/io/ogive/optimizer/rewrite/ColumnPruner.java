package io.ogive.optimizer.rewrite;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.optimizer.logical.ColumnUse;
import io.ogive.optimizer.logical.Relation;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Stops reading and computing the columns that nothing uses. */
final class ColumnPruner implements Relation.Visitor<Relation> {
  private final Set<Column> wanted;

  private ColumnPruner(Set<Column> wanted) {
    this.wanted = wanted;
  }

  /** A relation with the same rows that has at least those outputs which are wanted. */
  static Relation prune(Relation relation, Set<Column> wanted) {
    return relation.accept(new ColumnPruner(wanted));
  }

  @Override
  public Relation visit(Relation.Scan scan) {
    List<Integer> kept = positions(scan);
    return new Relation.Scan(
        scan.source(), pick(scan.outputs(), kept), pick(scan.ordinals(), kept));
  }

  @Override
  public Relation visit(Relation.WithScan scan) {
    List<Integer> kept = positions(scan);
    return new Relation.WithScan(
        scan.query(), pick(scan.outputs(), kept), pick(scan.ordinals(), kept));
  }

  @Override
  public Relation visit(Relation.ConstantRows constants) {
    List<Integer> kept = positions(constants);
    return new Relation.ConstantRows(
        pick(constants.outputs(), kept),
        constants.rows().stream().map(row -> pick(row, kept)).toList());
  }

  @Override
  public Relation visit(Relation.UnionAll union) {
    List<Integer> kept = positions(union);
    return new Relation.UnionAll(
        union.inputs().stream().map(input -> pruneTo(input, pick(input.outputs(), kept))).toList(),
        pick(union.outputs(), kept));
  }

  @Override
  public Relation visit(Relation.Project project) {
    List<Integer> kept = positions(project);
    List<Expression> expressions = pick(project.expressions(), kept);
    List<Column> outputs = pick(project.outputs(), kept);
    Relation input = prune(project.input(), Expressions.columns(expressions));
    return expressions.equals(outputs) ? input : new Relation.Project(input, expressions, outputs);
  }

  @Override
  public Relation visit(Relation.Expand expand) {
    List<Integer> kept = positions(expand);
    List<List<Expression>> projections =
        expand.projections().stream().map(each -> pick(each, kept)).toList();
    return pruneInputs(
        new Relation.Expand(expand.input(), projections, pick(expand.outputs(), kept)));
  }

  @Override
  public Relation visit(Relation.AsofJoin join) {
    return pruneInputs(join);
  }

  @Override
  public Relation visit(Relation.Sample sample) {
    return pruneInputs(sample);
  }

  @Override
  public Relation visit(Relation.Aggregate aggregate) {
    List<AggregateCall> calls =
        aggregate.aggregates().stream().filter(call -> wanted.contains(call.output())).toList();
    return calls.isEmpty() && aggregate.keys().isEmpty()
        ? new Relation.ConstantRows(List.of(), List.of(List.of()))
        : pruneInputs(new Relation.Aggregate(aggregate.input(), aggregate.keys(), calls));
  }

  @Override
  public Relation visit(Relation.Window window) {
    if (addsNothing(window)) {
      return window.input().accept(this);
    }
    List<WindowCall> calls =
        window.calls().stream().filter(call -> wanted.contains(call.output())).toList();
    return pruneInputs(
        new Relation.Window(window.input(), window.partition(), window.order(), calls));
  }

  @Override
  public Relation visit(Relation.Join join) {
    return join.mark() != null && addsNothing(join) ? join.left().accept(this) : pruneInputs(join);
  }

  @Override
  public Relation visit(Relation.CorrelatedJoin join) {
    return join.mark() != null && addsNothing(join) ? join.left().accept(this) : pruneInputs(join);
  }

  @Override
  public Relation visit(Relation.Unnest unnest) {
    return unnest;
  }

  @Override
  public Relation visit(Relation.Series series) {
    return series;
  }

  @Override
  public Relation visit(Relation.Filter filter) {
    return pruneInputs(filter);
  }

  @Override
  public Relation visit(Relation.Sort sort) {
    return pruneInputs(sort);
  }

  @Override
  public Relation visit(Relation.Limit limit) {
    return pruneInputs(limit);
  }

  @Override
  public Relation visit(Relation.Recursion recursion) {
    return pruneInputs(recursion);
  }

  /** Whether none is wanted of the columns that the operator adds to those of its first input. */
  private boolean addsNothing(Relation relation) {
    return relation.outputs().stream()
        .skip(relation.inputs().get(0).outputs().size())
        .noneMatch(wanted::contains);
  }

  private Relation pruneInputs(Relation relation) {
    Set<Column> needed = ColumnUse.ofInputs(relation, wanted);
    return relation.mapInputs(input -> prune(input, needed));
  }

  private static Relation pruneTo(Relation relation, List<Column> columns) {
    return prune(relation, Set.copyOf(columns)).select(columns);
  }

  private List<Integer> positions(Relation relation) {
    List<Column> outputs = relation.outputs();
    return IntStream.range(0, outputs.size())
        .filter(at -> wanted.contains(outputs.get(at)))
        .boxed()
        .toList();
  }

  private static <T> List<T> pick(List<T> items, List<Integer> positions) {
    return positions.stream().map(items::get).toList();
  }
}
