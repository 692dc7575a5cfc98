package io.ogive.optimizer.physical;

import io.ogive.core.clause.WindowCall;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.plan.Window;
import io.ogive.optimizer.cost.CostModel;
import io.ogive.optimizer.estimate.Estimator;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.logical.Relation;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Plans top-N per group: a window under a condition such as {@code row_number <= 3}. */
final class TopOfPartitions {
  private static final Set<Comparison.Kind> UPPER_BOUNDS =
      Set.of(Comparison.Kind.LESS, Comparison.Kind.LESS_OR_EQUAL, Comparison.Kind.EQUAL);

  /** The count assumed where it is a parameter. */
  private static final double UNKNOWN_TOP = 3;

  private final Relation.Window window;
  private final Expression condition;
  private final Expression top;

  private TopOfPartitions(Relation.Window window, Expression condition, Expression top) {
    this.window = window;
    this.condition = condition;
    this.top = top;
  }

  /** The window, of whose rows only the first of each partition are expected. */
  Subplan plan(Subplan input, double partitions, List<Column> outputs, Estimator estimator) {
    RelationEstimate rows = input.estimate();

    RelationEstimate kept =
        estimator.limit(rows, partitions * Math.max(0, PhysicalPlanner.valueOf(top, UNKNOWN_TOP)));
    return Subplan.of(
            new Window(window.partition(), window.order(), window.calls(), top),
            List.of(input),
            outputs,
            kept,
            CostModel.topOfPartitions(input.flow(), partitions, kept.rows()))
        .pickingOutputs();
  }

  /**
   * The conjunct that asks for the first rows. It must still be tested, but its estimate is made.
   */
  Expression condition() {
    return condition;
  }

  /** Present if one of the conjuncts over the window asks only for its first rows. */
  static Optional<TopOfPartitions> of(Relation.Window window, List<Expression> conjuncts) {
    // Any other function may depend on the rows that come later.
    if (!window.calls().stream().allMatch(call -> call.numbersRows() || call.ranksRows())) {
      return Optional.empty();
    }
    List<Column> numbers = window.calls().stream().map(WindowCall::output).toList();
    for (Expression conjunct : conjuncts) {
      if (conjunct instanceof Comparison test && Expressions.isDeterministic(test)) {
        Comparison turned =
            numbers.contains(test.left())
                ? test
                : new Comparison(test.kind().mirrored(), test.right(), test.left());
        if (numbers.contains(turned.left())
            && UPPER_BOUNDS.contains(turned.kind())
            && Expressions.columns(turned.right()).isEmpty()) {
          return Optional.of(new TopOfPartitions(window, conjunct, turned.right()));
        }
      }
    }
    return Optional.empty();
  }
}
