package io.ogive.core.plan;

import io.ogive.core.expression.Expression;
import io.ogive.core.text.Details;
import java.util.List;

/** Returns these rows, each with one expression per output. */
public record ConstantRows(List<List<Expression>> rows) implements Operation {
  @Override
  public Details details() {
    return new Details().with("rows", rows.size());
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
