package io.ogive.core.histogram;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A way to cut a distribution into buckets. */
public record HistogramKind(
    PartitionConstraint constraint, SortParameter sort, SourceParameter source) {
  public static final HistogramKind DEFAULT =
      new HistogramKind(PartitionConstraint.MAXDIFF, SortParameter.VALUE, SourceParameter.AREA);

  /** The histogram of some distinct values, in any order, with at most so many buckets. */
  public Histogram build(List<ValueCount> values, int buckets) {
    if (values.isEmpty()) {
      return new Histogram(this, List.of());
    }
    List<ValueCount> arranged = sort.arrange(values);
    List<Bucket> result = new ArrayList<>();
    int start = 0;
    for (int end : constraint.partition(source.measure(arranged), buckets)) {
      double rows = 0;
      for (ValueCount value : arranged.subList(start, end)) {
        rows += value.rows();
      }
      result.add(
          new Bucket(
              arranged.get(start).value(), arranged.get(end - 1).value(), rows, end - start));
      start = end;
    }
    return new Histogram(this, List.copyOf(result));
  }

  /** The kind as the literature writes it, such as {@code maxdiff(V,A)}. */
  @Override
  public String toString() {
    return "%s(%s,%s)"
        .formatted(
            constraint.name().toLowerCase(Locale.ROOT),
            sort.name().charAt(0),
            source.name().charAt(0));
  }
}
