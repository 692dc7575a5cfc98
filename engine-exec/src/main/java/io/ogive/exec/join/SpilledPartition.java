package io.ogive.exec.join;

import io.ogive.core.expression.Column;
import io.ogive.exec.pair.JoinShape;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.storage.spill.SpillFile;

/** The rows of both sides that are left for a later pass. */
record SpilledPartition(SpillFile build, SpillFile probe) implements AutoCloseable {
  static SpilledPartition create(JoinShape shape, OperatorContext context) {
    return new SpilledPartition(
        context.newSpillFile(Column.types(shape.right())),
        context.newSpillFile(Column.types(shape.left())));
  }

  @Override
  public void close() {
    try (build) {
      probe.close();
    }
  }
}
