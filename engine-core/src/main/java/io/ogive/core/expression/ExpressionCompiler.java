package io.ogive.core.expression;

import io.ogive.core.error.OgiveException;
import io.ogive.core.vector.Batch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns expressions into kernels. The optimizer folds constants and tests samples through the same
 * compiler that runs the query, so the two cannot disagree.
 */
public interface ExpressionCompiler {
  /** Compiles for batches whose vectors are the columns of {@code layout}, in that order. */
  Evaluator compile(Expression expression, List<Column> layout);

  /** Compiles a BOOLEAN expression, likewise. */
  RowFilter compileFilter(Expression condition, List<Column> layout);

  /** The compiler for one run of a statement. */
  ExpressionCompiler within(Environment run);

  /** The boxed value of an expression that reads no column. */
  default @Nullable Object evaluateConstant(Expression constant) {
    if (constant instanceof Literal literal) {
      return literal.value();
    }
    return compile(constant, List.of()).evaluate(new Batch(List.of(), 1)).get(0);
  }

  /**
   * The literal that an expression over literals comes to, or else the expression. One that fails
   * also stays, to fail only if a row reaches it.
   */
  default Expression fold(Expression expression) {
    boolean leaf =
        expression instanceof Literal
            || expression instanceof Column
            || expression instanceof Parameter;
    if (leaf
        || !expression.operands().stream().allMatch(Literal.class::isInstance)
        || !Expressions.isDeterministic(expression)
        || Expressions.readsClock(expression)) {
      return expression;
    }
    try {
      return new Literal(expression.type(), evaluateConstant(expression));
    } catch (OgiveException failure) {
      return expression;
    }
  }
}
