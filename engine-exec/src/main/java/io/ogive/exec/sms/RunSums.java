package io.ogive.exec.sms;

import java.util.Arrays;

/** What is saved of all runs, for one group and one range of keys. Immutable. */
final class RunSums {
  private final int totals;

  /** By shape, then total. Runs of one shape weigh the same, so they are added up. */
  private final double[] sums;

  private final Spread spread;
  private final int evidence;

  /** For a group of which no run has a row. */
  RunSums(int totals) {
    this(totals, new double[0], Spread.none(totals), 0);
  }

  private RunSums(int totals, double[] sums, Spread spread, int evidence) {
    this.totals = totals;
    this.sums = sums;
    this.spread = spread;
    this.evidence = evidence;
  }

  /** These and the last of the runs. */
  RunSums plus(PairSums pairs, Runs runs) {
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
    double freedom = Runs.freedom(run);
    return freedom == 0
        ? new RunSums(totals, more, spread, evidence)
        : new RunSums(
            totals, more, spread.plus(pairs.spread(run), freedom), evidence + contributors);
  }

  int totals() {
    return totals;
  }

  double sum(int shape, int total) {
    return shape * totals < sums.length ? sums[shape * totals + total] : 0;
  }

  /** The sum of the runs' spreads, each times its {@link Runs#freedom}. */
  Spread spread() {
    return spread;
  }

  /** About how many independent observations the spread rests on. */
  int evidence() {
    return evidence;
  }
}
