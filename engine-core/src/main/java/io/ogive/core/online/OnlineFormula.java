package io.ogive.core.online;

import io.ogive.core.expression.Expression;
import java.util.List;
import java.util.stream.Stream;

/**
 * An expression of aggregates in a form that can be bounded: while no divisor passes through zero,
 * each step is monotone in either operand.
 */
public sealed interface OnlineFormula {
  /** The positions of the aggregates that it reads, in the order of first occurrence. */
  default List<Integer> aggregates() {
    if (this instanceof Step step) {
      return Stream.concat(step.left().aggregates().stream(), step.right().aggregates().stream())
          .distinct()
          .toList();
    }
    return this instanceof Aggregate aggregate ? List.of(aggregate.index()) : List.of();
  }

  record Aggregate(int index) implements OnlineFormula {}

  /** A number that is the same for all groups. */
  record Constant(Expression value) implements OnlineFormula {}

  /**
   * One operation.
   *
   * @param right a constant unless the operation is one of the four of arithmetic: the places of a
   *     rounding, the stand-in for NULL, or for a function of one argument any
   */
  record Step(Kind kind, OnlineFormula left, OnlineFormula right) implements OnlineFormula {}

  enum Kind {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    SQRT,
    LN,
    LOG10,
    EXP,
    ROUND,
    TRUNC,
    FLOOR,
    CEIL,
    COALESCE
  }
}
