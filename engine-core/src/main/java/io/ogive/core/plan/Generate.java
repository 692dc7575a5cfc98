package io.ogive.core.plan;

import io.ogive.core.text.Details;

/** Gives each input row once beside every row that the generator makes from it, in their order. */
public record Generate(Generator generator) implements Operation {
  @Override
  public Details details() {
    return generator.details();
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
