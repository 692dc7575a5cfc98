package io.ogive.optimizer.logical;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expressions;
import io.ogive.core.join.Mark;
import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Finds the columns that an operator needs. */
public final class ColumnUse {
  private ColumnUse() {}

  /**
   * The columns that the relation's inputs must supply for it to give the wanted ones. The result
   * may name others too, which an input that lacks them ignores. Unions match their inputs by
   * position, and so are not covered.
   */
  public static Set<Column> ofInputs(Relation relation, Set<Column> wanted) {
    Set<Column> needed = new HashSet<>();
    relation.map(
        expression -> {
          needed.addAll(Expressions.columns(expression));
          return expression;
        },
        column -> {
          needed.add(column);
          return column;
        },
        UnaryOperator.identity());
    // These pass on only what they name. Of any other operator, an input may supply what is wanted.
    boolean namesAll =
        relation instanceof Relation.Project
            || relation instanceof Relation.Expand
            || relation instanceof Relation.Aggregate;
    if (relation instanceof Relation.Recursion) {
      relation.inputs().forEach(input -> needed.addAll(input.outputs()));
    } else if (!namesAll) {
      needed.addAll(wanted);
    }
    return needed;
  }

  /** The columns that a mark's test reads, if there is a mark. */
  public static Set<Column> testedBy(@Nullable Mark mark) {
    return mark == null ? Set.of() : Expressions.columns(mark.test());
  }
}
