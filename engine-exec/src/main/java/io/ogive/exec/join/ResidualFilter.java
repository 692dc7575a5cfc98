package io.ogive.exec.join;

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
public final class ResidualFilter {
  private final JoinSpec spec;
  private final PairGatherer residualColumns;
  private final @Nullable RowFilter residual;
  private final PairGatherer markColumns;
  private final @Nullable Evaluator markTest;
  private final int[] selection;

  public ResidualFilter(JoinSpec spec, Batch rightRows, OperatorContext context) {
    this.spec = spec;
    List<Column> residualLayout = layout(spec.residual(), spec);
    residualColumns = new PairGatherer(residualLayout, spec, rightRows);
    residual =
        spec.residual().equals(Literal.TRUE)
            ? null
            : context.compileFilter(spec.residual(), residualLayout);
    List<Column> markLayout = layout(spec.markTest(), spec);
    markColumns = new PairGatherer(markLayout, spec, rightRows);
    markTest =
        spec.markTest().equals(Literal.TRUE) ? null : context.compile(spec.markTest(), markLayout);
    selection = new int[residual == null ? 0 : Batch.MAX_ROWS];
  }

  /** Leaves out the columns of an outer query, which are bound as constants. */
  private static List<Column> layout(Expression expression, JoinSpec spec) {
    return Expressions.columns(expression).stream()
        .filter(column -> spec.left().contains(column) || spec.right().contains(column))
        .toList();
  }

  /** From now on, the numbers of right rows refer to this batch. */
  public void against(Batch rightRows) {
    residualColumns.against(rightRows);
    markColumns.against(rightRows);
  }

  /** Keeps the pairs for which the residual condition is true. */
  public void retainMatches(Batch left, RowPairs pairs) {
    if (residual != null && pairs.count > 0) {
      Selections.selectAll(selection, pairs.count);
      pairs.retain(
          selection, residual.filter(residualColumns.pairs(left, pairs), selection, pairs.count));
    }
  }

  /**
   * Narrows pairs with equal keys to those that match, and notes these wherever the join cares: in
   * the match marks of the left rows and the flags of the right ones.
   */
  public void match(Batch left, RowPairs pairs, MatchMarks matchMarks, boolean[] matched) {
    if (!spec.returnsPairs() && spec.judgesRight()) {
      pairs.dropFlagged(matched);
    }
    retainMatches(left, pairs);
    if (spec.judgesLeft()) {
      judge(left, pairs, matchMarks);
    }
    if (spec.judgesRight()) {
      pairs.flag(matched);
    }
  }

  private void judge(Batch left, RowPairs matches, MatchMarks matchMarks) {
    if (markTest == null) {
      matchMarks.setTrue(matches.left, matches.count);
    } else if (matches.count > 0) {
      matchMarks.or(
          (LongVector) markTest.evaluate(markColumns.pairs(left, matches)),
          matches.left,
          matches.count);
    }
  }
}
