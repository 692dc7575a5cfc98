package io.ogive.exec.join.sms;

import static com.google.common.base.Preconditions.checkState;

import io.ogive.core.online.ValueProfile;
import io.ogive.core.vector.Batch;
import io.ogive.exec.online.sample.EstimableAggregate;
import io.ogive.exec.online.sample.EstimatedTotals;
import io.ogive.exec.online.sample.RowTerms;
import io.ogive.exec.online.sample.SampledGroups;
import io.ogive.exec.online.sample.Sampler;
import io.ogive.exec.online.sample.VarianceCentres;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.scan.SampleScanStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
  private final List<EstimableAggregate> statistics;
  private final OperatorContext context;
  private final VarianceCentres centres;
  private final RowTerms terms;
  private final List<MergedSums> workers = new ArrayList<>();
  private final int resolution;
  private final int rangesPerCheckpoint;

  /** By group, then aggregate. */
  private final List<AggregateSums> sums = new ArrayList<>();

  private final int[] groupOfRow = new int[Batch.MAX_ROWS];
  private final int[] cellOfRow = new int[Batch.MAX_ROWS];
  private RunEstimator runs;
  private int mergedRanges;
  private FrequentKeyImbalance imbalance = FrequentKeyImbalance.NONE;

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
    this.context = context;
    this.centres = new VarianceCentres(statistics.size());
    this.terms = groups.newTerms(centres);
    this.runs = new RunEstimator(join.inputs());
    double affordable = SUMS_SHARE * context.memory().allowance() / expectedGroups;
    int finest = Sections.RANGES;
    while (finest > LEAST_RESOLUTION && bytesPerGroup(finest) > affordable) {
      finest /= 2;
    }
    this.resolution = finest;
    this.rangesPerCheckpoint = Sections.RANGES / resolution;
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
        && mergedRanges < Sections.RANGES
        && progress() + (1 - SORT_SHARE) / Sections.RANGES <= target) {
      mergeRange();
    }
    if (mergedRanges == Sections.RANGES) {
      checkState(!rows.nextPhase(), "a phase was left unread");
      return false;
    }
    imbalance = join.imbalance(checkpoint() * rangesPerCheckpoint);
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
      takeSampled();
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
          takeSampled();
          if (counts && range % rangesPerCheckpoint == 0) {
            sums.forEach(each -> each.save(range / rangesPerCheckpoint, runs));
          }
        });
    sums.forEach(each -> each.run().clear());
  }

  private void mergeRange() {
    join.offerMerged(mergedRanges++);
    checkState(rows.nextPhase(), "no phase was offered");
    List<Operator> sources = context.newWorkers(rows);
    while (workers.size() < sources.size()) {
      workers.add(new MergedSums(groups, centres, workers.size()));
    }
    context.inParallel(sources.size(), worker -> sources.get(worker).drainTo(workers.get(worker)));
    for (MergedSums worker : workers) {
      makeRoom(worker.groups());
      worker.moveTo(sums);
    }
    if (mergedRanges % rangesPerCheckpoint == 0) {
      sums.forEach(AggregateSums::passCheckpoint);
    }
  }

  private void takeSampled() {
    checkState(rows.nextPhase(), "no phase was offered");
    rows.newWorker(0).drainTo(this::addSampled);
  }

  private void addSampled(Batch batch) {
    groups.number(batch, groupOfRow);
    makeRoom(Arrays.stream(groupOfRow, 0, batch.size()).max().orElse(0) + 1);
    double[][][] values = terms.of(batch, groupOfRow);
    join.cells(resolution, cellOfRow);
    for (int aggregate = 0; aggregate < values.length; aggregate++) {
      for (int row = 0; row < batch.size(); row++) {
        sumsOf(groupOfRow[row], aggregate).addSampled(cellOfRow[row], values[aggregate], row);
      }
    }
  }

  private void makeRoom(int groupCount) {
    while (sums.size() < groupCount * statistics.size()) {
      statistics.forEach(each -> sums.add(new AggregateSums(resolution, each.totals())));
    }
  }

  private AggregateSums sumsOf(int group, int aggregate) {
    return sums.get(group * statistics.size() + aggregate);
  }

  private int checkpoint() {
    return mergedRanges / rangesPerCheckpoint;
  }

  @Override
  public double progress() {
    return SORT_SHARE * join.shareRead() + (1 - SORT_SHARE) * mergedRanges / Sections.RANGES;
  }

  @Override
  public @Nullable EstimatedTotals totals(int group, int aggregate) {
    if (group * statistics.size() >= sums.size()) {
      return null;
    }
    AggregateSums own = sumsOf(group, aggregate);
    RunEstimator all = runs;
    RunSums remainder = own.saved(checkpoint());
    if (join.run().pairs() > 0) {
      all = runs.plus(join.run());
      remainder = remainder.plus(own.run(), all);
    }
    // The best weights depend on the aggregate's gradient, for which a rough estimate will do.
    double[] even = all.factors(remainder.spread(), new double[remainder.totals()]);
    double[] gradient =
        statistics.get(aggregate).gradient(own.plusMerged(all.totals(remainder, even)));
    VarianceComponents spread = remainder.spread().feasible(gradient, join.inputs());
    double[] factors = all.factors(spread, gradient);
    double[] estimates = all.totals(remainder, factors);
    double[] sampled = all.covariance(spread, factors);
    double[][] covariance = imbalance.widen(sampled, estimates, own);
    double merged = (double) checkpoint() / resolution;
    int evidence = biased ? 0 : remainder.evidence();
    // The evidence counts both sides' bundles, and the variance rests on each side alone.
    double freedom = Math.max(1, evidence / 2.0);
    double seen = merged + (1 - merged) * all.joinedShare();
    EstimableAggregate statistic = statistics.get(aggregate);
    double skewness =
        statistic.isTotal() ? skewness(estimates[statistic.totals() - 1], sampled) : 0;
    return new EstimatedTotals(
        own.plusMerged(estimates),
        covariance,
        evidence,
        freedom,
        seen,
        imbalance.lumps(),
        weights -> skewness);
  }

  /**
   * The skewness of a gamma distribution with the mean and variance of the last total. No third
   * moments are saved, but a sum of a few large terms of one sign leans about so far. A sum whose
   * terms cancel would seem to lean without limit, so it stops at the exponential distribution's.
   */
  private static double skewness(double estimate, double[] covariance) {
    double error = Math.sqrt(Math.max(0, covariance[covariance.length - 1]));
    return estimate == 0 ? 0 : Math.copySign(2 * Math.min(1, error / Math.abs(estimate)), estimate);
  }

  @Override
  public boolean isClustered() {
    return join.scans().anyMatch(SampleScanStage::isClustered);
  }

  @Override
  public List<ValueProfile.Range> newExtremes(ValueProfile.Source source) {
    return join.scans().flatMap(scan -> scan.newExtremes(source).stream()).toList();
  }

  @Override
  public void close() {
    sums.clear();
    rows.close();
  }
}
