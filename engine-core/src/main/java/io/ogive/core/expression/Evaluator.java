package io.ogive.core.expression;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;

/** A compiled expression. It has buffers of its own, so it serves one thread. */
public interface Evaluator {
  /**
   * The value for each row of at most one batch, valid until the next call and while the input is.
   */
  Vector evaluate(Batch input);
}
