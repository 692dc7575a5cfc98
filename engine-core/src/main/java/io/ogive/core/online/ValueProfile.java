package io.ogive.core.online;

import io.ogive.core.expression.Column;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What statistics say of the values of an aggregate's argument, in the units that users see, before
 * joins and groups divide or multiply the rows.
 *
 * @param ranges empty if nothing is known
 * @param rows those of all ranges
 * @param middle the median of the ranges' middles, which no far value can move
 * @param spread the standard deviation of normal values with the same quartiles
 * @param source null unless the values follow a stored column
 */
public record ValueProfile(
    List<Range> ranges, double rows, double middle, double spread, @Nullable Source source) {
  /** The distance between the quartiles of a normal distribution, in standard deviations. */
  private static final double NORMAL_QUARTILES = 1.35;

  public static final ValueProfile UNKNOWN = of(List.of());

  /** So many rows with values from low to high. */
  public record Range(double low, double high, double rows) {
    /** The part from floor to ceiling, if there is one. It keeps all the rows. */
    public Optional<Range> within(double floor, double ceiling) {
      Range part = new Range(Math.max(floor, low), Math.min(ceiling, high), rows);
      return part.low <= part.high ? Optional.of(part) : Optional.empty();
    }

    Range mapped(double factor, double offset) {
      double first = factor * low + offset;
      double second = factor * high + offset;
      return new Range(Math.min(first, second), Math.max(first, second), rows);
    }
  }

  /**
   * The values are {@code factor * column + offset}.
   *
   * @param known the column's span when the statistics were collected
   * @param floor the least of the column's values that the query's filters admit; likewise {@code
   *     ceiling}
   */
  public record Source(
      Column column, Range known, double floor, double ceiling, double factor, double offset) {}

  public static ValueProfile of(List<Range> ranges) {
    return of(ranges, null);
  }

  public static ValueProfile of(List<Range> ranges, @Nullable Source source) {
    double rows = ranges.stream().mapToDouble(Range::rows).sum();
    List<Range> sorted = ranges.stream().sorted(Comparator.comparingDouble(Range::low)).toList();
    double quartiles = valueAt(0.75 * rows, sorted) - valueAt(0.25 * rows, sorted);
    return new ValueProfile(
        ranges, rows, valueAt(rows / 2, sorted), quartiles / NORMAL_QUARTILES, source);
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
        ranges.stream().map(range -> range.mapped(factor, offset)).toList(),
        source == null
            ? null
            : new Source(
                source.column,
                source.known,
                source.floor,
                source.ceiling,
                factor * source.factor,
                factor * source.offset + offset));
  }

  /** With those values of its source that the statistics do not know, which a function finds. */
  public ValueProfile updated(Function<Source, List<Range>> newValues) {
    if (source == null) {
      return this;
    }
    Source from = source;
    Stream<Range> added =
        newValues.apply(from).stream()
            .flatMap(range -> range.within(from.floor, from.ceiling).stream())
            .map(range -> range.mapped(from.factor, from.offset));
    return of(Stream.concat(ranges.stream(), added).toList());
  }
}
