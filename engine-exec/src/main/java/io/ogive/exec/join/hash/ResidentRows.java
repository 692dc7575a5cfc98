package io.ogive.exec.join.hash;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Selections;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.StreamingOperator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Returns the left rows whose keys are resident, and spills the others. */
final class ResidentRows extends StreamingOperator {
  private final BuildResidency residency;
  private final SpillRouter router;
  private final List<Gatherer> gatherers;
  private final int[] selection = new int[Batch.MAX_ROWS];

  ResidentRows(Operator input, JoinSpec spec, BuildSide build) {
    super(input);
    this.residency = build.residency();
    this.router = new SpillRouter(spec.leftKey(), build::probeFile);
    this.gatherers = Gatherer.forColumns(spec.left().size());
  }

  @Override
  public @Nullable Batch next() {
    for (Batch batch = input.next(); batch != null; batch = input.next()) {
      Selections.selectAll(selection, batch.size());
      int count = router.route(residency, batch, selection, batch.size());
      if (count > 0) {
        return Gatherer.gather(gatherers, batch, selection, count);
      }
    }
    return null;
  }
}
