package io.ogive.core.plan;

import io.ogive.core.expression.Expression;
import io.ogive.core.text.Details;
import java.util.List;
import java.util.Optional;

/**
 * Returns each row once per projection. Beneath an aggregation, a projection is a grouping set.
 *
 * @param projections each has for every output an input column, a NULL, or an integer or boolean
 */
public record Expand(List<List<Expression>> projections) implements Operation {
  /** A cube has thousands, and the first few show the pattern. */
  private static final int MOST_SHOWN = 8;

  /** What every projection has at the position, if they agree. */
  public Optional<Expression> common(int position) {
    Expression first = projections.get(0).get(position);
    return projections.stream().allMatch(each -> each.get(position).equals(first))
        ? Optional.of(first)
        : Optional.empty();
  }

  @Override
  public Details details() {
    return new Details()
        .with("copies", projections.size())
        .with("projections", projections.stream().limit(MOST_SHOWN).toList());
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
