package io.ogive.core.join;

import java.util.Locale;

/** Which rows a join returns. Left is its first input, which streams; right is its second. */
public enum JoinType {
  INNER,
  LEFT,
  RIGHT,
  FULL,
  /** Each left row that has a match, once. */
  SEMI,
  /** Each left row that has none. */
  ANTI,
  /** Each right row that has a match, once. */
  RIGHT_SEMI,
  /** Each right row that has none. */
  RIGHT_ANTI,
  /** Each left row, once, with a {@link Mark}. */
  MARK;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
