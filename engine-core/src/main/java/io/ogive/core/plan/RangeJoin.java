package io.ogive.core.plan;

import com.google.common.base.Joiner;
import io.ogive.core.expression.Expression;
import io.ogive.core.join.JoinBound;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.text.Details;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Sorts its second input, and tests the condition only on the pairs that its bounds leave.
 *
 * @param alternatives each pair that counts meets all the bounds of at least one of these. The
 *     second input is sorted once for each, by its bounds in turn.
 * @param condition the whole condition, of which the bounds are consequences
 * @param mark present exactly in a mark join
 */
public record RangeJoin(
    JoinType type, List<List<JoinBound>> alternatives, Expression condition, @Nullable Mark mark)
    implements Operation {
  /** Each takes a sort of the second input, and a search for each row of the first. */
  public static final int MOST_ALTERNATIVES = 32;

  /**
   * In one alternative. Further ones narrow little, since the rows are in the order of the first.
   */
  public static final int MOST_BOUNDS = 6;

  @Override
  public Details details() {
    return new Details()
        .with("type", type)
        .with(
            "bounds",
            alternatives.stream().map(Joiner.on(" AND ")::join).collect(Collectors.joining(" OR ")))
        .with("condition", condition)
        .with("mark", mark);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
