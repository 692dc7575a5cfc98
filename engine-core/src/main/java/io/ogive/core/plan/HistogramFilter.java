package io.ogive.core.plan;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Literal;
import io.ogive.core.histogram.Bucket;
import io.ogive.core.text.Details;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The values of a column that an input is expected to have most often. It is advice on what to keep
 * in memory: no result depends on its being right.
 *
 * @param entries hottest first, by rows per key. Each is one value, or a range of a type that is
 *     held in a long
 * @param inputRows the expected rows of the input, of which the entries have a part
 */
public record HistogramFilter(Column column, List<Bucket> entries, double inputRows) {
  /** As many as EXPLAIN can show without burying the rest of the plan. */
  private static final int ENTRIES_SHOWN = 3;

  /** The keys expected to pass. */
  public double keys() {
    return entries.stream().mapToDouble(Bucket::distinct).sum();
  }

  /** The share of the input's rows expected to pass, from 0 to 1. */
  public double coveredShare() {
    return Math.min(1, entries.stream().mapToDouble(Bucket::rows).sum() / Math.max(1, inputRows));
  }

  /** Adds the filter and its expected share to what EXPLAIN shows of an operator. */
  public Details describe(Details details) {
    return details
        .with("histogramFilter", this)
        .with("expectedCoverage", Math.round(coveredShare() * 1000) / 1000.0);
  }

  @Override
  public String toString() {
    String hottest =
        entries.stream().limit(ENTRIES_SHOWN).map(this::text).collect(Collectors.joining(", "));
    int others = entries.size() - ENTRIES_SHOWN;
    return column + " IN (" + hottest + (others > 0 ? " and " + others + " more)" : ")");
  }

  private String text(Bucket entry) {
    String low = new Literal(column.type(), entry.low()).toString();
    return entry.isPoint() ? low : low + " to " + new Literal(column.type(), entry.high());
  }
}
