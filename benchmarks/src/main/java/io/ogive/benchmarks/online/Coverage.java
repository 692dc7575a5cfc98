package io.ogive.benchmarks.online;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * What many runs of a query showed at one point of progress. Each figure is that of the aggregate
 * that did worst, with its groups pooled.
 *
 * @param covered the share of intervals that held the truth, or NaN if there were none
 * @param bounded the share of estimates that had an interval
 * @param width how many times wider the intervals were than the estimates' spread calls for
 */
public record Coverage(double progress, double covered, double bounded, double width) {
  /** Takes, for each aggregate, the tallies of its groups. */
  static Coverage of(double progress, List<List<Tally>> aggregates, int seeds) {
    DoubleSummaryStatistics covered = new DoubleSummaryStatistics();
    DoubleSummaryStatistics bounded = new DoubleSummaryStatistics();
    DoubleSummaryStatistics width = new DoubleSummaryStatistics();
    for (List<Tally> groups : aggregates) {
      double intervals = groups.stream().mapToInt(Tally::bounded).sum();
      bounded.accept(intervals / seeds / groups.size());
      // A share of a few intervals is mostly chance.
      if (intervals >= seeds / 10.0) {
        covered.accept(groups.stream().mapToInt(Tally::covering).sum() / intervals);
        groups.stream()
            .mapToDouble(Tally::width)
            .filter(Double::isFinite)
            .average()
            .ifPresent(width);
      }
    }
    return new Coverage(
        progress,
        covered.getCount() == 0 ? Double.NaN : covered.getMin(),
        bounded.getMin(),
        width.getCount() == 0 ? Double.NaN : width.getMax());
  }
}
