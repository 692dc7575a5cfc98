package io.ogive.core.plan;

import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Expression;
import io.ogive.core.join.JoinKey;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.text.Details;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sorts both inputs by their keys and merges them. It returns the rows that a {@link HashJoin} with
 * the same type, keys, residual and mark would.
 *
 * @param order the order promised of the result: element {@code i} is on a column of key {@code i}.
 *     It is empty in an outer join, whose unmatched rows do not come in their place.
 */
public record MergeJoin(
    JoinType type,
    List<JoinKey> keys,
    Expression residual,
    @Nullable Mark mark,
    List<SortKey> order)
    implements Operation, KeyedJoin {
  /** The same join by merging, with no order promised. */
  public static MergeJoin insteadOf(HashJoin join) {
    return new MergeJoin(join.type(), join.keys(), join.residual(), join.mark(), List.of());
  }

  @Override
  public Details details() {
    return new Details()
        .with("type", type)
        .with("keys", keys)
        .with("residual", residual)
        .with("mark", mark)
        .with("order", order);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
