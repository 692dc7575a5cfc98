package io.ogive.exec.sms;

import static com.google.common.base.Preconditions.checkState;

import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.sample.Centres;
import io.ogive.exec.sample.SampledGroups;
import io.ogive.exec.sample.Sampler;
import io.ogive.exec.sample.Statistic;
import io.ogive.exec.sample.Terms;
import io.ogive.exec.sample.Totals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Drives an {@link SmsJoinStage}, and estimates the totals of its result. */
public final class SmsSampler implements Sampler {
  /** Sorting and merging each handle every row once. */
  private static final double SORT_SHARE = 0.5;

  /** With many groups, fewer bundles and checkpoints are kept, but never fewer than this. */
  private static final int LEAST_RESOLUTION = 4;

  /** The sums are meant to take at most this share of the memory; the runs need the rest. */
  private static final double SUMS_SHARE = 0.125;

  private final SmsJoinStage join;
  private final Stage rows;
  private final SampledGroups groups;
  private final List<Statistic> statistics;
  private final Terms terms;
  private final int resolution;
  private final int rangesPerCheckpoint;

  /** By group, then aggregate. */
  private final List<AggregateSums> sums = new ArrayList<>();

  private final int[] groupOfRow = new int[Batch.MAX_ROWS];
  private final int[] cellOfRow = new int[Batch.MAX_ROWS];
  private Runs runs;
  private int mergedRanges;
  private double shortfall;

  /** Once a run is left out for its size, the others are no fair sample and give no bounds. */
  private boolean biased;

  /** The rows are those of the join, through any projections. Closing the sampler closes them. */
  public SmsSampler(
      SmsJoinStage join,
      Stage rows,
      SampledGroups groups,
      double expectedGroups,
      OperatorContext context) {
    this.join = join;
    this.rows = rows;
    this.groups = groups;
    this.statistics = groups.statistics();
    this.terms = groups.newTerms(new Centres(statistics.size()));
    this.runs = new Runs(join.inputs());
    double affordable = SUMS_SHARE * context.memory().allowance() / expectedGroups;
    int finest = Checkpoints.RANGES;
    while (finest > LEAST_RESOLUTION && bytesPerGroup(finest) > affordable) {
      finest /= 2;
    }
    this.resolution = finest;
    this.rangesPerCheckpoint = Checkpoints.RANGES / resolution;
    groups.reservePerGroup(bytesPerGroup(resolution));
  }

  private long bytesPerGroup(int at) {
    return statistics.stream().mapToLong(each -> AggregateSums.bytes(at, each.totals())).sum();
  }

  @Override
  public boolean advance(double target) {
    if (join.shareRead() < 1) {
      sort(target / SORT_SHARE);
    } else {
      mergeRange();
    }
    while (join.shareRead() == 1
        && mergedRanges < Checkpoints.RANGES
        && progress() + (1 - SORT_SHARE) / Checkpoints.RANGES <= target) {
      mergeRange();
    }
    if (mergedRanges == Checkpoints.RANGES) {
      checkState(!rows.nextPhase(), "a phase was left unread");
      return false;
    }
    shortfall = join.shortfall(checkpoint() * rangesPerCheckpoint);
    return true;
  }

  private void sort(double share) {
    do {
      if (join.read(share)) {
        endRun();
      }
    } while (join.canReadWithin(share));
    if (join.run().pairs() > 0) {
      join.offerRipple();
      take(this::addSampled);
    }
  }

  private void endRun() {
    biased |= join.overflowed();
    boolean counts = !join.overflowed() && join.run().pairs() > 0;
    if (counts) {
      runs = runs.plus(join.run());
    }
    sums.forEach(each -> each.run().clear());
    join.endRun(
        range -> {
          take(this::addSampled);
          if (counts && range % rangesPerCheckpoint == 0) {
            sums.forEach(each -> each.save(range / rangesPerCheckpoint, runs));
          }
        });
    sums.forEach(each -> each.run().clear());
  }

  private void mergeRange() {
    join.offerMerged(mergedRanges++);
    take(groups.exact(0).andThen(this::addMerged));
    if (mergedRanges % rangesPerCheckpoint == 0) {
      sums.forEach(AggregateSums::passCheckpoint);
    }
  }

  private void take(Consumer<Batch> sink) {
    checkState(rows.nextPhase(), "no phase was offered");
    try (Operator source = rows.newWorker(0)) {
      source.open();
      for (Batch batch = source.next(); batch != null; batch = source.next()) {
        sink.accept(batch);
      }
    }
  }

  private void addSampled(Batch batch) {
    double[][][] values = termsOf(batch);
    join.cells(resolution, cellOfRow);
    for (int aggregate = 0; aggregate < values.length; aggregate++) {
      for (int total = 0; total < values[aggregate].length; total++) {
        double[] column = values[aggregate][total];
        for (int row = 0; row < batch.size(); row++) {
          sumsOf(groupOfRow[row], aggregate).run().add(cellOfRow[row], total, column[row]);
        }
      }
    }
  }

  private void addMerged(Batch batch) {
    double[][][] values = termsOf(batch);
    for (int from = 0, to; from < batch.size(); from = to) {
      to = from + 1;
      while (to < batch.size() && groupOfRow[to] == groupOfRow[from]) {
        to++;
      }
      for (int aggregate = 0; aggregate < values.length; aggregate++) {
        AggregateSums own = sumsOf(groupOfRow[from], aggregate);
        for (int total = 0; total < values[aggregate].length; total++) {
          own.addMerged(total, sum(values[aggregate][total], from, to));
        }
      }
    }
  }

  private static double sum(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum;
  }

  /** Also numbers the rows' groups, and makes room for the new ones. */
  private double[][][] termsOf(Batch batch) {
    groups.number(batch, groupOfRow);
    int last = 0;
    for (int row = 0; row < batch.size(); row++) {
      last = Math.max(last, groupOfRow[row]);
    }
    while (sums.size() < (last + 1) * statistics.size()) {
      statistics.forEach(each -> sums.add(new AggregateSums(resolution, each.totals())));
    }
    return terms.of(batch, groupOfRow);
  }

  private AggregateSums sumsOf(int group, int aggregate) {
    return sums.get(group * statistics.size() + aggregate);
  }

  private int checkpoint() {
    return mergedRanges / rangesPerCheckpoint;
  }

  @Override
  public double progress() {
    return SORT_SHARE * join.shareRead() + (1 - SORT_SHARE) * mergedRanges / Checkpoints.RANGES;
  }

  @Override
  public @Nullable Totals totals(int group, int aggregate) {
    if (group * statistics.size() >= sums.size()) {
      return null;
    }
    AggregateSums own = sumsOf(group, aggregate);
    Runs all = runs;
    RunSums remainder = own.saved(checkpoint());
    if (join.run().pairs() > 0) {
      all = runs.plus(join.run());
      remainder = remainder.plus(own.run(), all);
    }
    // The best weights depend on the aggregate's gradient, for which a rough estimate will do.
    double[] even = all.factors(remainder.spread(), new double[remainder.totals()]);
    double[] gradient =
        statistics.get(aggregate).gradient(own.plusMerged(all.totals(remainder, even)));
    Spread spread = remainder.spread().feasible(gradient, join.inputs());
    double[] factors = all.factors(spread, gradient);
    double[] estimates = all.totals(remainder, factors);
    double[][] covariance = widened(all.covariance(spread, factors), estimates);
    double merged = (double) checkpoint() / resolution;
    int evidence = biased ? 0 : remainder.evidence();
    // The evidence counts both sides' bundles, and the variance rests on each side alone.
    double freedom = Math.max(1, evidence / 2.0);
    double seen = merged + (1 - merged) * all.joinedShare();
    return new Totals(own.plusMerged(estimates), covariance, evidence, freedom, seen, weights -> 0);
  }

  /**
   * Adds as a variance whatever part of the frequent keys' shortfall the standard error does not
   * cover. Nothing is known of the values missed, so each total gets its own, with no covariance.
   */
  private double[][] widened(double[] covariance, double[] estimates) {
    int totals = estimates.length;
    double[][] matrix = new double[totals][];
    for (int total = 0; total < totals; total++) {
      matrix[total] = Arrays.copyOfRange(covariance, total * totals, (total + 1) * totals);
      double error = Math.sqrt(Math.max(0, matrix[total][total]));
      double uncovered = Math.max(0, shortfall * Math.abs(estimates[total]) - error);
      matrix[total][total] += uncovered * uncovered;
    }
    return matrix;
  }

  @Override
  public void close() {
    sums.clear();
    rows.close();
  }
}
