package io.ogive.core.plan;

import io.ogive.core.clause.Sampling;
import io.ogive.core.text.Details;
import java.util.Locale;

/**
 * Keeps a random share of its input's rows, in their order, or for a reservoir adds their draws.
 */
public record Sample(Sampling sampling) implements Operation {
  @Override
  public Details details() {
    return new Details()
        .with("method", sampling.method().name().toLowerCase(Locale.ROOT))
        .with("percent", sampling.percent())
        .with("seed", sampling.seed());
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
