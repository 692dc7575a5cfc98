package io.ogive.exec.lookup;

import io.ogive.core.join.JoinType;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pair.JoinShape;
import io.ogive.exec.pair.PairGatherer;
import io.ogive.exec.pair.Pairs;
import io.ogive.exec.pair.Verdicts;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.StreamingOperator;
import org.jspecify.annotations.Nullable;

/** Joins one worker's left rows, in their order, until they end or the join's budget does. */
final class IndexJoinOperator extends StreamingOperator {
  private final JoinShape shape;
  private final Probe probe;
  private final Spending spending;
  private final Handover handover;
  private final OperatorContext context;
  private final PairGatherer output;
  private final @Nullable Padder padder;
  private final Verdicts verdicts = new Verdicts();
  private final int[] selection;
  private @Nullable Batch left;

  /** The pairs that the padder is returning. */
  private @Nullable Pairs pending;

  private boolean handedOver;

  IndexJoinOperator(
      Operator input,
      JoinShape shape,
      Probe probe,
      Spending spending,
      Handover handover,
      OperatorContext context) {
    super(input);
    this.shape = shape;
    this.probe = probe;
    this.spending = spending;
    this.handover = handover;
    this.context = context;
    this.output = new PairGatherer(shape.outputs(), shape, probe.rightRows());
    this.padder = shape.type() == JoinType.LEFT ? new Padder(shape, output) : null;
    this.selection = new int[shape.returnsPairs() ? 0 : Batch.MAX_ROWS];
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
    if (spending.isOverBudget()) {
      handedOver = true;
      handover.add(input, batch);
      return null;
    }
    verdicts.reset(batch.size());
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
      Pairs pairs = probe.next(batch);
      if (pairs == null) {
        return null;
      }
      output.against(probe.rightRows());
      if (!shape.returnsPairs()) {
        verdicts.setTrue(pairs.left, pairs.count);
        probe.skipDecided(verdicts);
      } else if (padder != null) {
        pending = pairs;
      } else if (pairs.count > 0) {
        return output.pairs(batch, pairs);
      }
    }
  }

  private @Nullable Batch finish(Batch batch) {
    if (shape.returnsPairs()) {
      return padder == null ? null : padder.finish(batch);
    }
    int count = verdicts.selectLoneRows(shape.type(), selection);
    return count == 0 ? null : output.leftOnly(batch, selection, count);
  }

  @Override
  public void close() {
    if (!handedOver) {
      input.close();
    }
  }
}
