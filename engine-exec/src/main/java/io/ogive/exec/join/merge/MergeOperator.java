package io.ogive.exec.join.merge;

import io.ogive.core.join.JoinType;
import io.ogive.core.vector.Batch;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.join.KeyMatches;
import io.ogive.exec.join.MatchMarks;
import io.ogive.exec.join.PairGatherer;
import io.ogive.exec.join.ResidualFilter;
import io.ogive.exec.join.RowPairs;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.sort.RowOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins two streams that are in one order of their keys. For each left batch it returns, window by
 * window, the matching pairs and the right rows that are settled, and then the left rows that their
 * match marks call for. Each of these three kinds of rows comes in the order of the keys.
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
  private final JoinSpec spec;
  private final OperatorContext context;
  private final ColumnPicker leftKeyPicker;
  private final RightWindows windows;
  private final WindowMatcher matcher;
  private final ResidualFilter tests;
  private final PairGatherer output;
  private final KeyMatches keyMatches = new KeyMatches();
  private final MatchMarks matchMarks = new MatchMarks();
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
      Operator left, Operator right, JoinSpec spec, RowOrder keyOrder, OperatorContext context) {
    this.leftInput = left;
    this.spec = spec;
    this.context = context;
    this.leftKeyPicker = spec.leftKey();
    this.windows = new RightWindows(right, spec, keyOrder, context);
    this.matcher = new WindowMatcher(spec.keys(), keyOrder);
    this.tests = new ResidualFilter(spec, windows.rows(), context);
    this.output = new PairGatherer(spec.outputs(), spec, windows.rows());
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
    Batch batch = windows.exhausted() && !spec.keepsUnmatchedLeft() ? null : leftInput.next();
    if (batch == null) {
      windows.startRest();
      state = spec.keepsUnmatchedRight() ? State.DRAIN : State.DONE;
      return;
    }
    left = batch;
    leftKey = leftKeyPicker.pick(batch);
    matchMarks.reset(batch.size());
    matcher.startLeft(leftKey);
    windows.startUpTo(leftKey, matcher.canMatchLastRow());
    state = State.SEEK;
  }

  private @Nullable Batch seek() {
    if (!windows.advance()) {
      state = State.READ;
      return spec.judgesLeft() ? judgedLeftRows() : null;
    }
    tests.against(windows.rows());
    output.against(windows.rows());
    matcher.match(windows.key(), windows.from(), windows.to(), keyMatches);
    if (!spec.returnsPairs() && !spec.testsPairs()) {
      // Equal keys settle everything, so no pair is listed.
      matchMarks.setTrue(keyMatches.firsts().left, keyMatches.firsts().count);
      keyMatches.flagAll(windows.matched());
      keyMatches.clear();
    } else if (spec.oneMatchSuffices()) {
      keyMatches.dropDecided(matchMarks);
    }
    state = State.PAIR;
    return null;
  }

  private @Nullable Batch pair() {
    RowPairs pairs =
        spec.oneMatchSuffices()
            ? keyMatches.nextUndecidedPairs(matchMarks)
            : keyMatches.nextPairs();
    if (pairs == null) {
      state = State.SEEK;
      return settledRightRows();
    }
    tests.match(left, pairs, matchMarks, windows.matched());
    return spec.returnsPairs() && pairs.count > 0 ? output.pairs(left, pairs) : null;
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
    if (spec.type() != JoinType.MARK) {
      int count = matchMarks.selectLoneRows(spec.type(), selection);
      return count == 0 ? null : output.leftOnly(left, selection, count);
    }
    if (spec.membership()) {
      matchMarks.doubtMembership(leftKey.column(0), windows.anyRow(), windows.startsWithNull());
    }
    return output.marked(left, matchMarks.toVector());
  }

  @Override
  public void close() {
    try (windows) {
      leftInput.close();
    }
  }
}
