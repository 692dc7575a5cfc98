package io.ogive.exec.window;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.vector.LongVector;
import java.util.Arrays;
import java.util.List;

/** The functions that return a value of another row. */
final class NavigationFunctions {
  private NavigationFunctions() {}

  /** {@code lead}, or with a direction of -1 {@code lag}. */
  static WindowEvaluator neighbour(WindowCallContext site, int direction) {
    ValueFetcher fetcher = new ValueFetcher(site.argument(0), site.buffer());
    int arguments = site.call().arguments().size();
    CountedRows counted = CountedRows.of(site);
    return rows -> {
      counted.advance(rows);
      LongVector offsets = secondArgument(site, rows);
      long[] starts = rows.partitionStarts();
      long[] ends = rows.partitionEnds();
      long[] positions = new long[rows.size()];
      long first = rows.first();
      for (int row = 0; row < positions.length; row++) {
        long step = direction * offsets.values()[row];
        if (offsets.isNull(row)) {
          positions[row] = ValueFetcher.UNKNOWN;
        } else if (step == 0) {
          positions[row] = first + row;
        } else {
          // A sum that wraps is negative, and so before the partition.
          long number =
              step < 0
                  ? counted.before(first + row) + step
                  : counted.before(first + row + 1) + (step - 1);
          boolean exists =
              number >= counted.before(starts[row]) && number < counted.before(ends[row]);
          positions[row] = exists ? counted.positionOf(number) : ValueFetcher.MISSING;
        }
      }
      return fetcher.fetch(
          positions, rows.size(), arguments > 2 ? rows.vector(site.argument(2)) : null);
    };
  }

  /** The value in the nth row from one end of the frame, where n is 1 unless it is an argument. */
  static WindowEvaluator inFrame(WindowCallContext site, boolean fromEnd) {
    ValueFetcher fetcher = new ValueFetcher(site.argument(0), site.buffer());
    Frames frames = new Frames(site);
    CountedRows counted = CountedRows.of(site);
    return rows -> {
      counted.advance(rows);
      LongVector ordinals = secondArgument(site, rows);
      List<FramePart> parts = frames.find(rows);
      long[] positions = new long[rows.size()];
      for (int row = 0; row < positions.length; row++) {
        long ordinal = ordinals.values()[row];
        if (ordinals.isNull(row)) {
          positions[row] = ValueFetcher.UNKNOWN;
        } else if (ordinal <= 0) {
          throw new OgiveException(
              ErrorCode.INVALID_NTH_VALUE_ARGUMENT,
              "argument of nth_value must be greater than zero");
        } else {
          positions[row] = nth(parts, row, ordinal, fromEnd, counted);
        }
      }
      return fetcher.fetch(positions, rows.size(), null);
    };
  }

  private static long nth(
      List<FramePart> parts, int row, long ordinal, boolean fromEnd, CountedRows counted) {
    long left = ordinal;
    for (int i = 0; i < parts.size(); i++) {
      FramePart part = parts.get(fromEnd ? parts.size() - 1 - i : i);
      long start = counted.before(part.starts()[row]);
      long end = counted.before(part.ends()[row]);
      if (left <= end - start) {
        return counted.positionOf(fromEnd ? end - left : start + left - 1);
      }
      left -= end - start;
    }
    return ValueFetcher.MISSING;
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
