package io.ogive.optimizer.calcite.views;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.optimizer.calcite.bridge.Bridge;
import io.ogive.optimizer.calcite.metadata.Lineage.Predicate;
import io.ogive.optimizer.calcite.metadata.Lineage.Source;
import io.ogive.optimizer.calcite.metadata.LineageTracer;
import io.ogive.optimizer.calcite.views.ViewMatcher.Match;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** A scan of a view, with the filters and joins that make its rows those of a query. */
final class Compensation {
  private final Match match;
  private final Bridge bridge;
  private final ColumnAllocator allocator;
  private final Relation.Scan scan;

  /** The column of each variable, and then those of the scan. */
  private final List<Column> columns;

  private final Substitution substitution;

  Compensation(
      Match match,
      TableDefinition view,
      LineageTracer tracer,
      Bridge bridge,
      ColumnAllocator allocator) {
    this.match = match;
    this.bridge = bridge;
    this.allocator = allocator;
    List<Column> outputs = new ArrayList<>();
    for (ColumnDefinition column : view.columns()) {
      outputs.add(allocator.newColumn(column.name(), column.type()));
    }
    scan = new Relation.Scan(view, outputs, IntStream.range(0, outputs.size()).boxed().toList());
    columns = new ArrayList<>(tracer.variables());
    columns.addAll(outputs);
    List<Source> further = further();
    substitution =
        new Substitution(
            match.facts(),
            bridge,
            variable -> further.stream().anyMatch(source -> source.has(variable)));
  }

  /** The query's sources that the view does not stand for. */
  List<Source> further() {
    return match.query().sources().stream().filter(source -> !match.covers(source)).toList();
  }

  Column column(int ordinal) {
    return scan.outputs().get(ordinal);
  }

  /** Says what a column of the view holds, in the view's own variables. */
  void holds(int ordinal, RexNode expression) {
    substitution.offer(match.translate(expression), field(ordinal));
  }

  /** The same for a column that the view is grouped by. */
  void holdsKey(int ordinal, RexNode expression) {
    substitution.offerKey(match.translate(expression), field(ordinal));
  }

  private RexNode field(int ordinal) {
    int position = columns.size() - scan.outputs().size() + ordinal;
    return new RexInputRef(position, bridge.toCalcite(column(ordinal).type()));
  }

  /** An expression of the query's over the {@link #rows}, or null if they lack what it reads. */
  @Nullable Expression value(RexNode expression) {
    return convert(substitution.apply(expression));
  }

  /** The same for an expression that is only grouped by. */
  @Nullable Expression key(RexNode expression) {
    return convert(substitution.apply(expression, /* onlyCompared= */ true));
  }

  Optional<List<Expression>> values(List<RexNode> expressions) {
    List<Expression> values = new ArrayList<>();
    for (RexNode expression : expressions) {
      Expression value = value(expression);
      if (value == null) {
        return Optional.empty();
      }
      values.add(value);
    }
    return Optional.of(values);
  }

  private @Nullable Expression convert(@Nullable RexNode node) {
    return node == null ? null : bridge.fromCalcite(node, columns);
  }

  /** The query's fields, from a view that has a row for each row of its sources. */
  Optional<Relation> projected() {
    return values(match.query().fields())
        .flatMap(
            values ->
                rows()
                    .map(
                        rows ->
                            new Relation.Project(
                                rows, values, values.stream().map(allocator::columnFor).toList())));
  }

  /** Joins and predicates keep their order, since an earlier one may guard a later one. */
  Optional<Relation> rows() {
    Relation rows = scan;
    List<Source> sources = match.query().sources();
    for (int joined = 0; joined <= sources.size(); joined++) {
      Optional<List<Expression>> conditions = values(residual(joined));
      if (conditions.isEmpty()) {
        return Optional.empty();
      }
      rows = rows.where(conditions.get());
      if (joined < sources.size() && !match.covers(sources.get(joined))) {
        Source source = sources.get(joined);
        Optional<List<Expression>> on = values(source.on());
        if (on.isEmpty()) {
          return Optional.empty();
        }
        List<Column> fields =
            columns.subList(source.first(), source.first() + source.shape().fields().size());
        rows =
            new Relation.Join(
                Bridge.fromCalcite(source.join()),
                rows,
                bridge.fromCalcite(source.node(), List.copyOf(fields)),
                Expressions.and(on.get()));
      }
    }
    return Optional.of(rows);
  }

  private List<RexNode> residual(int sourcesBefore) {
    return match.residual().stream()
        .filter(predicate -> predicate.sourcesBefore() == sourcesBefore)
        .map(Predicate::condition)
        .toList();
  }
}
