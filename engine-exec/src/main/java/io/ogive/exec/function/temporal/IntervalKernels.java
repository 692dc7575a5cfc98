package io.ogive.exec.function.temporal;

import io.ogive.core.type.Interval;
import io.ogive.core.vector.WideVector;
import io.ogive.exec.function.Arguments;
import io.ogive.exec.function.Kernel;

/** Reads and writes vectors of intervals. */
public final class IntervalKernels {
  /** Computes one row, which has no NULL argument. */
  public interface RowToInterval {
    Interval apply(Arguments arguments, int row);
  }

  private IntervalKernels() {}

  /** An argument of a wide kind. */
  public static Interval at(Arguments arguments, int index, int row) {
    WideVector values = (WideVector) arguments.vectors().get(index);
    return Interval.ofWords(values.highAt(row), values.low()[row]);
  }

  /** A kernel whose result is of a wide kind. */
  public static Kernel making(RowToInterval function) {
    return (arguments, buffers) -> {
      long[] low = buffers.longs(arguments.rows());
      long[] high = buffers.highs(arguments.rows());
      for (int row = 0; row < arguments.rows(); row++) {
        low[row] = 0;
        high[row] = 0;
        if (!arguments.isNull(row)) {
          Interval result = function.apply(arguments, row);
          low[row] = result.low();
          high[row] = result.high();
        }
      }
      return new WideVector(low, high, arguments.nulls());
    };
  }
}
