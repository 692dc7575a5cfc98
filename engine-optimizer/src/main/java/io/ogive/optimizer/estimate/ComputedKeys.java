package io.ogive.optimizer.estimate;

import io.ogive.core.expression.Column;
import io.ogive.core.statistics.SampledKeys;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Looks for the values of a computed join key, such as {@code id + 8}, among the keys that the
 * other table's sample lists. The textbook rule assumes that all are there, and they may well not
 * be.
 */
final class ComputedKeys {
  /** The standard errors that the bound allows for. */
  private static final double TOLERANCE = 2;

  private record Request(ColumnEstimate.Origin computed, ColumnEstimate.Origin stored) {}

  private final Map<Request, Double> known = new HashMap<>();

  /**
   * The share of the textbook rule's matches that the samples leave possible. It is 1 unless the
   * first key is computed from one sampled table, and the second is a column of another.
   */
  double plausibleShare(ColumnEstimate first, ColumnEstimate second) {
    ColumnEstimate.Origin computed = first.origin();
    ColumnEstimate.Origin stored = second.origin();
    if (computed == null
        || computed.expression() instanceof Column
        || stored == null
        || !(stored.expression() instanceof Column column)) {
      return 1;
    }
    double contained =
        known.computeIfAbsent(
            new Request(computed, stored),
            request ->
                computed
                    .table()
                    .keyCodes(computed.expression())
                    .map(codes -> mostContained(codes, stored.table(), column))
                    .orElse(1.0));
    double assumed = Math.min(1, stored.table().statistics(column).distinct() / first.distinct());
    return Math.min(1, contained / assumed);
  }

  /**
   * An upper bound on the share of the ascending codes that the column has. The rows of one value
   * are all found or all missed, so the commonest value sets the size of the error.
   */
  private static double mostContained(long[] codes, SampledTable table, Column column) {
    SampledKeys keys = table.frequencies().sampledKeys(List.of(column));
    double found = 0;
    double commonest = 0;
    for (int first = 0, end = 0; first < codes.length; first = end) {
      while (end < codes.length && codes[end] == codes[first]) {
        end++;
      }
      commonest = Math.max(commonest, end - first);
      found += Arrays.binarySearch(keys.codes(), codes[first]) >= 0 ? end - first : 0;
    }
    // Even a key of one row is listed if that row is in the uniform sample or in the key sample.
    double unlisted =
        (1 - table.statistics().samplingRate())
            * (1 - (double) keys.completeBelow() / (double) Long.MAX_VALUE);
    return (found + TOLERANCE * Math.sqrt(found * commonest) + commonest)
        / (codes.length * (1 - unlisted));
  }
}
