package io.ogive.optimizer.calcite.rules;

import io.ogive.core.expression.Signature;
import io.ogive.core.expression.Signature.Trait;
import io.ogive.core.type.Type;
import io.ogive.core.type.Types;

/** What the rules and their triggers need to know of an aggregate. It names no Calcite class. */
final class AggregateKinds {
  /**
   * A partial sum takes in rows that the join then drops, and must not overflow on them. With this
   * many digits that takes a million of the greatest values under one key.
   */
  private static final int MOST_SUMMED_DIGITS = Type.MAX_DECIMAL_PRECISION - 6;

  private AggregateKinds() {}

  static boolean ignoresDuplicates(Signature function, boolean distinct) {
    return distinct || (function.has(Trait.COMBINES_ITSELF) && !function.has(Trait.SUMS));
  }

  /** Whether it comes out exactly the same from rows that each stand for several. */
  static boolean splits(Signature function, boolean distinct) {
    if (ignoresDuplicates(function, distinct) || function.has(Trait.COUNTS)) {
      return true;
    }
    return (function.has(Trait.SUMS) || function.has(Trait.AVERAGES))
        && function.parameters().stream()
            .allMatch(
                type -> type.isExact() && Types.asDecimal(type).precision() <= MOST_SUMMED_DIGITS);
  }
}
