package io.ogive.exec.join.sms;

import java.util.Arrays;

/** What is saved of all runs, for one group and one range of keys. Immutable. */
final class RunSums {
  private final int totals;

  /** By shape, then total. Runs of one shape weigh the same, so they are added up. */
  private final double[] sums;

  private final VarianceComponents spread;
  private final int evidence;

  /** For a group of which no run has a row. */
  RunSums(int totals) {
    this(totals, new double[0], VarianceComponents.none(totals), 0);
  }

  private RunSums(int totals, double[] sums, VarianceComponents spread, int evidence) {
    this.totals = totals;
    this.sums = sums;
    this.spread = spread;
    this.evidence = evidence;
  }

  /** These and the last of the runs. */
  RunSums plus(PairSums pairs, RunEstimator runs) {
    int contributors = pairs.evidence();
    if (contributors == 0) {
      return this;
    }
    RunShape run = runs.last();
    int first = runs.shapes().indexOf(run) * totals;
    double[] more = Arrays.copyOf(sums, Math.max(sums.length, first + totals));
    double[] added = pairs.sums();
    for (int total = 0; total < totals; total++) {
      more[first + total] += added[total];
    }
    double freedom = RunEstimator.freedom(run);
    return freedom == 0
        ? new RunSums(totals, more, spread, evidence)
        : new RunSums(
            totals, more, spread.plus(pairs.spread(run), freedom), evidence + contributors);
  }

  int totals() {
    return totals;
  }

  double sum(int spec, int total) {
    return spec * totals < sums.length ? sums[spec * totals + total] : 0;
  }

  /** The sum of the runs' spreads, each times its {@link RunEstimator#freedom}. */
  VarianceComponents spread() {
    return spread;
  }

  /** About how many independent observations the spread rests on. */
  int evidence() {
    return evidence;
  }
}
