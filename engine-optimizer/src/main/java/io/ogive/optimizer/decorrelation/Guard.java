package io.ogive.optimizer.decorrelation;

import io.ogive.core.clause.RowRange;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinType;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.JoinSides;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Keeps a subquery from failing for the outer rows that do not need it.
 *
 * <p>What depends on an outer row waits for the join, whose first condition is that the row needs
 * the subquery. What depends on none is run once if any row needs it, and otherwise not at all.
 *
 * @param needed a deterministic condition on the outer rows; TRUE if there is no guard
 */
record Guard(Expression needed, SharedRows shared) {
  /** The two inputs of the join. */
  record Inputs(Relation outer, Lifted inner) {}

  /** The right input of a correlated join, taken apart again after {@link #perRow}. */
  record PerRow(Expression needed, Relation subquery) {
    static PerRow of(Relation right) {
      return right instanceof Relation.CorrelatedJoin gate
              && gate.type() == JoinType.INNER
              && gate.left() instanceof Relation.Filter filter
              && filter.input() instanceof Relation.ConstantRows row
              && row.rows().equals(List.of(List.of()))
          ? new PerRow(filter.condition(), gate.right())
          : new PerRow(Literal.TRUE, right);
    }
  }

  boolean isAbsent() {
    return needed.equals(Literal.TRUE);
  }

  /** For a correlated join: the subquery, which is not run for a row that does not need it. */
  Relation perRow(Relation subquery) {
    Relation oneRow = new Relation.ConstantRows(List.of(), List.of(List.of()));
    if (isAbsent()) {
      return subquery;
    }
    // A shared item is computed at its first read, and only then.
    Relation rows = shared.share("subquery", subquery).map(Relation.class::cast).orElse(subquery);
    return runIfAny(new Relation.Filter(oneRow, needed), rows);
  }

  /** Nothing if the subquery has to be run row by row instead. */
  Optional<Inputs> join(Relation outer, Lifted lifted) {
    if (isAbsent()) {
      return Optional.of(new Inputs(outer, lifted));
    }
    Correlation correlation = new Correlation(outer);
    List<Expression> conditions = new ArrayList<>();
    boolean failsAlone = Hazards.canFail(lifted.relation());
    for (Expression condition : lifted.conditions()) {
      // An equality has to stay one, to be the join's key. Its inner side is computed beforehand.
      if (Hazards.canFail(condition) && isKey(condition, lifted.relation(), outer)) {
        failsAlone |=
            condition.operands().stream()
                .anyMatch(side -> !correlation.isIn(side) && Hazards.canFail(side));
        conditions.add(
            condition.withOperands(
                condition.operands().stream()
                    .map(side -> correlation.isIn(side) ? guarded(side) : side)
                    .toList()));
      } else {
        conditions.add(guarded(condition));
      }
    }
    boolean perRow = !failsAlone || !conditions.isEmpty() || !lifted.definitions().isEmpty();
    List<Expression> on = perRow ? withNeeded(conditions) : conditions;
    // Where nothing is shared, learning whether any row needs the subquery would read all rows
    // first.
    if (!failsAlone || !shared.isAllowed()) {
      return Optional.of(
          new Inputs(outer, new Lifted(lifted.relation(), on, lifted.definitions())));
    }
    return shared
        .share("outer rows", outer)
        .map(
            scan ->
                new Inputs(
                    scan,
                    new Lifted(
                        runIfAny(firstInNeed(scan), lifted.relation()), on, lifted.definitions())));
  }

  private static boolean isKey(Expression condition, Relation inner, Relation outer) {
    return JoinSides.of(outer, inner).asKey(condition).isPresent();
  }

  private Expression guarded(Expression value) {
    return Hazards.canFail(value) ? Case.when(needed, value) : value;
  }

  private List<Expression> withNeeded(List<Expression> conditions) {
    return Stream.concat(Stream.of(needed), conditions.stream()).toList();
  }

  private Relation firstInNeed(Relation.WithScan outer) {
    Relation copy = shared.again(outer);
    Map<Column, Expression> copied =
        new Relation.Project(copy, List.copyOf(copy.outputs()), outer.outputs()).definitions();
    return new Relation.Limit(
        new Relation.Filter(copy, Expressions.substitute(needed, copied)),
        new RowRange(RowRange.ABSENT, Literal.bigint(1)));
  }

  /** The rows of the relation if the gate has its one row. Otherwise it is never started. */
  static Relation runIfAny(Relation gate, Relation relation) {
    return new Relation.CorrelatedJoin(JoinType.INNER, gate, relation, List.of(), null)
        .select(relation.outputs());
  }
}
