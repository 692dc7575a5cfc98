package io.ogive.core.plan;

import io.ogive.core.expression.Column;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.text.Details;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs the right input once for each left row: the way to answer a subquery that could not be made
 * a join. Every row of a run matches.
 *
 * @param type inner, left, semi, anti or mark
 * @param correlation the left columns that expressions in the right input read as constants
 * @param mark present exactly in a mark join
 */
public record CorrelatedJoin(JoinType type, List<Column> correlation, @Nullable Mark mark)
    implements Operation {
  @Override
  public Details details() {
    return new Details().with("type", type).with("correlation", correlation).with("mark", mark);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
