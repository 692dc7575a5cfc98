package io.ogive.optimizer.rewrite;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.optimizer.logical.Relation;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The first pass. It simplifies every expression, turns right joins into left joins, and replaces
 * each column that only renames another by that other, so that no renaming stands between two
 * joins.
 */
final class Normalizer {
  private final Simplifier simplifier;
  private final Map<Column, Column> originals = new HashMap<>();

  Normalizer(Simplifier simplifier) {
    this.simplifier = simplifier;
  }

  /** The relation in normal form, with its own outputs. */
  Relation normalize(Relation relation) {
    Relation normal = visit(relation);
    List<Column> outputs = relation.outputs();
    return new Relation.Project(normal, List.copyOf(columns(outputs)), outputs);
  }

  private Relation visit(Relation relation) {
    if (relation instanceof Relation.UnionAll || relation instanceof Relation.Recursion) {
      return relation.withInputs(relation.inputs().stream().map(this::normalize).toList());
    }
    // Inputs go first, and the left before the right, so that a renaming is known before its use.
    return rename(relation.mapInputs(this::visit));
  }

  private Relation rename(Relation relation) {
    if (relation instanceof Relation.Project project) {
      return project(project);
    }
    if (relation instanceof Relation.Filter filter) {
      return new Relation.Filter(filter.input(), expression(filter.condition()));
    }
    if (relation instanceof Relation.Join join) {
      Expression condition = expression(join.condition());
      return join.type() == JoinType.RIGHT
          ? new Relation.Join(
              JoinType.LEFT, /* left= */ join.right(), /* right= */ join.left(), condition)
          : new Relation.Join(join.type(), join.left(), join.right(), condition, mark(join.mark()));
    }
    if (relation instanceof Relation.CorrelatedJoin join) {
      return new Relation.CorrelatedJoin(
          join.type(), join.left(), join.right(), distinct(join.correlation()), mark(join.mark()));
    }
    if (relation instanceof Relation.Aggregate aggregate) {
      return new Relation.Aggregate(
          aggregate.input(),
          distinct(aggregate.keys()),
          aggregate.aggregates().stream().map(this::call).toList());
    }
    if (relation instanceof Relation.Window window) {
      return new Relation.Window(
          window.input(),
          distinct(window.partition()),
          order(window.order()),
          window.calls().stream().map(call -> call.mapInputs(this::column)).toList());
    }
    if (relation instanceof Relation.Expand expand) {
      return new Relation.Expand(
          expand.input(),
          expand.projections().stream()
              .map(each -> each.stream().map(this::expression).toList())
              .toList(),
          expand.outputs());
    }
    if (relation instanceof Relation.Sort sort) {
      return new Relation.Sort(sort.input(), order(sort.keys()));
    }
    if (relation instanceof Relation.Limit limit) {
      RowRange range = limit.range();
      return new Relation.Limit(
          limit.input(), new RowRange(expression(range.offset()), expression(range.limit())));
    }
    if (relation instanceof Relation.Series series) {
      return new Relation.Series(
          series.column(),
          expression(series.start()),
          expression(series.stop()),
          expression(series.step()));
    }
    if (relation instanceof Relation.ConstantRows constants) {
      return new Relation.ConstantRows(
          constants.outputs(),
          constants.rows().stream()
              .map(row -> row.stream().map(this::expression).toList())
              .toList());
    }
    return relation;
  }

  private Relation project(Relation.Project project) {
    Set<Column> available = Set.copyOf(project.input().outputs());
    Map<Column, Expression> definitions = new LinkedHashMap<>();
    project
        .definitions()
        .forEach(
            (output, definition) -> {
              Expression simple = expression(definition);
              if (simple instanceof Column source && available.contains(source)) {
                originals.put(output, source);
                definitions.put(source, source);
              } else {
                // The NULLs that pad an anti join have the identities of its right input's columns.
                originals.remove(output);
                definitions.put(output, simple);
              }
            });
    return available.containsAll(definitions.keySet())
        ? project.input()
        : new Relation.Project(project.input(), definitions);
  }

  private AggregateCall call(AggregateCall call) {
    Column filter = call.filter();
    return new AggregateCall(
        call.output(),
        call.function(),
        columns(call.arguments()),
        call.distinct(),
        filter == null ? null : column(filter));
  }

  private @Nullable Mark mark(@Nullable Mark mark) {
    return mark == null ? null : new Mark(mark.column(), expression(mark.test()));
  }

  private List<SortKey> order(List<SortKey> keys) {
    Map<Column, SortKey> firstUses = new LinkedHashMap<>();
    for (SortKey key : keys) {
      firstUses.computeIfAbsent(
          column(key.column()), column -> new SortKey(column, key.descending(), key.nullsFirst()));
    }
    return List.copyOf(firstUses.values());
  }

  private Expression expression(Expression expression) {
    return simplifier.simplify(Expressions.substitute(expression, originals));
  }

  private List<Column> distinct(List<Column> columns) {
    return columns(columns).stream().distinct().toList();
  }

  private List<Column> columns(List<Column> columns) {
    return columns.stream().map(this::column).toList();
  }

  private Column column(Column column) {
    return originals.getOrDefault(column, column);
  }
}
