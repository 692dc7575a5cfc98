package io.ogive.exec.join.merge;

import com.google.common.collect.Lists;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.join.AsofMatch;
import io.ogive.core.join.JoinKey;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.join.MatchMarks;
import io.ogive.exec.join.PairGatherer;
import io.ogive.exec.join.RowPairs;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.sort.RowOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Merges two streams that are in the order of their keys and then their times, with the times
 * running towards the left row's. So a left row's partner is the last right row that comes before
 * it, if that has its keys. Only one batch of each side is held.
 */
final class AsofOperator implements Operator {
  private final Operator leftInput;
  private final Operator rightInput;
  private final JoinSpec spec;
  private final OperatorContext context;
  private final RowOrder order;
  private final ColumnPicker leftPicker;
  private final ColumnPicker rightPicker;

  /** A right row comes before a left row if their comparison is below this. */
  private final int passes;

  private final PairGatherer output;
  private final RowPairs pairs = new RowPairs();
  private final MatchMarks matchMarks = new MatchMarks();
  private final int[] selection = new int[Batch.MAX_ROWS];

  private @Nullable Batch left;
  private int leftRow;

  /** A right batch, after the last row of the one before it. */
  private BatchBuilder window;

  private BatchBuilder spare;

  /** The first row of the window that no left row has passed. */
  private int rightRow;

  private boolean rightEnded;

  AsofOperator(
      Operator left, Operator right, JoinSpec spec, AsofMatch match, OperatorContext context) {
    this.leftInput = left;
    this.rightInput = right;
    this.spec = spec;
    this.context = context;
    this.order = RowOrder.ofKeys(leftOrder(match));
    this.leftPicker =
        new ColumnPicker(Lists.transform(leftOrder(match), SortKey::column), spec.left());
    this.rightPicker =
        new ColumnPicker(Lists.transform(rightOrder(match), SortKey::column), spec.right());
    this.passes = match.isStrict() ? 0 : 1;
    this.window = new BatchBuilder(Column.types(spec.right()));
    this.spare = new BatchBuilder(Column.types(spec.right()));
    this.output = new PairGatherer(spec.outputs(), spec, window.view());
  }

  static List<SortKey> leftOrder(AsofMatch match) {
    return order(match, JoinKey::left, match.leftTime());
  }

  static List<SortKey> rightOrder(AsofMatch match) {
    return order(match, JoinKey::right, match.rightTime());
  }

  /** NULLs come first, so that a row without a time never hides one that has a time. */
  private static List<SortKey> order(AsofMatch match, Function<JoinKey, Column> side, Column time) {
    List<SortKey> order = new ArrayList<>();
    for (JoinKey key : match.keys()) {
      order.add(new SortKey(side.apply(key), /* descending= */ false, /* nullsFirst= */ true));
    }
    order.add(new SortKey(time, match.looksAhead(), /* nullsFirst= */ true));
    return order;
  }

  @Override
  public void open() {
    leftInput.open();
    rightInput.open();
  }

  @Override
  public @Nullable Batch next() {
    while (true) {
      context.checkCancelled();
      Batch batch = left;
      if (batch == null) {
        batch = leftInput.next();
        if (batch == null) {
          return null;
        }
        left = batch;
        leftRow = 0;
        matchMarks.reset(batch.size());
      }
      Batch result = leftRow < batch.size() ? nextPairs(batch) : finish(batch);
      if (result != null) {
        return result;
      }
    }
  }

  /** Joins the next left rows, for as long as the window is known to hold their partners. */
  private @Nullable Batch nextPairs(Batch batch) {
    if (rightRow == window.size() && !rightEnded) {
      slideWindow();
    }
    Batch rows = window.view();
    Batch leftKey = leftPicker.pick(batch);
    Batch rightKey = rightPicker.pick(rows);
    pairNeighbours(leftKey, rightKey);
    keepMatches(leftKey, rightKey);
    matchMarks.setTrue(pairs.left, pairs.count);
    output.against(rows);
    return pairs.count == 0 ? null : output.pairs(batch, pairs);
  }

  private void slideWindow() {
    Batch next = rightInput.next();
    if (next == null) {
      rightEnded = true;
      return;
    }
    BatchBuilder last = window;
    window = spare;
    spare = last;
    window.clear();
    rightRow = Math.min(1, last.size());
    window.append(last.view(), last.size() - rightRow, rightRow);
    window.append(next);
  }

  /** Pairs each left row with the last right row before it. */
  private void pairNeighbours(Batch leftKey, Batch rightKey) {
    int count = 0;
    int row = leftRow;
    int ahead = rightRow;
    for (; row < leftKey.size(); row++) {
      while (ahead < rightKey.size() && order.compare(rightKey, ahead, leftKey, row) < passes) {
        ahead++;
      }
      if (ahead == rightKey.size() && !rightEnded) {
        break;
      }
      pairs.left[count] = row;
      pairs.right[count] = ahead - 1;
      count += ahead > 0 ? 1 : 0;
    }
    pairs.count = count;
    leftRow = row;
    rightRow = ahead;
  }

  /** A left row without a time follows only right rows of its keys that have none either. */
  private void keepMatches(Batch leftKey, Batch rightKey) {
    List<JoinKey> keys = spec.keys();
    for (int i = 0; i <= keys.size(); i++) {
      if (i == keys.size() || !keys.get(i).nullsMatch()) {
        pairs.dropRightNulls(rightKey.column(i).nulls());
      }
    }
    if (!keys.isEmpty()) {
      pairs.retainEqual(withoutTime(leftKey), withoutTime(rightKey));
    }
  }

  private Batch withoutTime(Batch key) {
    return new Batch(key.columns().subList(0, spec.keys().size()), key.size());
  }

  private @Nullable Batch finish(Batch batch) {
    left = null;
    int count = spec.keepsUnmatchedLeft() ? matchMarks.selectLoneRows(spec.type(), selection) : 0;
    return count == 0 ? null : output.leftOnly(batch, selection, count);
  }

  @Override
  public void close() {
    try (rightInput) {
      leftInput.close();
    }
  }
}
