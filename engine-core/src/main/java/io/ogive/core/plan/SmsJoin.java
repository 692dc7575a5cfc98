package io.ogive.core.plan;

import io.ogive.core.expression.Expression;
import io.ogive.core.join.JoinKey;
import io.ogive.core.text.Details;
import java.util.List;

/**
 * An inner join of two sampled inputs, by sorting, merging and shrinking. Only projections stand
 * between it and the {@link OnlineAggregate} for which it estimates.
 *
 * @param frequentKeys those that statistics expect to make much of the result, most pairs first
 */
public record SmsJoin(List<JoinKey> keys, Expression residual, List<FrequentKey> frequentKeys)
    implements Operation, KeyedJoin {
  /** Whether a plan is such a join, under any projections. */
  public static boolean isUnder(PlanNode node) {
    return node.operation() instanceof SmsJoin
        || (node.operation() instanceof Project && isUnder(node.input(0)));
  }

  /** A value of a key of one column, and the rows expected to have it. */
  public record FrequentKey(Object value, double leftRows, double rightRows) {
    public double pairs() {
      return leftRows * rightRows;
    }
  }

  @Override
  public Details details() {
    return new Details()
        .with("keys", keys)
        .with("residual", residual)
        .with("frequentKeys", frequentKeys.isEmpty() ? null : frequentKeys.size());
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
