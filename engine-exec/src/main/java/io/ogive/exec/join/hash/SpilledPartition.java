package io.ogive.exec.join.hash;

import io.ogive.core.expression.Column;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.storage.spill.SpillFile;

/** The rows of both sides that are left for a later pass. */
record SpilledPartition(SpillFile build, SpillFile probe) implements AutoCloseable {
  static SpilledPartition create(JoinSpec spec, OperatorContext context) {
    return new SpilledPartition(
        context.newSpillFile(Column.types(spec.right())),
        context.newSpillFile(Column.types(spec.left())));
  }

  @Override
  public void close() {
    try (build) {
      probe.close();
    }
  }
}
