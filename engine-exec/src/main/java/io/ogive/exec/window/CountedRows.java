package io.ogive.exec.window;

import io.ogive.core.expression.Signature;

/**
 * Numbers the rows that a function such as {@code lag} counts: all of them, or under IGNORE NULLS
 * those that have a value.
 */
interface CountedRows {
  static CountedRows of(WindowCallContext site) {
    return site.call().function().has(Signature.Trait.IGNORES_NULLS)
        ? new RowsWithValues(site)
        : new All();
  }

  /** Is given every piece in turn, before it is asked about that piece's partitions. */
  default void advance(WindowPositions rows) {}

  /** How many of the rows before a position count. */
  long before(long position);

  /** The position of the counted row that has so many before it, fewer than some answer above. */
  long positionOf(long number);

  /** Counts every row. */
  final class All implements CountedRows {
    @Override
    public long before(long position) {
      return position;
    }

    @Override
    public long positionOf(long number) {
      return number;
    }
  }
}
