package io.ogive.exec.join.merge;

import io.ogive.core.expression.Column;
import io.ogive.core.vector.Batch;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.sort.RowOrder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the ordered right rows into windows, each a range of one batch. A round gives those up to
 * the last key of a left batch: first the rows held over from the round before, then new ones.
 */
final class RightWindows implements AutoCloseable {
  private static final Batch NO_ROWS = new Batch(List.of(), 0);

  private final Operator input;
  private final JoinSpec spec;
  private final RowOrder keyOrder;
  private final ColumnPicker keyPicker;
  private final boolean[] matched = new boolean[Batch.MAX_ROWS];

  /** From the round before. */
  private DuplicateKeyBuffer replayed;

  /** For the next round. */
  private DuplicateKeyBuffer held;

  /** The input's current batch, whose rows from {@code unreadRow} on were in no window yet. */
  private @Nullable Batch unread;

  private int unreadRow;
  private boolean anyRow;
  private boolean startsWithNull;

  /** The keys whose last ends the round, or null if it takes all rows. */
  private @Nullable Batch bound;

  private boolean holdsBound;
  private Batch rows = NO_ROWS;
  private Batch key = NO_ROWS;
  private int from;
  private int to;

  RightWindows(Operator input, JoinSpec spec, RowOrder keyOrder, OperatorContext context) {
    this.input = input;
    this.spec = spec;
    this.keyOrder = keyOrder;
    this.keyPicker = spec.rightKey();
    this.replayed = new DuplicateKeyBuffer(Column.types(spec.right()), context);
    this.held = new DuplicateKeyBuffer(Column.types(spec.right()), context);
  }

  void open() {
    input.open();
    Batch first = input.next();
    unread = first;
    anyRow = first != null;
    startsWithNull = first != null && keyPicker.pick(first).column(0).isNull(0);
  }

  boolean anyRow() {
    return anyRow;
  }

  boolean startsWithNull() {
    return startsWithNull;
  }

  /** Between rounds, whether it is known that no other would have a window. */
  boolean exhausted() {
    return unread == null && held.isEmpty();
  }

  /** Starts a round up to the last of these keys, whose right rows are held if it can match. */
  void startUpTo(Batch leftKey, boolean canMatch) {
    startRest();
    bound = leftKey;
    holdsBound = canMatch;
  }

  /** Starts a round of all rows that are not settled. */
  void startRest() {
    DuplicateKeyBuffer emptied = replayed;
    replayed = held;
    held = emptied;
    bound = null;
    holdsBound = false;
  }

  /** Moves to the round's next window, and says whether there is one. */
  boolean advance() {
    Batch again = replayed.take(matched);
    if (again != null) {
      show(again, 0);
      to = again.size();
      return true;
    }
    if (unread != null && unreadRow == unread.size()) {
      unread = input.next();
      unreadRow = 0;
    }
    if (unread == null) {
      return false;
    }
    show(unread, unreadRow);
    to = search(rows.size(), /* pastEqual= */ true);
    unreadRow = to;
    Arrays.fill(matched, from, to, false);
    return to > from;
  }

  private void show(Batch batch, int firstRow) {
    rows = batch;
    key = keyPicker.pick(batch);
    from = firstRow;
  }

  /**
   * The first row from {@code from} on that is at the bound, or past it; {@code end} if none is.
   */
  private int search(int end, boolean pastEqual) {
    if (bound == null) {
      return end;
    }
    int low = from;
    int high = end;
    while (low < high) {
      int middle = (low + high) >>> 1;
      int order = keyOrder.compare(key, middle, bound, bound.size() - 1);
      if (order < 0 || (order == 0 && pastEqual)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  Batch rows() {
    return rows;
  }

  Batch key() {
    return key;
  }

  int from() {
    return from;
  }

  int to() {
    return to;
  }

  /** By row of the window's batch, whether it has found a match in this round or before. */
  boolean[] matched() {
    return matched;
  }

  /**
   * Ends the window. It holds the rows that the next left batch may need, lists those of the others
   * that the join returns alone, and says how many these are.
   */
  int settle(int[] selection) {
    int firstHeld = holdsBound ? search(to, /* pastEqual= */ false) : to;
    // Where no pairs are returned, a right row's first match settles it.
    boolean matchSettles = spec.judgesRight() && !spec.returnsPairs();
    int count = 0;
    for (int row = firstHeld; row < to; row++) {
      selection[count] = row;
      count += matchSettles && matched[row] ? 0 : 1;
    }
    if (spec.needsKeysOnly()) {
      count = held.isEmpty() ? Math.min(count, 1) : 0;
    }
    if (count > 0) {
      held.add(rows, matched, selection, count);
    }
    if (!spec.judgesRight()) {
      return 0;
    }
    return spec.keepsUnmatchedRight()
        ? select(false, firstHeld, selection)
        : select(true, to, selection);
  }

  private int select(boolean flag, int end, int[] selection) {
    int count = 0;
    for (int row = from; row < end; row++) {
      selection[count] = row;
      count += matched[row] == flag ? 1 : 0;
    }
    return count;
  }

  @Override
  public void close() {
    try (input) {
      replayed.close();
      held.close();
    }
  }
}
