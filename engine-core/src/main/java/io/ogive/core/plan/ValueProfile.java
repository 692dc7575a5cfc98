package io.ogive.core.plan;

import java.util.Comparator;
import java.util.List;

/**
 * What statistics say of the values of an aggregate's argument, in the units that users see, before
 * joins and groups divide or multiply the rows.
 *
 * @param ranges empty if nothing is known
 * @param rows those of all ranges
 * @param middle the median of the ranges' middles, which no far value can move
 * @param spread the standard deviation of normal values with the same quartiles
 */
public record ValueProfile(List<Range> ranges, double rows, double middle, double spread) {
  /** The distance between the quartiles of a normal distribution, in standard deviations. */
  private static final double NORMAL_QUARTILES = 1.35;

  public static final ValueProfile UNKNOWN = of(List.of());

  /** So many rows with values from low to high. */
  public record Range(double low, double high, double rows) {}

  public static ValueProfile of(List<Range> ranges) {
    double rows = ranges.stream().mapToDouble(Range::rows).sum();
    List<Range> sorted = ranges.stream().sorted(Comparator.comparingDouble(Range::low)).toList();
    double quartiles = valueAt(0.75 * rows, sorted) - valueAt(0.25 * rows, sorted);
    return new ValueProfile(ranges, rows, valueAt(rows / 2, sorted), quartiles / NORMAL_QUARTILES);
  }

  private static double valueAt(double rank, List<Range> sorted) {
    double remaining = rank;
    for (Range range : sorted) {
      remaining -= range.rows();
      if (remaining <= 0) {
        return range.low() / 2 + range.high() / 2;
      }
    }
    return 0;
  }

  /** The greatest distance of a value from the middle. */
  public double reach() {
    return ranges.stream()
        .mapToDouble(range -> Math.max(range.high() - middle, middle - range.low()))
        .max()
        .orElse(0);
  }

  /** The profile of {@code factor * value + offset}. */
  public ValueProfile mapped(double factor, double offset) {
    return of(
        ranges.stream()
            .map(
                range -> {
                  double first = factor * range.low() + offset;
                  double second = factor * range.high() + offset;
                  return new Range(Math.min(first, second), Math.max(first, second), range.rows());
                })
            .toList());
  }
}
