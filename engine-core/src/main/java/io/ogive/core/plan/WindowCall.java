package io.ogive.core.plan;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Signature;

/** One function of a window. */
public record WindowCall(Column output, Signature function) {
  @Override
  public String toString() {
    return function.name() + "()";
  }
}
