package io.ogive.core.clause;

import io.ogive.core.expression.Expression;
import org.jspecify.annotations.Nullable;

/** The rows of its partition that a window function reads for one row. */
public record WindowFrame(Unit unit, Bound start, Bound end, Exclusion exclusion) {
  /** From the start of the partition to the row's last peer. */
  public static final WindowFrame DEFAULT =
      new WindowFrame(
          Unit.RANGE, new Bound(Kind.UNBOUNDED_PRECEDING, null), new Bound(Kind.CURRENT_ROW, null));

  public WindowFrame(Unit unit, Bound start, Bound end) {
    this(unit, start, end, Exclusion.NO_OTHERS);
  }

  /** The rows between the bounds that are left out. */
  public enum Exclusion {
    NO_OTHERS,
    CURRENT_ROW,
    /** The row and its peers. */
    GROUP,
    /** Its peers only. */
    TIES
  }

  /** What an offset counts: rows, a difference in the one sort key, or groups of peers. */
  public enum Unit {
    ROWS,
    RANGE,
    GROUPS
  }

  /** Where a bound lies, from first to last. */
  public enum Kind {
    UNBOUNDED_PRECEDING,
    PRECEDING,
    CURRENT_ROW,
    FOLLOWING,
    UNBOUNDED_FOLLOWING;

    public boolean hasOffset() {
      return this == PRECEDING || this == FOLLOWING;
    }
  }

  /**
   * One end of a frame.
   *
   * @param offset reads no column. It is a BIGINT, or for RANGE any exact number if the key is one,
   *     a DOUBLE if the key is floating, and otherwise an interval
   */
  public record Bound(Kind kind, @Nullable Expression offset) {
    @Override
    public String toString() {
      return (offset == null ? "" : offset + " ") + kind.name().replace('_', ' ');
    }
  }

  @Override
  public String toString() {
    return unit
        + " BETWEEN "
        + start
        + " AND "
        + end
        + (exclusion == Exclusion.NO_OTHERS
            ? ""
            : " EXCLUDE " + exclusion.name().replace('_', ' '));
  }
}
