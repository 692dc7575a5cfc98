package io.ogive.exec.join.hash;

import io.ogive.core.join.JoinType;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.join.MatchMarks;
import io.ogive.exec.join.PairGatherer;
import io.ogive.exec.join.ResidualFilter;
import io.ogive.exec.join.RowPairs;
import io.ogive.exec.join.hash.table.HashProbe;
import io.ogive.exec.join.hash.table.JoinTable;
import io.ogive.exec.join.hash.table.PairSource;
import io.ogive.exec.join.hash.table.RangeProbe;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.storage.spill.SpillFile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins one worker's left rows with a table. For each batch it returns the matching pairs, then the
 * left rows that their match marks call for.
 *
 * <p>When the table is one block of several, a batch may have one more column than the left side:
 * its match marks from the earlier blocks. All blocks but the last write it to {@code nextBlock} in
 * that form.
 */
final class ProbeOperator extends StreamingOperator {
  private final JoinSpec spec;
  private final JoinTable table;
  private final BuildSummary summary;
  private final @Nullable SpillFile nextBlock;
  private final OperatorContext context;
  private final PairSource source;
  private final ResidualFilter tests;
  private final PairGatherer output;
  private final MatchMarks matchMarks = new MatchMarks();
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
      JoinSpec spec,
      JoinTable table,
      BuildSummary summary,
      @Nullable SpillFile nextBlock,
      OperatorContext context) {
    super(input);
    this.spec = spec;
    this.table = table;
    this.summary = summary;
    this.nextBlock = nextBlock;
    this.context = context;
    this.source =
        table.trees().isEmpty() ? new HashProbe(spec, table) : new RangeProbe(spec, table, context);
    this.tests = new ResidualFilter(spec, table.rows(), context);
    this.output = new PairGatherer(spec.outputs(), spec, table.rows());
    this.selection = new int[spec.judgesLeft() ? Batch.MAX_ROWS : 0];
    this.listsPairs =
        spec.testsPairs()
            || table.collisions()
            || (spec.returnsPairs() && !spec.outputs().isEmpty());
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
    if (spec.judgesLeft()) {
      matchMarks.reset(batch.size());
      if (batch.columns().size() > spec.left().size()) {
        matchMarks.or(
            (LongVector) batch.column(spec.left().size()),
            Selections.identity(batch.size()),
            batch.size());
      }
    }
    if (source instanceof RangeProbe ranges) {
      ranges.start(batch);
    } else {
      lookUp((HashProbe) source, batch);
    }
  }

  private void lookUp(HashProbe matcher, Batch batch) {
    RowPairs keyMatches = matcher.lookUp(batch);
    if (listsPairs) {
      return;
    }
    if (spec.judgesLeft()) {
      matchMarks.setTrue(keyMatches.left, keyMatches.count);
    }
    if (spec.judgesRight()) {
      matcher.flagGroups();
    }
    countedPairs = spec.returnsPairs() ? matcher.countPairs() : 0;
  }

  private @Nullable Batch nextCountedPairs() {
    int count = (int) Math.min(countedPairs, Batch.MAX_ROWS);
    countedPairs -= count;
    return count == 0 ? null : new Batch(List.of(), count);
  }

  private @Nullable Batch nextListedPairs(Batch batch) {
    while (true) {
      RowPairs pairs =
          spec.oneMatchSuffices() ? source.nextUndecidedPairs(matchMarks) : source.nextPairs();
      if (pairs == null) {
        return null;
      }
      tests.match(batch, pairs, matchMarks, table.matched());
      if (spec.returnsPairs() && pairs.count > 0) {
        return output.pairs(batch, pairs);
      }
      context.checkCancelled();
    }
  }

  private @Nullable Batch finish(Batch batch) {
    if (nextBlock != null) {
      nextBlock.write(withMarks(batch));
      return null;
    }
    if (!spec.judgesLeft()) {
      return null;
    }
    if (spec.type() == JoinType.MARK) {
      return output.marked(batch, marks(batch));
    }
    int count = matchMarks.selectLoneRows(spec.type(), selection);
    return count == 0 ? null : output.leftOnly(batch, selection, count);
  }

  private Batch withMarks(Batch batch) {
    List<Vector> columns = new ArrayList<>(batch.columns().subList(0, spec.left().size()));
    columns.add(matchMarks.toVector());
    return new Batch(columns, batch.size());
  }

  private Vector marks(Batch batch) {
    if (spec.membership()) {
      Vector key = batch.column(spec.left().indexOf(spec.keys().get(0).left()));
      matchMarks.doubtMembership(key, summary.anyRow(), summary.anyNullKey());
    }
    return matchMarks.toVector();
  }
}
