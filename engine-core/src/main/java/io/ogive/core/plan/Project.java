package io.ogive.core.plan;

import io.ogive.core.expression.Expression;
import io.ogive.core.text.Details;
import java.util.List;

/** Computes one expression per output. An output keeps an input's identity only by naming it. */
public record Project(List<Expression> expressions) implements Operation {
  @Override
  public Details details() {
    return new Details().with("expressions", expressions);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
