package io.ogive.optimizer.logical;

import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.join.Mark;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Knows where each operator keeps its expressions and columns. See {@link Relation#map}. */
record RelationMapper(
    UnaryOperator<Expression> expressions,
    UnaryOperator<Column> read,
    UnaryOperator<Column> defined)
    implements Relation.Visitor<Relation> {
  @Override
  public Relation visit(Relation.Scan scan) {
    return new Relation.Scan(scan.source(), map(scan.outputs(), defined), scan.ordinals());
  }

  @Override
  public Relation visit(Relation.WithScan scan) {
    return new Relation.WithScan(scan.query(), map(scan.outputs(), defined), scan.ordinals());
  }

  @Override
  public Relation visit(Relation.Unnest unnest) {
    List<Expression> arrays = map(unnest.expressions(), expressions);
    return new Relation.Unnest(arrays, map(unnest.outputs(), defined));
  }

  @Override
  public Relation visit(Relation.Series series) {
    List<Expression> bounds = map(series.expressions(), expressions);
    return new Relation.Series(
        defined.apply(series.column()), bounds.get(0), bounds.get(1), bounds.get(2));
  }

  @Override
  public Relation visit(Relation.ConstantRows constants) {
    return new Relation.ConstantRows(map(constants.outputs(), defined), rows(constants.rows()));
  }

  @Override
  public Relation visit(Relation.Filter filter) {
    return new Relation.Filter(filter.input(), expressions.apply(filter.condition()));
  }

  @Override
  public Relation visit(Relation.Project project) {
    return new Relation.Project(
        project.input(), map(project.expressions(), expressions), map(project.outputs(), defined));
  }

  @Override
  public Relation visit(Relation.Join join) {
    return new Relation.Join(
        join.type(),
        join.left(),
        join.right(),
        expressions.apply(join.condition()),
        mark(join.mark()));
  }

  @Override
  public Relation visit(Relation.CorrelatedJoin join) {
    return new Relation.CorrelatedJoin(
        join.type(), join.left(), join.right(), keys(join.correlation()), mark(join.mark()));
  }

  @Override
  public Relation visit(Relation.AsofJoin join) {
    return new Relation.AsofJoin(join.type(), join.left(), join.right(), join.match().map(read));
  }

  @Override
  public Relation visit(Relation.Sample sample) {
    return new Relation.Sample(sample.input(), sample.sampling().map(expressions, read, defined));
  }

  @Override
  public Relation visit(Relation.Aggregate aggregate) {
    return new Relation.Aggregate(
        aggregate.input(),
        keys(aggregate.keys()),
        map(aggregate.aggregates(), call -> call.map(read, defined)));
  }

  @Override
  public Relation visit(Relation.Window window) {
    return new Relation.Window(
        window.input(),
        keys(window.partition()),
        order(window.order()),
        map(window.calls(), call -> call.map(read, defined)));
  }

  @Override
  public Relation visit(Relation.Expand expand) {
    return new Relation.Expand(
        expand.input(), rows(expand.projections()), map(expand.outputs(), defined));
  }

  @Override
  public Relation visit(Relation.Sort sort) {
    return new Relation.Sort(sort.input(), order(sort.keys()));
  }

  @Override
  public Relation visit(Relation.Limit limit) {
    RowRange range = limit.range();
    return new Relation.Limit(
        limit.input(),
        new RowRange(expressions.apply(range.offset()), expressions.apply(range.limit())));
  }

  @Override
  public Relation visit(Relation.UnionAll union) {
    return new Relation.UnionAll(union.inputs(), map(union.outputs(), defined));
  }

  @Override
  public Relation visit(Relation.Recursion loop) {
    return new Relation.Recursion(
        loop.query(), loop.anchor(), loop.step(), map(loop.outputs(), defined), loop.distinct());
  }

  private @Nullable Mark mark(@Nullable Mark mark) {
    return mark == null
        ? null
        : new Mark(defined.apply(mark.column()), expressions.apply(mark.test()));
  }

  private List<SortKey> order(List<SortKey> keys) {
    Map<Column, SortKey> firstUses = new LinkedHashMap<>();
    for (SortKey key : keys) {
      firstUses.computeIfAbsent(
          read.apply(key.column()),
          column -> new SortKey(column, key.descending(), key.nullsFirst()));
    }
    return List.copyOf(firstUses.values());
  }

  private List<Column> keys(List<Column> columns) {
    return columns.stream().map(read).distinct().toList();
  }

  private List<List<Expression>> rows(List<List<Expression>> rows) {
    return map(rows, row -> map(row, expressions));
  }

  private static <T> List<T> map(List<T> items, UnaryOperator<T> rule) {
    return items.stream().map(rule).toList();
  }
}
