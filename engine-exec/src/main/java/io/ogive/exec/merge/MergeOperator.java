package io.ogive.exec.merge;

import io.ogive.core.join.JoinType;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pair.Hits;
import io.ogive.exec.pair.JoinShape;
import io.ogive.exec.pair.PairGatherer;
import io.ogive.exec.pair.PairTests;
import io.ogive.exec.pair.Pairs;
import io.ogive.exec.pair.Verdicts;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.sort.RowOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins two streams that are in one order of their keys. For each left batch it returns, window by
 * window, the matching pairs and the right rows that are settled, and then the left rows that their
 * verdicts call for. Each of these three kinds of rows comes in the order of the keys.
 */
public final class MergeOperator implements Operator {
  private enum State {
    /** Reading a left batch. */
    READ,
    /** Finding the batch's next window, or else returning its rows. */
    SEEK,
    /** Returning the window's pairs, and then its rows. */
    PAIR,
    /** Returning the unmatched right rows that outlast the left input. */
    DRAIN,
    DONE
  }

  private final Operator leftInput;
  private final JoinShape shape;
  private final OperatorContext context;
  private final ColumnPicker leftKeyPicker;
  private final RightWindows windows;
  private final WindowMatcher matcher;
  private final PairTests tests;
  private final PairGatherer output;
  private final Hits hits = new Hits();
  private final Verdicts verdicts = new Verdicts();
  private final int[] selection = new int[Batch.MAX_ROWS];
  private State state = State.READ;
  private Batch left = new Batch(List.of(), 0);
  private Batch leftKey = left;

  /**
   * Takes over both inputs, whose batches have the shape's left and right columns.
   *
   * @param keyOrder the order of both, for batches of the keys alone. In an uncorrelated IN it must
   *     put NULLs first.
   */
  public MergeOperator(
      Operator left, Operator right, JoinShape shape, RowOrder keyOrder, OperatorContext context) {
    this.leftInput = left;
    this.shape = shape;
    this.context = context;
    this.leftKeyPicker = shape.leftKey();
    this.windows = new RightWindows(right, shape, keyOrder, context);
    this.matcher = new WindowMatcher(shape.keys(), keyOrder);
    this.tests = new PairTests(shape, windows.rows(), context);
    this.output = new PairGatherer(shape.outputs(), shape, windows.rows());
  }

  @Override
  public void open() {
    leftInput.open();
    windows.open();
  }

  @Override
  public @Nullable Batch next() {
    Batch result = null;
    while (result == null && state != State.DONE) {
      context.checkCancelled();
      switch (state) {
        case READ -> read();
        case SEEK -> result = seek();
        case PAIR -> result = pair();
        case DRAIN -> result = drain();
        case DONE -> {}
      }
    }
    return result;
  }

  private void read() {
    Batch batch = windows.exhausted() && !shape.keepsUnmatchedLeft() ? null : leftInput.next();
    if (batch == null) {
      windows.startRest();
      state = shape.keepsUnmatchedRight() ? State.DRAIN : State.DONE;
      return;
    }
    left = batch;
    leftKey = leftKeyPicker.pick(batch);
    verdicts.reset(batch.size());
    matcher.startLeft(leftKey);
    windows.startUpTo(leftKey, matcher.canMatchLastRow());
    state = State.SEEK;
  }

  private @Nullable Batch seek() {
    if (!windows.advance()) {
      state = State.READ;
      return shape.judgesLeft() ? judgedLeftRows() : null;
    }
    tests.against(windows.rows());
    output.against(windows.rows());
    matcher.match(windows.key(), windows.from(), windows.to(), hits);
    if (!shape.returnsPairs() && !shape.testsPairs()) {
      // Equal keys settle everything, so no pair is listed.
      verdicts.setTrue(hits.firsts().left, hits.firsts().count);
      hits.flagAll(windows.matched());
      hits.clear();
    } else if (shape.oneMatchSuffices()) {
      hits.dropDecided(verdicts);
    }
    state = State.PAIR;
    return null;
  }

  private @Nullable Batch pair() {
    Pairs pairs = shape.oneMatchSuffices() ? hits.nextUndecidedPairs(verdicts) : hits.nextPairs();
    if (pairs == null) {
      state = State.SEEK;
      return settledRightRows();
    }
    tests.match(left, pairs, verdicts, windows.matched());
    return shape.returnsPairs() && pairs.count > 0 ? output.pairs(left, pairs) : null;
  }

  private @Nullable Batch drain() {
    if (!windows.advance()) {
      state = State.DONE;
      return null;
    }
    output.against(windows.rows());
    return settledRightRows();
  }

  private @Nullable Batch settledRightRows() {
    int count = windows.settle(selection);
    return count == 0 ? null : output.rightOnly(selection, count);
  }

  private @Nullable Batch judgedLeftRows() {
    if (shape.type() != JoinType.MARK) {
      int count = verdicts.selectLoneRows(shape.type(), selection);
      return count == 0 ? null : output.leftOnly(left, selection, count);
    }
    if (shape.membership()) {
      verdicts.doubtMembership(leftKey.column(0), windows.anyRow(), windows.startsWithNull());
    }
    return output.marked(left, verdicts.toVector());
  }

  @Override
  public void close() {
    try (windows) {
      leftInput.close();
    }
  }
}
