package io.ogive.core.plan;

import io.ogive.core.join.AsofMatch;
import io.ogive.core.join.JoinType;
import io.ogive.core.text.Details;

/**
 * Sorts both inputs by their keys and times, and merges them.
 *
 * @param type inner or left
 */
public record AsofJoin(JoinType type, AsofMatch match) implements Operation {
  @Override
  public Details details() {
    return new Details()
        .with("type", type)
        .with("keys", match.keys())
        .with("nearest", match.inequality());
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
