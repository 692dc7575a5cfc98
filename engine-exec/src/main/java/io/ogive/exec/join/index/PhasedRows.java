package io.ogive.exec.join.index;

import io.ogive.exec.pipeline.Stage;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Every row of an input once, phase by phase. */
final class PhasedRows extends StageSequence {
  private final PhasedInput input;
  private final BooleanSupplier hurries;
  private int phase;

  /** Once {@code hurries} is true, the next run returns the rows of all remaining phases. */
  PhasedRows(PhasedInput input, BooleanSupplier hurries) {
    this.input = input;
    this.hurries = hurries;
  }

  @Override
  @Nullable Stage nextRun() {
    int first = phase;
    if (first == input.phases()) {
      return null;
    }
    phase = hurries.getAsBoolean() ? input.phases() : first + 1;
    return input.rows(first, phase - 1);
  }
}
