package io.ogive.core.histogram;

import static io.ogive.core.histogram.PartitionConstraint.COMPRESSED;
import static io.ogive.core.histogram.PartitionConstraint.EQUI_SUM;
import static io.ogive.core.histogram.PartitionConstraint.HIGH_BIASED;
import static io.ogive.core.histogram.PartitionConstraint.MAXDIFF;
import static io.ogive.core.histogram.PartitionConstraint.SPLINE;
import static io.ogive.core.histogram.PartitionConstraint.TRIVIAL;
import static io.ogive.core.histogram.PartitionConstraint.V_OPTIMAL;
import static io.ogive.core.histogram.PartitionConstraint.V_OPTIMAL_END_BIASED;
import static io.ogive.core.histogram.SortParameter.VALUE;
import static io.ogive.core.histogram.SourceParameter.AREA;
import static io.ogive.core.histogram.SourceParameter.CUMULATIVE;
import static io.ogive.core.histogram.SourceParameter.FREQUENCY;
import static io.ogive.core.histogram.SourceParameter.SPREAD;

import com.google.common.collect.ImmutableList;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A way to cut a distribution into buckets. */
public record HistogramKind(
    PartitionConstraint constraint, SortParameter sort, SourceParameter source) {
  /** For the values of a column that are not frequent, unless they are text. */
  public static final HistogramKind DEFAULT = new HistogramKind(MAXDIFF, VALUE, AREA);

  /** The combinations that ANALYZE offers. */
  public static final ImmutableList<HistogramKind> ALL =
      ImmutableList.of(
          new HistogramKind(TRIVIAL, VALUE, FREQUENCY),
          new HistogramKind(EQUI_SUM, VALUE, SPREAD),
          new HistogramKind(EQUI_SUM, VALUE, FREQUENCY),
          new HistogramKind(MAXDIFF, VALUE, FREQUENCY),
          new HistogramKind(MAXDIFF, VALUE, AREA),
          new HistogramKind(V_OPTIMAL, VALUE, FREQUENCY),
          new HistogramKind(V_OPTIMAL, VALUE, AREA),
          new HistogramKind(V_OPTIMAL, VALUE, CUMULATIVE),
          new HistogramKind(V_OPTIMAL, SortParameter.FREQUENCY, FREQUENCY),
          new HistogramKind(V_OPTIMAL, SortParameter.AREA, AREA),
          new HistogramKind(COMPRESSED, VALUE, FREQUENCY),
          new HistogramKind(COMPRESSED, VALUE, AREA),
          new HistogramKind(SPLINE, VALUE, CUMULATIVE),
          new HistogramKind(V_OPTIMAL_END_BIASED, SortParameter.FREQUENCY, FREQUENCY),
          new HistogramKind(V_OPTIMAL_END_BIASED, SortParameter.AREA, AREA),
          new HistogramKind(HIGH_BIASED, SortParameter.FREQUENCY, FREQUENCY));

  /**
   * The kind for a column's infrequent values. Distances between texts say too little for areas.
   */
  public static HistogramKind defaultFor(Type type) {
    return !type.layout().isFixed() ? new HistogramKind(EQUI_SUM, VALUE, FREQUENCY) : DEFAULT;
  }

  /** The kind with this name, whatever its case, spaces, hyphens and underscores. */
  public static HistogramKind named(String name) {
    String wanted = key(name).replace("splinebased", "spline");
    return ALL.stream()
        .filter(kind -> key(kind.toString()).equals(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new OgiveException(
                    ErrorCode.INVALID_ARGUMENT,
                    "unknown histogram kind \""
                        + name
                        + "\"; the kinds are default, "
                        + ALL.stream()
                            .map(HistogramKind::toString)
                            .collect(Collectors.joining(", "))));
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
  }

  /** Whether no bucket's range can reach into another's. */
  boolean isDisjoint() {
    return sort == VALUE && constraint != COMPRESSED;
  }

  /** The histogram of some distinct values, in any order, with at most so many buckets. */
  public Histogram build(List<ValueCount> values, int buckets) {
    return build(values, buckets, value -> 1);
  }

  /** The same for a sample, in which a value may stand for several distinct ones. */
  public Histogram build(List<ValueCount> values, int buckets, ToDoubleFunction<Object> standsFor) {
    if (values.isEmpty()) {
      return new Histogram(this, List.of());
    }
    List<ValueCount> ascending = new ArrayList<>(values);
    ascending.sort((left, right) -> Values.compare(left.value(), right.value()));
    int[] numbers = bucketNumbers(ascending, buckets);
    Map<Integer, Bucket> result = new LinkedHashMap<>();
    for (int start = 0, end = 0; start < numbers.length; start = end) {
      double rows = 0;
      double distinct = 0;
      for (; end < numbers.length && numbers[end] == numbers[start]; end++) {
        rows += ascending.get(end).rows();
        distinct += standsFor.applyAsDouble(ascending.get(end).value());
      }
      result.merge(
          numbers[start],
          new Bucket(ascending.get(start).value(), ascending.get(end - 1).value(), rows, distinct),
          (lower, next) ->
              new Bucket(
                  lower.low(),
                  next.high(),
                  lower.rows() + next.rows(),
                  lower.distinct() + next.distinct()));
    }
    return new Histogram(this, List.copyOf(result.values()));
  }

  private int[] bucketNumbers(List<ValueCount> ascending, int buckets) {
    double[] frequencies = ascending.stream().mapToDouble(ValueCount::rows).toArray();
    double[] spreads = spreads(ascending);
    double[] measures = source.measure(frequencies, spreads);
    int[] order = sort.arrange(frequencies, spreads);
    int[] arranged =
        constraint.partition(
            Arrays.stream(order).mapToDouble(at -> measures[at]).toArray(),
            Arrays.stream(order).mapToDouble(at -> spreads[at]).toArray(),
            buckets);
    int[] numbers = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      numbers[order[i]] = arranged[i];
    }
    return numbers;
  }

  private static double[] spreads(List<ValueCount> ascending) {
    int last = ascending.size() - 1;
    Axis axis = Axis.between(ascending.get(0).value(), ascending.get(last).value());
    double[] spreads = new double[last + 1];
    for (int i = 0; i < last; i++) {
      spreads[i] = axis.distance(ascending.get(i).value(), ascending.get(i + 1).value());
    }
    // The last value has no next, and takes the spread of the one before it.
    spreads[last] = last == 0 ? 1 : spreads[last - 1];
    return spreads;
  }

  /** The kind as the literature writes it, such as {@code maxdiff(V,A)}. */
  @Override
  public String toString() {
    String rule = constraint.name().toLowerCase(Locale.ROOT);
    return switch (constraint) {
      case TRIVIAL, HIGH_BIASED -> rule;
      case EQUI_SUM -> source == SPREAD ? "equi_width" : "equi_depth";
      default -> rule + "(" + sort.name().charAt(0) + "," + source.name().charAt(0) + ")";
    };
  }
}
