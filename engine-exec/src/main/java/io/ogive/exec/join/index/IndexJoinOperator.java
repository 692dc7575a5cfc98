package io.ogive.exec.join.index;

import io.ogive.core.join.JoinType;
import io.ogive.core.vector.Batch;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.join.MatchMarks;
import io.ogive.exec.join.PairGatherer;
import io.ogive.exec.join.RowPairs;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.StreamingOperator;
import org.jspecify.annotations.Nullable;

/** Joins one worker's left rows, in their order, until they end or the join's budget does. */
final class IndexJoinOperator extends StreamingOperator {
  private final JoinSpec spec;
  private final IndexProbe probe;
  private final LookupBudget lookupBudget;
  private final RemainingInput remainingInput;
  private final OperatorContext context;
  private final PairGatherer output;
  private final @Nullable NullPadder padder;
  private final MatchMarks matchMarks = new MatchMarks();
  private final int[] selection;
  private @Nullable Batch left;

  /** The pairs that the padder is returning. */
  private @Nullable RowPairs pending;

  private boolean handedOver;

  IndexJoinOperator(
      Operator input,
      JoinSpec spec,
      IndexProbe probe,
      LookupBudget lookupBudget,
      RemainingInput remainingInput,
      OperatorContext context) {
    super(input);
    this.spec = spec;
    this.probe = probe;
    this.lookupBudget = lookupBudget;
    this.remainingInput = remainingInput;
    this.context = context;
    this.output = new PairGatherer(spec.outputs(), spec, probe.rightRows());
    this.padder = spec.type() == JoinType.LEFT ? new NullPadder(spec, output) : null;
    this.selection = new int[spec.returnsPairs() ? 0 : Batch.MAX_ROWS];
  }

  @Override
  public @Nullable Batch next() {
    while (true) {
      Batch batch = left == null ? nextLeft() : left;
      if (batch == null) {
        return null;
      }
      Batch result = nextPairs(batch);
      if (result == null) {
        left = null;
        result = finish(batch);
      }
      if (result != null) {
        return result;
      }
    }
  }

  private @Nullable Batch nextLeft() {
    Batch batch = handedOver ? null : input.next();
    if (batch == null) {
      return null;
    }
    if (lookupBudget.isOverBudget()) {
      handedOver = true;
      remainingInput.add(input, batch);
      return null;
    }
    matchMarks.reset(batch.size());
    probe.start(batch);
    left = batch;
    return batch;
  }

  private @Nullable Batch nextPairs(Batch batch) {
    while (true) {
      if (padder != null && pending != null) {
        Batch rows = padder.next(batch, pending);
        if (rows != null) {
          return rows;
        }
        pending = null;
      }
      context.checkCancelled();
      RowPairs pairs = probe.next(batch);
      if (pairs == null) {
        return null;
      }
      output.against(probe.rightRows());
      if (!spec.returnsPairs()) {
        matchMarks.setTrue(pairs.left, pairs.count);
        probe.skipDecided(matchMarks);
      } else if (padder != null) {
        pending = pairs;
      } else if (pairs.count > 0) {
        return output.pairs(batch, pairs);
      }
    }
  }

  private @Nullable Batch finish(Batch batch) {
    if (spec.returnsPairs()) {
      return padder == null ? null : padder.finish(batch);
    }
    int count = matchMarks.selectLoneRows(spec.type(), selection);
    return count == 0 ? null : output.leftOnly(batch, selection, count);
  }

  @Override
  public void close() {
    if (!handedOver) {
      input.close();
    }
  }
}
