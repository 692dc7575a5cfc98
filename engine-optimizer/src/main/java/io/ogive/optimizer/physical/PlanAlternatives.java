package io.ogive.optimizer.physical;

import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The plans for one relation: the best for all its rows, and the best for its first ones.
 *
 * <p>A goal travels down as a share of the rows. If the rows that reach the result are spread
 * evenly, the first N of its T rows need NX = N * TX / T of the TX rows of any input that streams:
 * the same share. T is known only once the plan for all rows is, so the other is made on demand.
 *
 * @param forShare gives {@code forAll} itself wherever a goal changes nothing
 * @param inOrder gives a join that needs no sort, if there is one
 */
public record PlanAlternatives(Subplan forAll, DoubleFunction<Subplan> forShare, Ordering inOrder) {
  /** Finds the plan that gives a share of the rows in an order soonest, and sooner than a sort. */
  interface Ordering {
    Optional<Subplan> plan(List<SortKey> order, double share, double sorting);
  }

  PlanAlternatives(Subplan forAll, DoubleFunction<Subplan> forShare) {
    this(forAll, forShare, (order, share, sorting) -> Optional.empty());
  }

  /** For an operator that has one plan, whatever is wanted of it. */
  static PlanAlternatives only(Subplan plan) {
    return new PlanAlternatives(plan, share -> plan);
  }

  /** The best plan for so many rows, which is the plan for all if there are no more. */
  public Subplan forFirst(double rows) {
    double share = rows / forAll.estimate().rows();
    return share < 1 ? forShare.apply(share) : forAll;
  }

  /** With an operator on top that handles each row as it comes, and so passes a goal on. */
  PlanAlternatives through(UnaryOperator<Subplan> operator) {
    Subplan whole = operator.apply(forAll);
    return new PlanAlternatives(
        whole,
        share -> {
          Subplan input = forShare.apply(share);
          return isForAll(input) ? whole : operator.apply(input);
        });
  }

  /**
   * With a projection on top, which passes on a goal and an order by columns that it only renames.
   */
  PlanAlternatives projected(
      Map<Column, Expression> definitions, UnaryOperator<Subplan> projection) {
    PlanAlternatives plans = through(projection);
    return new PlanAlternatives(
        plans.forAll,
        plans.forShare,
        (order, share, sorting) ->
            RowOperators.orderBelow(order, definitions::get)
                .flatMap(below -> inOrder.plan(below, share, sorting))
                .map(projection));
  }

  @SuppressWarnings("ReferenceEquality") // Comparing whole trees would say no more.
  private boolean isForAll(Subplan plan) {
    return plan == forAll;
  }
}
