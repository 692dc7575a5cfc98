package io.ogive.optimizer.rewrite;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.join.JoinType;
import io.ogive.optimizer.logical.ColumnUse;
import io.ogive.optimizer.logical.Relation;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Stops reading and computing the columns that nothing uses. */
final class ColumnPruner {
  private ColumnPruner() {}

  /** A relation with the same rows that has at least those outputs which are wanted. */
  static Relation prune(Relation relation, Set<Column> wanted) {
    if (relation instanceof Relation.Scan scan) {
      List<Integer> kept = positions(scan, wanted);
      return new Relation.Scan(
          scan.table(), pick(scan.outputs(), kept), pick(scan.ordinals(), kept));
    }
    if (relation instanceof Relation.FileScan scan) {
      List<Integer> kept = positions(scan, wanted);
      return new Relation.FileScan(
          scan.source(), pick(scan.outputs(), kept), pick(scan.ordinals(), kept));
    }
    if (relation instanceof Relation.WithScan scan) {
      List<Integer> kept = positions(scan, wanted);
      return new Relation.WithScan(
          scan.query(), pick(scan.outputs(), kept), pick(scan.ordinals(), kept));
    }
    if (relation instanceof Relation.ConstantRows constants) {
      List<Integer> kept = positions(constants, wanted);
      return new Relation.ConstantRows(
          pick(constants.outputs(), kept),
          constants.rows().stream().map(row -> pick(row, kept)).toList());
    }
    if (relation instanceof Relation.UnionAll union) {
      List<Integer> kept = positions(union, wanted);
      return new Relation.UnionAll(
          union.inputs().stream()
              .map(input -> pruneTo(input, pick(input.outputs(), kept)))
              .toList(),
          pick(union.outputs(), kept));
    }
    if (relation instanceof Relation.Project project) {
      List<Integer> kept = positions(project, wanted);
      List<Expression> expressions = pick(project.expressions(), kept);
      List<Column> outputs = pick(project.outputs(), kept);
      Relation input = prune(project.input(), Expressions.columns(expressions));
      return expressions.equals(outputs)
          ? input
          : new Relation.Project(input, expressions, outputs);
    }
    if (relation instanceof Relation.Expand expand) {
      List<Integer> kept = positions(expand, wanted);
      List<List<Expression>> projections =
          expand.projections().stream().map(each -> pick(each, kept)).toList();
      return pruneInputs(
          new Relation.Expand(expand.input(), projections, pick(expand.outputs(), kept)), wanted);
    }
    if (addsNothing(relation, wanted)) {
      return prune(relation.inputs().get(0), wanted);
    }
    if (relation instanceof Relation.Aggregate aggregate) {
      List<AggregateCall> calls =
          aggregate.aggregates().stream().filter(call -> wanted.contains(call.output())).toList();
      return calls.isEmpty() && aggregate.keys().isEmpty()
          ? new Relation.ConstantRows(List.of(), List.of(List.of()))
          : pruneInputs(new Relation.Aggregate(aggregate.input(), aggregate.keys(), calls), wanted);
    }
    if (relation instanceof Relation.Window window) {
      List<WindowCall> calls =
          window.calls().stream().filter(call -> wanted.contains(call.output())).toList();
      return pruneInputs(
          new Relation.Window(window.input(), window.partition(), window.order(), calls), wanted);
    }
    return pruneInputs(relation, wanted);
  }

  /**
   * Whether the operator returns each row of its first input once, with only unwanted additions.
   */
  private static boolean addsNothing(Relation relation, Set<Column> wanted) {
    boolean onlyAdds =
        relation instanceof Relation.Window
            || (relation instanceof Relation.Join join && join.type() == JoinType.MARK)
            || (relation instanceof Relation.CorrelatedJoin correlated
                && correlated.type() == JoinType.MARK);
    return onlyAdds
        && relation.outputs().stream()
            .skip(relation.inputs().get(0).outputs().size())
            .noneMatch(wanted::contains);
  }

  private static Relation pruneInputs(Relation relation, Set<Column> wanted) {
    Set<Column> needed = ColumnUse.ofInputs(relation, wanted);
    return relation.mapInputs(input -> prune(input, needed));
  }

  private static Relation pruneTo(Relation relation, List<Column> columns) {
    return prune(relation, Set.copyOf(columns)).select(columns);
  }

  private static List<Integer> positions(Relation relation, Set<Column> wanted) {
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
