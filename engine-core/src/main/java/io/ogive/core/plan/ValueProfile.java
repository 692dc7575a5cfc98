package io.ogive.core.plan;

import java.util.Comparator;
import java.util.List;

/**
 * What statistics say of the values of an aggregate's argument, in the units that users see, before
 * joins and groups divide or multiply the rows.
 *
 * @param ranges empty if nothing is known
 */
public record ValueProfile(List<Range> ranges) {
  public static final ValueProfile UNKNOWN = new ValueProfile(List.of());

  /** So many rows with values from low to high. */
  public record Range(double low, double high, double rows) {}

  public double rows() {
    return ranges.stream().mapToDouble(Range::rows).sum();
  }

  /** The median of the ranges' middles, which no far value can move; 0 if nothing is known. */
  public double middle() {
    double remaining = rows() / 2;
    for (Range range : ranges.stream().sorted(Comparator.comparingDouble(Range::low)).toList()) {
      remaining -= range.rows();
      if (remaining <= 0) {
        return range.low() / 2 + range.high() / 2;
      }
    }
    return 0;
  }

  /** The greatest distance of a value from the middle. */
  public double reach() {
    double middle = middle();
    return ranges.stream()
        .mapToDouble(range -> Math.max(range.high() - middle, middle - range.low()))
        .max()
        .orElse(0);
  }

  /** The profile of {@code factor * value + offset}. */
  public ValueProfile mapped(double factor, double offset) {
    return new ValueProfile(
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
