package io.ogive.optimizer.estimate;

import io.ogive.core.expression.Column;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;

/**
 * How many rows the groups of a GROUP BY have.
 *
 * @param shares for each size, the share of the groups that have it
 */
record GroupSizes(NavigableMap<Long, Double> shares) {
  /** With this many whole groups in the key sample, they stand for all but the largest groups. */
  private static final int FEWEST_WHOLE_GROUPS = 50;

  /** A mean size further off than this shows growth or a condition that the frequencies miss. */
  private static final double TOLERANCE = 1.25;

  /** Empty unless the keys are columns of one sampled table. */
  static Optional<GroupSizes> of(RelationEstimate input, List<Column> keys, double groups) {
    Map<Column, Column> part = input.inOneTable(keys);
    if (groups == 0 || !part.keySet().containsAll(keys)) {
      return Optional.empty();
    }
    List<Column> key =
        part.values().stream()
            .distinct()
            .sorted(Comparator.comparingDouble(column -> -input.storedDistinct(column)))
            .toList();
    return input
        .frequencies(key, List.of())
        .filter(frequencies -> frequencies.groups() > 0)
        .map(frequencies -> of(frequencies, input.rows() / groups));
  }

  private static GroupSizes of(KeyFrequencies keys, double meanSize) {
    double ratio = meanSize * keys.groups() / keys.totalRows();
    double scale = ratio > TOLERANCE || ratio < 1 / TOLERANCE ? ratio : 1;
    NavigableMap<Long, Double> all = new TreeMap<>();
    NavigableMap<Long, Double> whole = new TreeMap<>();
    for (int key = 0; key < keys.codes().length; key++) {
      add(all, scale * keys.rows()[key], keys.presence()[key], 1);
      if (keys.codes()[key] < keys.completeBelow()) {
        add(whole, scale * keys.rows()[key], keys.presence()[key], 1);
      }
    }
    add(all, scale * keys.rest().rows(), keys.rest().presence(), keys.rest().keys());
    add(all, scale * keys.nullRows(), Math.min(1, keys.nullRows()), 1);
    double wholeGroups = sum(whole);
    if (wholeGroups >= FEWEST_WHOLE_GROUPS && keys.rest().keys() > 0) {
      // The sizes of other small groups are only averages, which would hide their spread.
      Map<Long, Double> small = all.headMap(whole.lastKey(), true);
      double weight = sum(small) / wholeGroups;
      small.clear();
      whole.forEach((size, count) -> all.put(size, count * weight));
    }
    double total = sum(all);
    all.replaceAll((size, count) -> count / total);
    return new GroupSizes(all);
  }

  private static void add(Map<Long, Double> sizes, double rows, double presence, double keys) {
    if (presence * keys > 0) {
      sizes.merge(Math.max(1, Math.round(rows / presence)), presence * keys, Double::sum);
    }
  }

  private static double sum(Map<Long, Double> sizes) {
    return sizes.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  /** The mean over the groups of a function of their size. */
  double mean(LongToDoubleFunction ofSize) {
    return shares.entrySet().stream()
        .mapToDouble(entry -> entry.getValue() * ofSize.applyAsDouble(entry.getKey()))
        .sum();
  }
}
