package io.ogive.exec.relational;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import java.util.List;

/** Counts from each row's start to its stop. */
final class SeriesGenerator implements RowGenerator {
  /** No run reaches this cap, which keeps arithmetic on positions from overflowing. */
  private static final long MOST_STEPS = Long.MAX_VALUE / 2;

  private final long[] values = new long[Batch.MAX_ROWS];

  static long length(long first, long last, long step) {
    if (step == 0) {
      throw new OgiveException(
          ErrorCode.INVALID_ARGUMENT, "the step of generate_series cannot be zero");
    }
    if (step > 0 ? first > last : first < last) {
      return 0;
    }
    // Any distance between two longs fits an unsigned one.
    long distance = step > 0 ? last - first : first - last;
    long steps = step == 1 ? distance : Long.divideUnsigned(distance, step > 0 ? step : -step);
    return (steps < 0 ? MOST_STEPS : Math.min(steps, MOST_STEPS)) + 1;
  }

  @Override
  public void lengths(Batch arguments, long[] lengths) {
    LongVector start = (LongVector) arguments.column(0);
    LongVector stop = (LongVector) arguments.column(1);
    LongVector step = (LongVector) arguments.column(2);
    for (int row = 0; row < arguments.size(); row++) {
      lengths[row] =
          start.isNull(row) || stop.isNull(row) || step.isNull(row)
              ? 0
              : length(start.values()[row], stop.values()[row], step.values()[row]);
    }
  }

  @Override
  public List<Vector> items(Batch arguments, int[] rows, long[] positions, int count) {
    long[] starts = ((LongVector) arguments.column(0)).values();
    long[] steps = ((LongVector) arguments.column(2)).values();
    for (int i = 0; i < count; i++) {
      values[i] = starts[rows[i]] + positions[i] * steps[rows[i]];
    }
    return List.of(new LongVector(values, null));
  }
}
