package io.ogive.exec.sms;

import io.ogive.core.plan.JoinKey;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.SmsJoin;
import io.ogive.core.vector.Batch;
import io.ogive.exec.join.JoinShape;
import io.ogive.exec.join.PairGatherer;
import io.ogive.exec.join.PairTests;
import io.ogive.exec.join.Pairs;
import io.ogive.exec.merge.MergeOperator;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.sample.SampledInput;
import io.ogive.exec.sort.RunSorter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Moves the rows of an {@link SmsJoin}. Its sampler says what comes next, and the phase that it
 * then takes through the projections above has those pairs: some of a run's, or those of a merged
 * range.
 */
public final class SmsJoinStage implements Stage {
  private static final Batch NO_ROWS = new Batch(List.of(), 0);

  private final JoinShape shape;
  private final OperatorContext context;
  private final Side left;
  private final Side right;
  private final RunShape inputs;
  private final RunLengths lengths;
  private final FrequentKeys frequentKeys;
  private final Pairs pairs = new Pairs();
  private final List<RangeReader> readers = new ArrayList<>();
  private final PairTests tests;
  private final PairGatherer output;
  private Ripple ripple = new Ripple();
  private long ripplePairs;
  private @Nullable Operator phase;

  /** Takes over both inputs. */
  public SmsJoinStage(
      PlanNode node,
      SmsJoin join,
      SampledInput leftInput,
      SampledInput rightInput,
      OperatorContext context) {
    this.shape = HashedShape.of(node, join);
    this.context = context;
    List<JoinKey> keys = join.keys();
    this.left =
        new Side(leftInput, node.input(0).outputs(), keys, JoinKey::left, shape.left(), context);
    this.right =
        new Side(rightInput, node.input(1).outputs(), keys, JoinKey::right, shape.right(), context);
    this.inputs = new RunShape(left.blocks(), right.blocks());
    this.lengths = new RunLengths(Math.max(inputs.left(), inputs.right()));
    this.frequentKeys = new FrequentKeys(join.frequentKeys());
    this.tests = new PairTests(shape, NO_ROWS, context);
    this.output = new PairGatherer(shape.outputs(), shape, NO_ROWS);
  }

  RunShape inputs() {
    return inputs;
  }

  /** The share of the blocks that has been read. */
  double shareRead() {
    return lengths.share();
  }

  boolean canReadWithin(double share) {
    return lengths.isBefore(share);
  }

  /** Reads some blocks of both inputs, towards a share of all, and says whether the run is full. */
  boolean read(double share) {
    lengths.step(share, runBytes(), allowance());
    onBothSides(side -> side.readUpTo(lengths.due(side.blocks())));
    return overflowed() || lengths.isFull(runBytes(), allowance());
  }

  private long runBytes() {
    return left.rows().bytes() + right.rows().bytes();
  }

  private long allowance() {
    return Math.min(RunSorter.MOST_RUN_BYTES, context.memory().allowance());
  }

  private void onBothSides(Consumer<Side> work) {
    context.forEachTask(2, side -> work.accept(side == 0 ? left : right));
  }

  /** The run that is in memory. */
  RunShape run() {
    return new RunShape(left.blocksInRun(), right.blocksInRun());
  }

  /** Whether part of the run had to go to disk, so that it cannot be joined. */
  boolean overflowed() {
    return left.overflowed() || right.overflowed();
  }

  /** Offers the run's pairs that no earlier ripple has. */
  void offerRipple() {
    ripple.extend(left.rows().view(), right.rows().view());
    offer(ripple::next, count -> ripplePairs += count);
  }

  /**
   * Sorts the run and writes it to disk. Then, unless it overflowed, it offers all its pairs: the
   * reader is told of each range in turn, from the last to the first, and takes its phase.
   */
  void endRun(IntConsumer reader) {
    ripple = new Ripple();
    ripplePairs = 0;
    SortedHashes[] sorted = new SortedHashes[2];
    context.forEachTask(2, side -> sorted[side] = (side == 0 ? left : right).write());
    if (!overflowed()) {
      frequentKeys.addRun(sorted[0], sorted[1], run().pairs() / Math.max(1, inputs.pairs()));
      ReverseJoin join = new ReverseJoin(sorted[0], sorted[1]);
      for (int done = 0; done < Checkpoints.RANGES; done++) {
        int range = join.previousRange();
        offer(join::next, count -> frequentKeys.addPairs(range, count));
        reader.accept(range);
      }
    }
    // Neither may keep the rows of a run whose memory is given back.
    tests.against(NO_ROWS);
    output.against(NO_ROWS);
    lengths.endRun(runBytes());
    left.endRun();
    right.endRun();
  }

  private void offer(Predicate<Pairs> source, IntConsumer counter) {
    Batch leftRows = left.rows().view();
    Batch rightRows = right.rows().view();
    tests.against(rightRows);
    output.against(rightRows);
    phase =
        () -> {
          while (source.test(pairs)) {
            context.checkCancelled();
            counter.accept(pairs.count);
            tests.retainMatches(leftRows, pairs);
            if (pairs.count > 0) {
              return output.pairs(leftRows, pairs);
            }
          }
          return null;
        };
  }

  /** Writes the {@link PairSums#cell} of each row of the last batch of a run's pairs. */
  void cells(int bundles, int[] cells) {
    RunRows leftRows = left.rows();
    RunRows rightRows = right.rows();
    for (int i = 0; i < pairs.count; i++) {
      cells[i] =
          PairSums.cell(leftRows.block(pairs.left[i]), rightRows.block(pairs.right[i]), bundles);
    }
  }

  /** See {@link FrequentKeys#shortfall}. The ripple must have caught up with the run. */
  double shortfall(int range) {
    return frequentKeys.shortfall(
        range, ripple, (double) ripplePairs, run().pairs() / inputs.pairs(), shareRead());
  }

  /**
   * Offers all the join's pairs in a range. Ranges are merged in order, once every run has ended.
   */
  void offerMerged(int range) {
    if (readers.isEmpty()) {
      left.endInput();
      right.endInput();
      onBothSides(Side::reduceRuns);
      Runnable refill = () -> context.forEachTask(2, side -> readers.get(side).readAhead());
      readers.add(left.merged(refill));
      readers.add(right.merged(refill));
      readers.forEach(RangeReader::open);
    }
    phase =
        new MergeOperator(
            readers.get(0).range(range),
            readers.get(1).range(range),
            shape,
            HashedShape.order(shape.left().subList(0, 1)),
            context);
  }

  @Override
  public boolean nextPhase() {
    return phase != null;
  }

  @Override
  public int parallelism() {
    return 1;
  }

  @Override
  public Operator newWorker(int worker) {
    Operator offered = Objects.requireNonNull(phase);
    phase = null;
    return offered;
  }

  @Override
  public void close() {
    try (left;
        right) {
      readers.forEach(RangeReader::close);
    }
  }
}
