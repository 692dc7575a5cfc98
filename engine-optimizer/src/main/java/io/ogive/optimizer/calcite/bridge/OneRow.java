package io.ogive.optimizer.calcite.bridge;

import io.ogive.core.expression.Signature;
import io.ogive.core.expression.Signature.Trait;

/** Says which aggregates of a single row need no grouping. It names no Calcite class. */
public final class OneRow {
  private OneRow() {}

  /** Whether the aggregate of one row is its argument, or a count of 0 or 1. */
  public static boolean isPlain(Signature function) {
    return function.has(Trait.COUNTS)
        || function.has(Trait.COMBINES_ITSELF)
        || function.has(Trait.REFUSES_SECOND_ROW)
        || (function.has(Trait.AVERAGES) && function.result().isNumeric());
  }
}
