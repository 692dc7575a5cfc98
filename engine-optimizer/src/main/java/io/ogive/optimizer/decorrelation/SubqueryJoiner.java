package io.ogive.optimizer.decorrelation;

import com.google.common.collect.Maps;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.RowRange;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.FunctionKind;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Signature;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.Relation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Joins subqueries to the relation whose expressions hold them. */
public final class SubqueryJoiner {
  private final FunctionCatalog functions;
  private final ColumnAllocator allocator;
  private final boolean decorrelates;
  private final SharedRows shared;

  /**
   * An outer relation with a subquery joined to it.
   *
   * @param relation has the outer relation's rows and columns, and more columns
   * @param value the subquery's result for each row
   */
  public record Joined(Relation relation, Expression value) {}

  /**
   * An outer relation with the rows of a subquery joined to it.
   *
   * @param definitions what stands for those of the subquery's outputs that must be computed
   */
  public record Lateral(Relation relation, Map<Column, Expression> definitions) {
    /** An expression over the outputs of both, as one over those of the join. */
    public Expression valueOf(Expression expression) {
      return Expressions.substitute(expression, definitions);
    }

    private Lateral over(Relation replacement) {
      return new Lateral(replacement, definitions);
    }
  }

  public SubqueryJoiner(
      FunctionCatalog functions, ColumnAllocator allocator, boolean decorrelates) {
    this.functions = functions;
    this.allocator = allocator;
    this.decorrelates = decorrelates;
    this.shared = new SharedRows(allocator);
  }

  /** From now on, holds no rows as a shared CTE, so that all tables can be sampled. */
  public void stopSharing() {
    shared.forbid();
  }

  /**
   * For a relation that reads no outer column, in a place that may be run many times: the same
   * rows, with its volatile calls made in one run only.
   */
  public Relation once(Relation relation) {
    return Hazards.isVolatile(relation)
        ? shared.share("subquery", relation).map(Relation.class::cast).orElse(relation)
        : relation;
  }

  /** {@code EXISTS (subquery)}. */
  public Joined exists(Relation outer, Relation subquery, Expression needed) {
    return any(
        outer, decorrelates ? withoutEffectOnExistence(subquery) : subquery, Literal.TRUE, needed);
  }

  /** Whether the subquery could raise an error. One that cannot may as well run for all rows. */
  public boolean needsGuard(Relation subquery, boolean scalar) {
    return Hazards.canFail(scalar ? oneRow(subquery).aggregate() : subquery);
  }

  /**
   * Whether AND and OR guard the subquery too. They are around many a subquery that needs no guard,
   * so they do not where that would hold all outer rows or give up the join, nor against a mere
   * overflow.
   */
  public boolean needsConnectives(Relation outer, Relation subquery, boolean scalar) {
    return new Correlation(outer).isIn(subquery)
        && Hazards.isPartial(scalar ? oneRow(subquery).aggregate() : subquery)
        && !Lifter.holdsPartialGrouping(subquery);
  }

  /** A correlated subquery makes its volatile calls anew for each outer row, which no join does. */
  private boolean mayJoin(Correlation correlation, Relation subquery) {
    return !correlation.isIn(subquery) || (decorrelates && !Hazards.isVolatile(subquery));
  }

  private Optional<Guard.Inputs> lift(Relation outer, Relation subquery, Guard guard) {
    Correlation correlation = new Correlation(outer);
    if (!mayJoin(correlation, subquery)) {
      return Optional.empty();
    }
    return new Lifter(correlation, allocator, !guard.isAbsent())
        .lift(subquery)
        .flatMap(lifted -> guard.join(outer, lifted));
  }

  public static Relation perRow(
      JoinType type, Relation outer, Relation subquery, @Nullable Mark mark) {
    return new Relation.CorrelatedJoin(
        type, outer, subquery, new Correlation(outer).columnsIn(subquery), mark);
  }

  private static Relation withoutEffectOnExistence(Relation relation) {
    boolean keepsFirstRow =
        relation instanceof Relation.Limit limit
            && limit.range().offset().equals(RowRange.ABSENT)
            && limit.range().limit() instanceof Literal count
            && count.value() instanceof Long rows
            && rows > 0;
    return keepsFirstRow
            || relation instanceof Relation.Project
            || relation instanceof Relation.Sort
        ? withoutEffectOnExistence(relation.inputs().get(0))
        : relation;
  }

  /** The three-valued OR of the test over the subquery's rows. */
  public Joined any(Relation outer, Relation subquery, Expression test, Expression needed) {
    Column mark = allocator.newColumn(test.equals(Literal.TRUE) ? "exists" : "in", Type.BOOLEAN);
    Guard guard = new Guard(Hazards.canFail(subquery) ? needed : Literal.TRUE, shared);
    Guard.Inputs inputs = lift(outer, subquery, guard).orElse(null);
    if (inputs == null) {
      return new Joined(
          perRow(JoinType.MARK, outer, guard.perRow(subquery), new Mark(mark, test)), mark);
    }
    Lifted lifted = inputs.inner();
    return new Joined(
        new Relation.Join(
            JoinType.MARK,
            inputs.outer(),
            lifted.relation(),
            Expressions.and(lifted.conditions()),
            new Mark(mark, lifted.restate(test))),
        mark);
  }

  /**
   * Each outer row with the rows that the subquery has for it.
   *
   * @param type inner, or left to pad an outer row that has none
   */
  public Lateral lateral(JoinType type, Relation outer, Relation subquery) {
    Correlation correlation = new Correlation(outer);
    Optional<Lateral> joined =
        decorrelates && mayJoin(correlation, subquery)
            ? overOneRow(type, outer, subquery)
                .or(
                    () ->
                        new Lifter(correlation, allocator, false)
                            .lift(subquery)
                            .map(lifted -> joinLifted(type, outer, lifted)))
            : Optional.empty();
    return joined.orElseGet(() -> new Lateral(perRow(type, outer, subquery, null), Map.of()));
  }

  private Lateral joinLifted(JoinType type, Relation outer, Lifted lifted) {
    Relation rows = lifted.relation();
    Map<Column, Expression> definitions = new HashMap<>(lifted.definitions());
    if (type == JoinType.LEFT && !definitions.isEmpty()) {
      // What is computed from outer columns must be NULL in a padded row too.
      Column matched = allocator.newColumn("matched", Type.BOOLEAN);
      rows = rows.extend(Map.of(matched, Literal.TRUE));
      definitions.replaceAll((column, value) -> Case.when(matched, value));
    }
    return new Lateral(
        new Relation.Join(type, outer, rows, Expressions.and(lifted.conditions())), definitions);
  }

  /** The join, if the subquery only computes on the one row of an aggregate without keys. */
  private Optional<Lateral> overOneRow(JoinType type, Relation outer, Relation subquery) {
    if (subquery instanceof Relation.Aggregate aggregate && aggregate.keys().isEmpty()) {
      return Optional.of(joinAggregate(outer, aggregate, false, new Guard(Literal.TRUE, shared)));
    }
    if (subquery instanceof Relation.Project project) {
      return overOneRow(type, outer, project.input())
          .map(
              row ->
                  row.over(
                      row.relation()
                          .extend(Maps.transformValues(project.definitions(), row::valueOf))));
    }
    if (subquery instanceof Relation.Filter filter && type == JoinType.INNER) {
      return overOneRow(type, outer, filter.input())
          .map(
              row ->
                  row.over(new Relation.Filter(row.relation(), row.valueOf(filter.condition()))));
    }
    return Optional.empty();
  }

  /** The one value of the subquery's one row: NULL if it has none, and an error if it has more. */
  public Joined scalar(Relation outer, Relation subquery, Expression needed) {
    OneRow row = oneRow(subquery);
    Guard guard = new Guard(needed, shared);
    Lateral joined =
        Hazards.isVolatile(subquery) && new Correlation(outer).isIn(subquery)
            ? aggregatePerRow(outer, row.aggregate(), guard)
            : joinAggregate(outer, row.aggregate(), row.mayFail(), guard);
    return new Joined(joined.relation(), joined.valueOf(row.value()));
  }

  private static Lateral aggregatePerRow(
      Relation outer, Relation.Aggregate aggregate, Guard guard) {
    return new Lateral(
        perRow(
            guard.isAbsent() ? JoinType.INNER : JoinType.LEFT,
            outer,
            guard.perRow(aggregate),
            null),
        Map.of());
  }

  private Lateral joinAggregate(
      Relation outer, Relation.Aggregate aggregate, boolean mayFail, Guard guard) {
    Correlation correlation = new Correlation(outer);
    if (!correlation.isIn(aggregate) && guard.isAbsent()) {
      return new Lateral(
          new Relation.Join(JoinType.INNER, outer, aggregate, Literal.TRUE), Map.of());
    }
    Guard.Inputs inputs = lift(outer, aggregate.input(), guard).orElse(null);
    if (inputs == null) {
      return aggregatePerRow(outer, aggregate, guard);
    }
    Lifted input = inputs.inner();
    if (input.conditions().isEmpty() && input.definitions().isEmpty()) {
      Relation row = aggregate.withInputs(List.of(input.relation()));
      return new Lateral(
          new Relation.Join(JoinType.INNER, inputs.outer(), row, Literal.TRUE), Map.of());
    }
    // Grouping first would report a second row even in a group that no outer row asks for.
    Optional<Lifted> grouped =
        mayFail
            ? Optional.empty()
            : new Lifter(correlation, allocator, false).aggregate(input, aggregate);
    return grouped
        .map(groups -> joinGroups(inputs.outer(), groups, aggregate))
        .orElseGet(() -> aggregatePerRow(outer, aggregate, guard));
  }

  /** A scalar subquery as a value computed from an aggregate with no keys. */
  private record OneRow(Relation.Aggregate aggregate, Expression value, boolean mayFail) {}

  private OneRow oneRow(Relation subquery) {
    Column output = subquery.outputs().get(0);
    Expression value = output;
    Relation below = subquery;
    while (Lifted.mayRestate(value)) {
      if (below instanceof Relation.Project project) {
        value = Expressions.substitute(value, project.definitions());
      } else if (below instanceof Relation.Filter having) {
        value = Case.when(having.condition(), value);
      } else if (below instanceof Relation.Aggregate aggregate && aggregate.keys().isEmpty()) {
        return new OneRow(aggregate, value, false);
      } else {
        break;
      }
      below = below.inputs().get(0);
    }
    Signature function =
        functions.resolve(FunctionKind.AGGREGATE, "single_value", List.of(output.type()));
    Column single = allocator.newColumn(output.name(), function.result());
    AggregateCall call = new AggregateCall(single, function, List.of(output), false, null);
    return new OneRow(
        new Relation.Aggregate(subquery, List.of(), List.of(call)), single, !isOneRow(below));
  }

  private static boolean isOneRow(Relation relation) {
    return relation instanceof Relation.Limit limit
        && limit.range().limit().equals(Literal.bigint(1));
  }

  /**
   * Looks up each outer row's group. A row that finds none has each aggregate's value of no rows.
   */
  private static Lateral joinGroups(Relation outer, Lifted groups, Relation.Aggregate aggregate) {
    Map<Column, Expression> values = new HashMap<>();
    for (AggregateCall call : aggregate.aggregates()) {
      Literal ofNoRows = call.function().valueOfNoRows();
      if (ofNoRows.value() != null) {
        values.put(call.output(), new Coalesce(List.of(call.output(), ofNoRows)));
      }
    }
    Relation joined =
        new Relation.Join(
            JoinType.LEFT, outer, groups.relation(), Expressions.and(groups.conditions()));
    return new Lateral(joined, values);
  }
}
