package io.ogive.exec.pair;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Evaluator;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.RowFilter;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Selections;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One worker's kernels for the residual condition and the mark's test. */
public final class PairTests {
  private final JoinShape shape;
  private final PairGatherer residualColumns;
  private final @Nullable RowFilter residual;
  private final PairGatherer markColumns;
  private final @Nullable Evaluator markTest;
  private final int[] selection;

  public PairTests(JoinShape shape, Batch rightRows, OperatorContext context) {
    this.shape = shape;
    List<Column> residualLayout = layout(shape.residual(), shape);
    residualColumns = new PairGatherer(residualLayout, shape, rightRows);
    residual =
        shape.residual().equals(Literal.TRUE)
            ? null
            : context.compileFilter(shape.residual(), residualLayout);
    List<Column> markLayout = layout(shape.markTest(), shape);
    markColumns = new PairGatherer(markLayout, shape, rightRows);
    markTest =
        shape.markTest().equals(Literal.TRUE)
            ? null
            : context.compile(shape.markTest(), markLayout);
    selection = new int[residual == null ? 0 : Batch.MAX_ROWS];
  }

  /** Leaves out the columns of an outer query, which are bound as constants. */
  private static List<Column> layout(Expression expression, JoinShape shape) {
    return Expressions.columns(expression).stream()
        .filter(column -> shape.left().contains(column) || shape.right().contains(column))
        .toList();
  }

  /** From now on, the numbers of right rows refer to this batch. */
  public void against(Batch rightRows) {
    residualColumns.against(rightRows);
    markColumns.against(rightRows);
  }

  /** Keeps the pairs for which the residual condition is true. */
  public void retainMatches(Batch left, Pairs pairs) {
    if (residual != null && pairs.count > 0) {
      Selections.selectAll(selection, pairs.count);
      pairs.retain(
          selection, residual.filter(residualColumns.pairs(left, pairs), selection, pairs.count));
    }
  }

  /**
   * Narrows pairs with equal keys to those that match, and notes these wherever the join cares: in
   * the verdicts of the left rows and the flags of the right ones.
   */
  public void match(Batch left, Pairs pairs, Verdicts verdicts, boolean[] matched) {
    if (!shape.returnsPairs() && shape.judgesRight()) {
      pairs.dropFlagged(matched);
    }
    retainMatches(left, pairs);
    if (shape.judgesLeft()) {
      judge(left, pairs, verdicts);
    }
    if (shape.judgesRight()) {
      pairs.flag(matched);
    }
  }

  private void judge(Batch left, Pairs matches, Verdicts verdicts) {
    if (markTest == null) {
      verdicts.setTrue(matches.left, matches.count);
    } else if (matches.count > 0) {
      verdicts.or(
          (LongVector) markTest.evaluate(markColumns.pairs(left, matches)),
          matches.left,
          matches.count);
    }
  }
}
