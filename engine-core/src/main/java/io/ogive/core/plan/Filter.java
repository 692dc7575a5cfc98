package io.ogive.core.plan;

import io.ogive.core.expression.Expression;
import io.ogive.core.text.Details;

/** Keeps the rows for which the condition is true. */
public record Filter(Expression condition) implements Operation {
  @Override
  public Details details() {
    return new Details().with("condition", condition);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
