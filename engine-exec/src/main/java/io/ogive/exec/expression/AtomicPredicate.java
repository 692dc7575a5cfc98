package io.ogive.exec.expression;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.ResultBuffers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A condition other than AND and OR, as a test of the values of its operands.
 *
 * @param strict whether a NULL operand makes it NULL, in which case the test never sees one
 */
record AtomicPredicate(List<Expression> operands, SelectionKernel test, boolean strict) {
  /** The condition that holds where the expression is {@code wanted}. */
  static AtomicPredicate of(Expression expression, boolean wanted, ExpressionMemory workspace) {
    if (expression instanceof Not not) {
      return isTrue(not.operand(), !wanted);
    }
    if (expression instanceof IsNull) {
      SelectionKernel test =
          (operands, selection, count) ->
              RowSets.keepBits(operands.get(0).nulls(), wanted, selection, count);
      return new AtomicPredicate(expression.operands(), test, false);
    }
    if (expression instanceof InList list) {
      return new AtomicPredicate(
          list.operands(), InLists.test(list, wanted, workspace.take()), true);
    }
    if (expression instanceof Comparison comparison) {
      Comparison.Kind kind = wanted ? comparison.kind() : comparison.kind().negated();
      return compare(
          constantLast(new Comparison(kind, comparison.left(), comparison.right())), workspace);
    }
    return isTrue(expression, wanted);
  }

  private static AtomicPredicate isTrue(Expression expression, boolean wanted) {
    return within(expression, LongRange.of(Comparison.Kind.EQUAL, wanted ? 1 : 0));
  }

  private static AtomicPredicate within(Expression operand, LongRange range) {
    SelectionKernel test =
        (operands, selection, count) ->
            range.select(((LongVector) operands.get(0)).values(), selection, count);
    return new AtomicPredicate(List.of(operand), test, true);
  }

  private static Comparison constantLast(Comparison comparison) {
    return comparison.left() instanceof Literal
        ? new Comparison(
            comparison.kind().mirrored(),
            /* left= */ comparison.right(),
            /* right= */ comparison.left())
        : comparison;
  }

  private static AtomicPredicate compare(Comparison comparison, ExpressionMemory workspace) {
    Comparison.Kind kind = comparison.kind();
    ResultBuffers buffers = workspace.take();
    if (kind == Comparison.Kind.DISTINCT || kind == Comparison.Kind.NOT_DISTINCT) {
      return new AtomicPredicate(
          comparison.operands(), Comparisons.distinctness(kind, buffers), false);
    }
    Object constant = comparison.right() instanceof Literal literal ? literal.value() : null;
    return constant == null
        ? new AtomicPredicate(comparison.operands(), Comparisons.ofVectors(kind, buffers), true)
        : new AtomicPredicate(
            List.of(comparison.left()), Comparisons.withConstant(kind, constant, buffers), true);
  }

  /** The AND of two bounds on one column as a single test, if that is what the conditions are. */
  static Optional<AtomicPredicate> between(Expression first, Expression second) {
    if (first instanceof Comparison one
        && second instanceof Comparison other
        && one.left() instanceof Column
        && one.left().equals(other.left())) {
      return bound(one)
          .flatMap(range -> bound(other).map(range::intersect))
          .map(range -> within(one.left(), range));
    }
    return Optional.empty();
  }

  private static Optional<LongRange> bound(Comparison comparison) {
    boolean ordering = comparison.kind().holds(-1) != comparison.kind().holds(1);
    return ordering
            && comparison.right() instanceof Literal literal
            && literal.value() instanceof Long constant
        ? Optional.of(LongRange.of(comparison.kind(), constant))
        : Optional.empty();
  }

  /** Narrows the selection to the rows for which the condition is true. */
  int select(List<Vector> vectors, int[] selection, int count) {
    int kept = count;
    for (int i = 0; strict && i < vectors.size(); i++) {
      kept = RowSets.keepBits(vectors.get(i).nulls(), false, selection, kept);
    }
    return kept == 0 ? 0 : test.select(vectors, selection, kept);
  }

  /** The condition as a kernel. */
  Vector truthValues(Arguments arguments, ResultBuffers buffers) {
    int rows = arguments.rows();
    int[] selection = buffers.allRows(rows);
    int passed = select(arguments.vectors(), selection, rows);
    long[] values = buffers.longs(rows);
    Arrays.fill(values, 0, rows, 0);
    for (int i = 0; i < passed; i++) {
      values[selection[i]] = 1;
    }
    return new LongVector(values, strict ? arguments.nulls() : null);
  }
}
