package io.ogive.exec.aggregate;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.ColumnPicker;
import java.util.List;

/** Feeds input rows to some accumulators, in the way that suits the number of groups. */
final class RowUpdate implements AccumulatorUpdate {
  /** Listing rows by group costs about as much as it saves two accumulators. */
  private static final int LEAST_TO_ARRANGE = 3;

  /** An accumulator by its number, and the way to its arguments. */
  record Target(int accumulator, ColumnPicker arguments, boolean gainsFromFewGroups) {}

  private final List<Target> targets;
  private final boolean keyless;
  private final boolean worthArranging;
  private final RowsByGroup few = new RowsByGroup();

  RowUpdate(List<Target> targets, boolean keyless) {
    this.targets = targets;
    this.keyless = keyless;
    this.worthArranging =
        !keyless && targets.stream().filter(Target::gainsFromFewGroups).count() >= LEAST_TO_ARRANGE;
  }

  @Override
  public void apply(List<Accumulator> accumulators, int[] groups, Batch rows) {
    boolean arranged = worthArranging && few.arrange(groups, rows.size());
    for (Target target : targets) {
      Accumulator accumulator = accumulators.get(target.accumulator());
      List<Vector> arguments = target.arguments().pick(rows).columns();
      if (keyless) {
        accumulator.addToFirst(arguments, rows.size());
      } else if (!arranged || !accumulator.tryAdd(few, arguments)) {
        accumulator.add(groups, arguments, rows.size());
      }
    }
  }
}
