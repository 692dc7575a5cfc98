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
 */
public record ValueProfile(List<Range> ranges, double rows, double middle) {
  public static final ValueProfile UNKNOWN = of(List.of());

  /** So many rows with values from low to high. */
  public record Range(double low, double high, double rows) {}

  public static ValueProfile of(List<Range> ranges) {
    double rows = ranges.stream().mapToDouble(Range::rows).sum();
    double remaining = rows / 2;
    for (Range range : ranges.stream().sorted(Comparator.comparingDouble(Range::low)).toList()) {
      remaining -= range.rows();
      if (remaining <= 0) {
        return new ValueProfile(ranges, rows, range.low() / 2 + range.high() / 2);
      }
    }
    return new ValueProfile(ranges, rows, 0);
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
