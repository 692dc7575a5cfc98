package io.ogive.core.plan;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.join.JoinFilter;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.text.Details;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tests every pair of rows.
 *
 * @param mark present exactly in a mark join
 * @param blocks if present, both inputs run once for each block, and must give the same rows
 */
public record NestedLoopJoin(
    JoinType type, Expression condition, @Nullable Mark mark, @Nullable Blocks blocks)
    implements Operation {
  /**
   * Divides both inputs by an equality in the condition, and joins each phase's rows on their own.
   *
   * @param filter on the left column of the equality
   */
  public record Blocks(JoinFilter filter, Column rightKey) {
    /** The same ranges, of the right column. */
    public JoinFilter rightFilter() {
      return new JoinFilter(
          List.of(new JoinFilter.Dimension(rightKey, filter.dimensions().get(0).ranges())),
          filter.phases());
    }
  }

  public NestedLoopJoin(JoinType type, Expression condition, @Nullable Mark mark) {
    this(type, condition, mark, null);
  }

  @Override
  public Details details() {
    Details details =
        new Details().with("type", type).with("condition", condition).with("mark", mark);
    return blocks == null ? details : blocks.filter().describe(details);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
