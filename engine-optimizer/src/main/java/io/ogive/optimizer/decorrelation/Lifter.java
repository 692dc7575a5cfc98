package io.ogive.optimizer.decorrelation;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Lifts the correlation out of a subquery. Each step gives nothing where it cannot. */
final class Lifter {
  /** Each value of a longer VALUES list would cost a long CASE. */
  private static final int MOST_VALUES = 100;

  private final Correlation correlation;

  private final ColumnAllocator allocator;

  private final boolean guarded;

  /** Takes whether the subquery is under a guard, which lets not even an overflow run early. */
  Lifter(Correlation correlation, ColumnAllocator allocator, boolean guarded) {
    this.guarded = guarded;
    this.correlation = correlation;
    this.allocator = allocator;
  }

  Optional<Lifted> lift(Relation relation) {
    return lift(relation, false);
  }

  /** Takes whether a condition on the outer row, further up, tells which rows a guard needs. */
  private Optional<Lifted> lift(Relation relation, boolean narrowed) {
    if (narrowed && isPartialGrouping(relation)) {
      // A join would compute every group. A run for each row computes only the groups of that row.
      return Optional.empty();
    }
    boolean defers =
        narrowed
            && (relation instanceof Relation.Project || relation instanceof Relation.Filter)
            && Hazards.canFail(relation);
    if (!correlation.isIn(relation) && !defers) {
      return Optional.of(new Lifted(relation, List.of(), Map.of()));
    } else if (relation instanceof Relation.Filter filter) {
      boolean narrows = narrowed || (guarded && correlation.isIn(filter.condition()));
      return lift(filter.input(), narrows).map(input -> filter(input, filter.condition(), narrows));
    } else if (relation instanceof Relation.Project project) {
      return lift(project.input(), narrowed).flatMap(input -> project(input, project, narrowed));
    } else if (relation instanceof Relation.Join join) {
      return join(join);
    } else if (relation instanceof Relation.Sort sort) {
      // Only a limit cares for order, and nothing is lifted through one.
      return lift(sort.input());
    } else if (relation instanceof Relation.UnionAll union && !guarded) {
      return values(union);

    } else if (relation instanceof Relation.Aggregate aggregate && !aggregate.keys().isEmpty()) {
      return lift(aggregate.input()).flatMap(input -> aggregate(input, aggregate));
    }
    return Optional.empty();
  }

  /** Whether a guard might keep the relation from being joined, so that it runs row by row. */
  static boolean holdsPartialGrouping(Relation relation) {
    return relation.holds(Lifter::isPartialGrouping);
  }

  private static boolean isPartialGrouping(Relation relation) {
    return relation instanceof Relation.Aggregate aggregate
        && !aggregate.keys().isEmpty()
        && Hazards.isPartial(aggregate);
  }

  private Lifted filter(Lifted input, Expression condition, boolean narrowed) {
    List<Expression> lifted = new ArrayList<>(input.conditions());
    List<Expression> kept = new ArrayList<>();
    for (Expression conjunct : Expressions.conjuncts(input.restate(condition))) {
      (mustWait(conjunct, lifted, narrowed) ? lifted : kept).add(conjunct);
    }
    Relation rest =
        kept.isEmpty()
            ? input.relation()
            : new Relation.Filter(input.relation(), Expressions.and(kept));
    return new Lifted(rest, lifted, input.definitions());
  }

  /** What can fail follows the lifted conditions, since they may reject the rows that fail it. */
  private boolean mustWait(Expression expression, List<Expression> lifted, boolean narrowed) {
    boolean hazardous =
        (!lifted.isEmpty() && Hazards.isPartial(expression))
            || (guarded
                && (narrowed || !lifted.isEmpty())
                && Hazards.canFail(expression)
                && !mayBeJoinKey(expression));
    return correlation.isIn(expression) || (hazardous && Expressions.isDeterministic(expression));
  }

  /** Lifting the key of a join within the subquery would make that join quadratic. */
  private static boolean mayBeJoinKey(Expression condition) {
    return condition instanceof Comparison test
        && test.kind() == Comparison.Kind.EQUAL
        && test.operands().stream().noneMatch(side -> Expressions.columns(side).isEmpty());
  }

  private Optional<Lifted> project(Lifted input, Relation.Project project, boolean narrowed) {
    Map<Column, Expression> definitions = new HashMap<>();
    Map<Column, Expression> computed = new LinkedHashMap<>();
    project
        .definitions()
        .forEach(
            (output, original) -> {
              Expression expression = input.restate(original);
              (mustWait(expression, input.conditions(), narrowed) ? definitions : computed)
                  .put(output, expression);
            });
    if (!definitions.values().stream().allMatch(Lifted::mayRestate)) {
      return Optional.empty();
    }
    Relation relation = input.relation().extend(computed);
    return Optional.of(new Lifted(relation, input.conditions(), definitions));
  }

  private Optional<Lifted> join(Relation.Join join) {
    if (join.type() == JoinType.INNER) {
      return lift(join.left())
          .flatMap(left -> lift(join.right()).map(right -> product(left, right)))
          .map(
              product ->
                  filter(product, join.condition(), guarded && correlation.isIn(join.condition())));
    }
    if (join.type() == JoinType.RIGHT || join.type() == JoinType.FULL) {
      return Optional.empty();
    }
    // The other joins treat each left row on its own, so a filter on those rows can wait.
    return lift(join.left())
        .flatMap(
            left -> {
              Mark mark = join.mark();
              Relation.Join rest =
                  new Relation.Join(
                      join.type(),
                      left.relation(),
                      join.right(),
                      left.restate(join.condition()),
                      mark == null ? null : new Mark(mark.column(), left.restate(mark.test())));
              return correlation.isIn(rest) ? Optional.empty() : Optional.of(left.over(rest));
            });
  }

  private static Lifted product(Lifted left, Lifted right) {
    List<Expression> conditions = new ArrayList<>(left.conditions());
    conditions.addAll(right.conditions());
    Map<Column, Expression> definitions = new HashMap<>(left.definitions());
    definitions.putAll(right.definitions());
    Relation product =
        new Relation.Join(JoinType.INNER, left.relation(), right.relation(), Literal.TRUE);
    return new Lifted(product, conditions, definitions);
  }

  /**
   * Groups by the inner side of each lifted equality as well, so that the rows of one outer row are
   * groups of their own. An outer row with no rows finds no group, even if there are no keys.
   */
  Optional<Lifted> aggregate(Lifted input, Relation.Aggregate aggregate) {
    List<Column> read = new ArrayList<>(aggregate.keys());
    for (AggregateCall call : aggregate.aggregates()) {
      read.addAll(call.arguments());
      Optional.ofNullable(call.filter()).ifPresent(read::add);
    }
    if (read.stream().anyMatch(input.definitions()::containsKey)) {
      return Optional.empty();
    }
    return LiftedKeys.of(input, correlation, allocator)
        .map(
            keyed -> {
              List<Column> keys =
                  Stream.concat(aggregate.keys().stream(), keyed.keys().stream())
                      .distinct()
                      .toList();
              Relation grouped =
                  new Relation.Aggregate(keyed.relation(), keys, aggregate.aggregates());
              return new Lifted(grouped, keyed.conditions(), Map.of());
            });
  }

  /** The expressions of a relation's one row, if it reads no table. */
  private static Optional<List<Expression>> onlyRow(Relation relation) {
    if (relation instanceof Relation.Project project) {
      return onlyRow(project.input())
          .map(row -> new Relation.Project(relation, row, project.input().outputs()).definitions())
          .map(
              inputs ->
                  project.expressions().stream()
                      .map(each -> Expressions.substitute(each, inputs))
                      .toList())
          .filter(row -> row.stream().allMatch(Lifted::mayRestate));
    }
    return relation instanceof Relation.ConstantRows constants && constants.rows().size() == 1
        ? Optional.of(constants.rows().get(0))
        : Optional.empty();
  }

  /** For a VALUES list: its row numbers, from which the values are computed after the join. */
  private Optional<Lifted> values(Relation.UnionAll values) {
    List<List<Expression>> rows =
        values.inputs().stream().map(Lifter::onlyRow).flatMap(Optional::stream).toList();
    if (rows.size() < values.inputs().size() || rows.size() > MOST_VALUES) {
      return Optional.empty();
    }

    Column number = allocator.newColumn("row", Type.BIGINT);
    List<List<Expression>> numbers =
        LongStream.range(0, rows.size())
            .mapToObj(row -> List.<Expression>of(Literal.bigint(row)))
            .toList();
    Map<Column, Expression> definitions = new HashMap<>();
    for (int column = 0; column < values.outputs().size(); column++) {
      List<Expression> choice = new ArrayList<>();
      for (int row = 0; row < numbers.size(); row++) {
        if (row + 1 < numbers.size()) {
          choice.add(new Comparison(Comparison.Kind.EQUAL, number, Literal.bigint(row)));
        }
        choice.add(rows.get(row).get(column));
      }
      definitions.put(
          values.outputs().get(column),
          choice.size() == 1 ? choice.get(0) : new Case(List.copyOf(choice)));
    }
    return Optional.of(
        new Lifted(new Relation.ConstantRows(List.of(number), numbers), List.of(), definitions));
  }
}
