package io.ogive.optimizer.decorrelation;

import io.ogive.core.expression.Case;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps an unnested subquery from failing where no run for an outer row would have. A join computes
 * its inputs and their keys for all their rows, even if the domain is empty.
 */
final class EarlyFailures {
  private final Correlation correlation;
  private final boolean guarded;
  private boolean failsAlone;

  /** Takes whether the subquery is under a guard, which lets not even an overflow run early. */
  EarlyFailures(Correlation correlation, boolean guarded) {
    this.correlation = correlation;
    this.guarded = guarded;
  }

  /** Whether something that was noted can fail without any outer value. */
  boolean failsAlone() {
    return failsAlone;
  }

  /** Notes a part of the subquery that is computed without the domain. */
  void note(Relation part) {
    failsAlone |= matters(part);
  }

  /** Notes a subquery of the subquery. Its own unnesting sees to all but the guard around both. */
  void noteNested(Relation subquery) {
    failsAlone |= guarded && Hazards.canFail(subquery);
  }

  boolean matters(Relation part) {
    return guarded ? Hazards.canFail(part) : Hazards.isPartial(part);
  }

  boolean matters(Expression expression) {
    return guarded ? Hazards.canFail(expression) : Hazards.isPartial(expression);
  }

  /**
   * The condition, in a form that no rewrite can take apart so as to run a failing conjunct before
   * the correlated ones that were written before it.
   */
  Expression inOrder(Expression condition) {
    List<Expression> free = new ArrayList<>();
    List<Expression> waiting = new ArrayList<>();
    boolean narrowed = false;
    for (Expression conjunct : Expressions.conjuncts(condition)) {
      boolean early = mayFailEarly(conjunct);
      boolean waits = waiting.isEmpty() ? narrowed && early : Hazards.canFail(conjunct);
      (waits ? waiting : free).add(conjunct);
      failsAlone |= early && !waits;
      narrowed |= correlation.isIn(conjunct);
    }
    if (!waiting.isEmpty()) {
      free.add(Case.when(Expressions.and(free), Expressions.and(waiting)));
    }
    return Expressions.and(free);
  }

  /** Whether it can fail as a filter on the inner rows, or in a side that becomes a join's key. */
  private boolean mayFailEarly(Expression conjunct) {
    return correlation.isIn(conjunct)
        ? Hazards.isPartial(conjunct)
            || conjunct.operands().stream()
                .anyMatch(side -> !correlation.isIn(side) && matters(side))
        : matters(conjunct);
  }
}
