package io.ogive.exec.window;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.vector.LongVector;
import java.util.Arrays;

/** The functions that return a value of another row. */
final class NavigationFunctions {
  private NavigationFunctions() {}

  /** {@code lead}, or with a direction of -1 {@code lag}. */
  static WindowEvaluator neighbour(WindowCallContext site, int direction) {
    ValueFetcher fetcher = new ValueFetcher(site.argument(0), site.buffer());
    int arguments = site.call().arguments().size();
    return rows -> {
      LongVector offsets = secondArgument(site, rows);
      long[] starts = rows.partitionStarts();
      long[] ends = rows.partitionEnds();
      long[] positions = new long[rows.size()];
      long first = rows.first();
      for (int row = 0; row < positions.length; row++) {
        // A sum that wraps is negative, and so before the partition.
        long position = first + row + direction * offsets.values()[row];
        boolean exists = position >= starts[row] && position < ends[row];
        positions[row] =
            offsets.isNull(row) ? ValueFetcher.UNKNOWN : exists ? position : ValueFetcher.MISSING;
      }
      return fetcher.fetch(
          positions, rows.size(), arguments > 2 ? rows.vector(site.argument(2)) : null);
    };
  }

  /** The value in the nth row from one end of the frame, where n is 1 unless it is an argument. */
  static WindowEvaluator inFrame(WindowCallContext site, boolean fromEnd) {
    ValueFetcher fetcher = new ValueFetcher(site.argument(0), site.buffer());
    FrameEdge start = site.frameStart();
    FrameEdge end = site.frameEnd();
    return rows -> {
      LongVector ordinals = secondArgument(site, rows);
      long[] starts = start.find(rows);
      long[] ends = end.find(rows);
      long[] positions = new long[rows.size()];
      for (int row = 0; row < positions.length; row++) {
        long ordinal = ordinals.values()[row];
        if (ordinals.isNull(row)) {
          positions[row] = ValueFetcher.UNKNOWN;
        } else if (ordinal <= 0) {
          throw new OgiveException(
              ErrorCode.INVALID_NTH_VALUE_ARGUMENT,
              "argument of nth_value must be greater than zero");
        } else if (ordinal > ends[row] - starts[row]) {
          positions[row] = ValueFetcher.MISSING;
        } else {
          positions[row] = fromEnd ? ends[row] - ordinal : starts[row] + ordinal - 1;
        }
      }
      return fetcher.fetch(positions, rows.size(), null);
    };
  }

  /** It is 1 where the call has none. */
  private static LongVector secondArgument(WindowCallContext site, WindowPositions rows) {
    if (site.call().arguments().size() > 1) {
      return (LongVector) rows.vector(site.argument(1));
    }
    long[] ones = new long[rows.size()];
    Arrays.fill(ones, 1);
    return new LongVector(ones, null);
  }
}
