package io.ogive.benchmarks.histogram;

import com.google.common.collect.ImmutableMap;
import io.ogive.benchmarks.harness.Report;
import io.ogive.core.histogram.Histogram;
import io.ogive.core.histogram.HistogramKind;
import io.ogive.core.histogram.SortParameter;
import io.ogive.core.histogram.ValueCount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Table 2 of Poosala, Ioannidis, Haas and Shekita (SIGMOD 1996), as far as the paper describes it.
 */
final class PaperExperiment {
  private static final int ROWS = 100_000;
  private static final int VALUES = 200;
  private static final int SAMPLE = 2000;
  private static final int RUNS = 10;

  /** The paper does not give the spreads' scale. This is the widest, and none is below 1. */
  private static final int WIDEST_SPREAD = 1000;

  /** Every kind gets this space, at four bytes a number. */
  private static final int BYTES = 160;

  private static final ImmutableMap<String, Double> PUBLISHED =
      ImmutableMap.<String, Double>builder()
          .put("trivial", 60.84)
          .put("equi_width", 14.01)
          .put("equi_depth", 10.92)
          .put("maxdiff(V,F)", 3.26)
          .put("maxdiff(V,A)", 0.77)
          .put("v_optimal(V,F)", 3.26)
          .put("v_optimal(V,A)", 0.77)
          .put("v_optimal(V,C)", 14.62)
          .put("v_optimal(F,F)", 13.40)
          .put("v_optimal(A,A)", 15.28)
          .put("compressed(V,F)", 3.45)
          .put("compressed(V,A)", 3.76)
          .put("spline(V,C)", 10.55)
          .put("v_optimal_end_biased(F,F)", 11.67)
          .put("v_optimal_end_biased(A,A)", 12.84)
          .buildOrThrow();

  private PaperExperiment() {}

  static void print() {
    Report report =
        new Report(
            "Kind",
            "Buckets",
            "Paper, %",
            "Of the table, %",
            "Of the result, %",
            "Of the result, unsampled, %");
    for (HistogramKind kind : HistogramKind.ALL) {
      int buckets = buckets(kind);
      double ofTable = 0;
      double sampled = 0;
      double whole = 0;
      for (int run = 0; run < RUNS; run++) {
        Random random = new Random(run);
        List<ValueCount> data = distribution(random);
        Histogram histogram = kind.build(sample(data, random), buckets);
        ofTable += error(histogram, data, truth -> ROWS);
        sampled += error(histogram, data, truth -> truth);
        whole += error(kind.build(data, buckets), data, truth -> truth);
      }
      Double published = PUBLISHED.get(kind.toString());
      report.row(
          kind,
          buckets,
          published == null ? "none" : String.format(Locale.ROOT, "%.2f", published),
          ofTable / RUNS,
          sampled / RUNS,
          whole / RUNS);
    }
  }

  /** A lone value takes two numbers, a range three, and a range that may overlap others four. */
  private static int buckets(HistogramKind kind) {
    return switch (kind.constraint()) {
      case TRIVIAL -> 1;
      case V_OPTIMAL_END_BIASED, HIGH_BIASED -> BYTES / (2 * Integer.BYTES);
      default -> BYTES / ((kind.sort() == SortParameter.VALUE ? 3 : 4) * Integer.BYTES);
    };
  }

  /** Zipf frequencies with z = 1, dealt at random to cusp_max spreads with z = 2. */
  private static List<ValueCount> distribution(Random random) {
    List<Integer> ranks = new ArrayList<>(IntStream.rangeClosed(1, VALUES).boxed().toList());
    Collections.shuffle(ranks, random);
    double harmonic = ranks.stream().mapToDouble(rank -> 1.0 / rank).sum();
    List<ValueCount> data = new ArrayList<>();
    long value = 0;
    for (int i = 0; i < VALUES; i++) {
      data.add(new ValueCount(value, ROWS / harmonic / ranks.get(i)));
      double fromEnd = Math.min(i + 1, VALUES - i);
      value += Math.max(1, Math.round(WIDEST_SPREAD / (fromEnd * fromEnd)));
    }
    return data;
  }

  private static List<ValueCount> sample(List<ValueCount> data, Random random) {
    double[] cumulative = data.stream().mapToDouble(ValueCount::rows).toArray();
    Arrays.parallelPrefix(cumulative, Double::sum);
    Map<Object, Double> rows = new HashMap<>();
    for (int drawn = 0; drawn < SAMPLE; drawn++) {
      int found = Arrays.binarySearch(cumulative, random.nextDouble(cumulative[VALUES - 1]));
      rows.merge(
          data.get(found < 0 ? -found - 1 : found).value(), (double) ROWS / SAMPLE, Double::sum);
    }
    return rows.entrySet().stream()
        .map(entry -> new ValueCount(entry.getKey(), entry.getValue()))
        .toList();
  }

  /**
   * The mean error, in percent, of X at most b for every integer b in the range of the data. The
   * paper's text takes it as a share of the table and its formula as one of the result, so the
   * caller gives the base.
   */
  private static double error(
      Histogram histogram, List<ValueCount> data, DoubleUnaryOperator base) {
    long last = (Long) data.get(VALUES - 1).value();
    double truth = 0;
    double sum = 0;
    int next = 0;
    for (long bound = 0; bound <= last; bound++) {
      if (data.get(next).value().equals(bound)) {
        truth += data.get(next++).rows();
      }
      sum += Math.abs(histogram.rowsBelow(bound, true) - truth) / base.applyAsDouble(truth);
    }
    return 100 * sum / (last + 1);
  }
}
