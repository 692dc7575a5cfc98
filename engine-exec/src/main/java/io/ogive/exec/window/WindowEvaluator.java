package io.ogive.exec.window;

import io.ogive.core.vector.Vector;

/** Computes one call. It is given every piece in turn. */
interface WindowEvaluator {
  /** The value for each row of the current piece. */
  Vector compute(WindowPositions rows);
}
