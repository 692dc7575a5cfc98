package io.ogive.exec.pipeline;

import io.ogive.core.vector.Vector;
import org.jspecify.annotations.Nullable;

/**
 * A runtime filter: the keys that a join's build side holds, or a superset of them, for its probe
 * side to test early; or those that a top-N can still use. Safe for many threads.
 */
public interface RuntimeFilter {
  /** A join's filter never passes NULL. */
  default boolean mayPassNull() {
    return false;
  }

  /** A boxed value below which no key passes, if one is known. */
  @Nullable Object minimum();

  /** A boxed value above which no key passes, if one is known. */
  @Nullable Object maximum();

  /** Narrows a selection of rows of {@code keys}, in place, and returns how many remain. */
  int filter(Vector keys, int[] selection, int count);
}
