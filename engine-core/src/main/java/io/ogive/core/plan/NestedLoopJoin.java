package io.ogive.core.plan;

import io.ogive.core.expression.Expression;
import org.jspecify.annotations.Nullable;

/**
 * Tests every pair of rows.
 *
 * @param mark present exactly in a mark join
 */
public record NestedLoopJoin(JoinType type, Expression condition, @Nullable Mark mark)
    implements Operation {
  @Override
  public Details details() {
    return new Details().with("type", type).with("condition", condition).with("mark", mark);
  }
}
