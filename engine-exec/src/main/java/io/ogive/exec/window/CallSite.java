package io.ogive.exec.window;

import io.ogive.core.expression.Column;
import io.ogive.core.plan.SortKey;
import io.ogive.core.plan.WindowCall;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.List;

/** A call, and what its {@link Computation} may use. */
record CallSite(WindowCall call, List<SortKey> order, Tape tape, OperatorContext context) {
  Column argument(int index) {
    return call.arguments().get(index);
  }

  FrameEdge frameStart() {
    return new FrameEdges(this, false).create();
  }

  FrameEdge frameEnd() {
    return new FrameEdges(this, true).create();
  }
}
