package io.ogive.exec.join.sms;

import com.google.common.base.Suppliers;
import io.ogive.core.join.JoinKey;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.SmsJoin;
import io.ogive.core.vector.Batch;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.join.PairGatherer;
import io.ogive.exec.join.ResidualFilter;
import io.ogive.exec.join.RowPairs;
import io.ogive.exec.online.sample.SampledInput;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.scan.SampleScanStage;
import io.ogive.exec.sort.RunSorter;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves the rows of an {@link SmsJoin}. Its sampler says what comes next, and the phase that it
 * then takes through the projections above has those pairs: some of a run's, or those of a merged
 * range.
 */
public final class SmsJoinStage implements Stage {
  private static final Batch NO_ROWS = new Batch(List.of(), 0);

  private final JoinSpec spec;
  private final OperatorContext context;
  private final SmsInput left;
  private final SmsInput right;
  private final RunShape inputs;
  private final RunLengths lengths;
  private final FrequentKeys frequentKeys;
  private final RowPairs pairs = new RowPairs();
  private final ResidualFilter tests;
  private final PairGatherer output;
  private final Supplier<Integer> sections = Suppliers.memoize(this::chooseSections);
  private long ripplePairs;

  /** The operator of each worker in the phase that is offered. */
  private @Nullable IntFunction<Operator> phase;

  private int workers = 1;
  private boolean merging;

  /** Takes over both inputs. */
  public SmsJoinStage(
      PlanNode node,
      SmsJoin join,
      SampledInput leftInput,
      SampledInput rightInput,
      OperatorContext context) {
    this.spec = HashedJoinSpec.of(node, join);
    this.context = context;
    List<JoinKey> keys = join.keys();
    this.left =
        new SmsInput(
            leftInput,
            node.input(0).outputs(),
            keys,
            JoinKey::left,
            spec.left(),
            sections::get,
            context);
    this.right =
        new SmsInput(
            rightInput,
            node.input(1).outputs(),
            keys,
            JoinKey::right,
            spec.right(),
            sections::get,
            context);
    this.inputs = new RunShape(left.blocks(), right.blocks());
    this.lengths = new RunLengths(Math.max(inputs.left(), inputs.right()));
    this.frequentKeys = new FrequentKeys(join.frequentKeys());
    this.tests = new ResidualFilter(spec, NO_ROWS, context);
    this.output = new PairGatherer(spec.outputs(), spec, NO_ROWS);
  }

  RunShape inputs() {
    return inputs;
  }

  Stream<SampleScanStage> scans() {
    return Stream.of(left.scan(), right.scan());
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
    context.forEachTask(2, at -> side(at).readUpTo(lengths.due(side(at).blocks())));
    return overflowed() || lengths.isFull(runBytes(), allowance());
  }

  private SmsInput side(int index) {
    return index == 0 ? left : right;
  }

  private long runBytes() {
    return left.rows().bytes() + right.rows().bytes();
  }

  private long allowance() {
    return Math.min(RunSorter.MOST_RUN_BYTES, context.memory().allowance());
  }

  private int chooseSections() {
    return Sections.count(1 / lengths.share(), context.threads(), allowance());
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
    RippleJoin ripple = new RippleJoin(left.rows().chains(), right.rows().chains());
    offer(ripple::next, count -> ripplePairs += count);
  }

  /**
   * Writes the run to disk. Then, unless it overflowed, it offers all its pairs: the reader is told
   * of each range in turn, from the last to the first, and takes its phase.
   */
  void endRun(IntConsumer reader) {
    ripplePairs = 0;
    long[][] frequent = new long[2][];
    context.forEachTask(
        2,
        at -> {
          side(at).write();
          side(at).rows().chains().enterAll();
          frequent[at] = FrequentKeys.discover(side(at).rows().chains());
        });
    if (!overflowed()) {
      HashChains leftRows = left.rows().chains();
      HashChains rightRows = right.rows().chains();
      Arrays.stream(frequent).forEach(frequentKeys::follow);
      frequentKeys.addRun(leftRows, rightRows, run().pairs() / Math.max(1, inputs.pairs()));
      ReverseJoin join = new ReverseJoin(leftRows, rightRows);
      for (int done = 0; done < Sections.RANGES; done++) {
        int range = join.previousRange();
        offer(join::next, count -> frequentKeys.addPairs(range, count));
        reader.accept(range);
      }
    }
    // Neither may keep the rows of a run that is over.
    tests.against(NO_ROWS);
    output.against(NO_ROWS);
    lengths.endRun(runBytes());
    left.endRun();
    right.endRun();
  }

  private void offer(Predicate<RowPairs> source, IntConsumer counter) {
    Batch leftRows = left.rows().view();
    Batch rightRows = right.rows().view();
    tests.against(rightRows);
    output.against(rightRows);
    phase =
        worker ->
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

  /** See {@link FrequentKeys#imbalance}. The ripple must have caught up with the run. */
  FrequentKeyImbalance imbalance(int range) {
    return frequentKeys.imbalance(
        range,
        left.rows().chains(),
        right.rows().chains(),
        (double) ripplePairs,
        run().pairs() / inputs.pairs(),
        shareRead());
  }

  /**
   * Offers all the join's pairs in a range, once every run has ended. Its sections are dealt to the
   * workers in turn, so that a seed gives the same sums to the last digit.
   */
  void offerMerged(int range) {
    int perRange = sections.get() / Sections.RANGES;
    if (!merging) {
      merging = true;
      left.endInput();
      right.endInput();
      long sectionBytes = (left.runs().bytesToSort() + right.runs().bytesToSort()) / sections.get();
      long affordable = allowance() / (sectionBytes + SectionMerge.BUFFER_BYTES);
      workers = (int) Math.max(1, Math.min(affordable, Math.min(perRange, context.threads())));
    }
    phase =
        worker ->
            new SectionMerge(
                spec,
                left.runs(),
                right.runs(),
                IntStream.iterate(worker, at -> at < perRange, at -> at + workers)
                    .map(at -> range * perRange + at)
                    .iterator(),
                context);
  }

  @Override
  public boolean nextPhase() {
    return phase != null;
  }

  /** The sampler makes exactly so many workers. */
  @Override
  public int parallelism() {
    return workers;
  }

  @Override
  public Operator newWorker(int worker) {
    Operator offered = Objects.requireNonNull(phase).apply(worker);
    phase = worker + 1 == workers ? null : phase;
    return offered;
  }

  @Override
  public void close() {
    try (right) {
      left.close();
    }
  }
}
