package io.ogive.exec.aggregate;

import io.ogive.core.expression.Signature;
import io.ogive.core.vector.Vector;
import java.util.List;

/**
 * How an aggregate is computed.
 *
 * @param accumulators what must be accumulated over its arguments
 */
record AggregateFormula(List<AccumulatorKind> accumulators, Finisher finisher) {
  /** Computes results for a batch of groups. */
  interface Finisher {
    /** {@code state} has the vectors of the formula's accumulators, in their order. */
    Vector finish(Signature function, List<Vector> state, int groups);
  }
}
