package io.ogive.exec.join;

import io.ogive.core.join.JoinType;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.exec.jointable.JoinTable;
import io.ogive.exec.jointable.Matcher;
import io.ogive.exec.pair.JoinShape;
import io.ogive.exec.pair.PairGatherer;
import io.ogive.exec.pair.PairTests;
import io.ogive.exec.pair.Pairs;
import io.ogive.exec.pair.Verdicts;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.storage.spill.SpillFile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins one worker's left rows with a table. For each batch it returns the matching pairs, then the
 * left rows that their verdicts call for.
 *
 * <p>When the table is one block of several, a batch may have one more column than the left side:
 * its verdicts from the earlier blocks. All blocks but the last write it to {@code nextBlock} in
 * that form.
 */
final class ProbeOperator extends StreamingOperator {
  private final JoinShape shape;
  private final JoinTable table;
  private final BuildSummary summary;
  private final @Nullable SpillFile nextBlock;
  private final OperatorContext context;
  private final Matcher matcher;
  private final PairTests tests;
  private final PairGatherer output;
  private final Verdicts verdicts = new Verdicts();
  private final int[] selection;

  /** Whether pairs have to be listed, because groups say too little or the output reads them. */
  private final boolean listsPairs;

  private @Nullable Batch left;

  /**
   * The pairs of the batch that are still to return, if they have no columns and were only counted.
   */
  private long countedPairs;

  ProbeOperator(
      Operator input,
      JoinShape shape,
      JoinTable table,
      BuildSummary summary,
      @Nullable SpillFile nextBlock,
      OperatorContext context) {
    super(input);
    this.shape = shape;
    this.table = table;
    this.summary = summary;
    this.nextBlock = nextBlock;
    this.context = context;
    this.matcher = new Matcher(shape, table);
    this.tests = new PairTests(shape, table.rows(), context);
    this.output = new PairGatherer(shape.outputs(), shape, table.rows());
    this.selection = new int[shape.judgesLeft() ? Batch.MAX_ROWS : 0];
    this.listsPairs =
        shape.testsPairs()
            || table.collisions()
            || (shape.returnsPairs() && !shape.outputs().isEmpty());
  }

  @Override
  public @Nullable Batch next() {
    while (true) {
      Batch batch = left;
      if (batch == null) {
        batch = input.next();
        if (batch == null) {
          return null;
        }
        start(batch);
      }
      Batch result = listsPairs ? nextListedPairs(batch) : nextCountedPairs();
      if (result == null) {
        left = null;
        result = finish(batch);
      }
      if (result != null) {
        return result;
      }
    }
  }

  private void start(Batch batch) {
    left = batch;
    if (shape.judgesLeft()) {
      verdicts.reset(batch.size());
      if (batch.columns().size() > shape.left().size()) {
        verdicts.or(
            (LongVector) batch.column(shape.left().size()),
            Selections.identity(batch.size()),
            batch.size());
      }
    }
    Pairs hits = matcher.lookUp(batch);
    if (listsPairs) {
      return;
    }
    if (shape.judgesLeft()) {
      verdicts.setTrue(hits.left, hits.count);
    }
    if (shape.judgesRight()) {
      matcher.flagGroups();
    }
    countedPairs = shape.returnsPairs() ? matcher.countPairs() : 0;
  }

  private @Nullable Batch nextCountedPairs() {
    int count = (int) Math.min(countedPairs, Batch.MAX_ROWS);
    countedPairs -= count;
    return count == 0 ? null : new Batch(List.of(), count);
  }

  private @Nullable Batch nextListedPairs(Batch batch) {
    while (true) {
      Pairs pairs =
          shape.oneMatchSuffices() ? matcher.nextUndecidedPairs(verdicts) : matcher.nextPairs();
      if (pairs == null) {
        return null;
      }
      tests.match(batch, pairs, verdicts, table.matched());
      if (shape.returnsPairs() && pairs.count > 0) {
        return output.pairs(batch, pairs);
      }
      context.checkCancelled();
    }
  }

  private @Nullable Batch finish(Batch batch) {
    if (nextBlock != null) {
      nextBlock.write(withVerdicts(batch));
      return null;
    }
    if (!shape.judgesLeft()) {
      return null;
    }
    if (shape.type() == JoinType.MARK) {
      return output.marked(batch, marks(batch));
    }
    int count = verdicts.selectLoneRows(shape.type(), selection);
    return count == 0 ? null : output.leftOnly(batch, selection, count);
  }

  private Batch withVerdicts(Batch batch) {
    List<Vector> columns = new ArrayList<>(batch.columns().subList(0, shape.left().size()));
    columns.add(verdicts.toVector());
    return new Batch(columns, batch.size());
  }

  private Vector marks(Batch batch) {
    if (shape.membership()) {
      Vector key = batch.column(shape.left().indexOf(shape.keys().get(0).left()));
      verdicts.doubtMembership(key, summary.anyRow(), summary.anyNullKey());
    }
    return verdicts.toVector();
  }
}
