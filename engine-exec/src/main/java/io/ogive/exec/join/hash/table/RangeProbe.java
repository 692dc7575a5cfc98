package io.ogive.exec.join.hash.table;

import io.ogive.core.join.JoinBound;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.join.MatchMarks;
import io.ogive.exec.join.RowPairs;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One worker's search of a table's trees: for a batch of left rows, the right rows that their
 * bounds leave.
 *
 * <p>A left row searches each alternative's tree in turn. If a mark is still false then, it
 * searches them again for a pair that makes the mark NULL, and stops at the first.
 */
public final class RangeProbe implements PairSource {
  private final List<MinMaxTree> trees;

  /** For each tree, what computes the left side of each bound, and its values in this batch. */
  private final List<List<BoundOperand>> operands = new ArrayList<>();

  private final List<@Nullable BoundShift[]> shifts = new ArrayList<>();
  private final List<@Nullable Vector[]> keys = new ArrayList<>();
  private final boolean returnsPairs;
  private final RowPairs pairs = new RowPairs();

  /** The left rows that have searches to finish, and by row, which search and where it stands. */
  private final int[] open = new int[Batch.MAX_ROWS];

  private final int[] searches = new int[Batch.MAX_ROWS];
  private final int[] nodes = new int[Batch.MAX_ROWS];
  private int openRows;
  private int position;
  private int leavesPerRow;

  public RangeProbe(JoinSpec spec, JoinTable table, OperatorContext context) {
    this.trees = table.trees();
    this.returnsPairs = spec.returnsPairs();
    for (MinMaxTree tree : trees) {
      operands.add(
          tree.bounds().stream()
              .map(bound -> new BoundOperand(bound.left(), spec.left(), context))
              .toList());
      @Nullable BoundShift[] shifted = new BoundShift[tree.bounds().size()];
      for (int i = 0; i < shifted.length; i++) {
        JoinBound bound = tree.bounds().get(i);
        if (bound.offset() != null) {
          shifted[i] = new BoundShift(bound.offset(), bound.kind(), context);
        }
      }
      shifts.add(shifted);
      keys.add(new Vector[shifted.length]);
    }
  }

  /** Goes on to another batch. */
  public void start(Batch batch) {
    for (int tree = 0; tree < trees.size(); tree++) {
      @Nullable Vector[] values = keys.get(tree);
      for (int bound = 0; bound < values.length; bound++) {
        Vector value = operands.get(tree).get(bound).of(batch);
        BoundShift shift = shifts.get(tree)[bound];
        values[bound] = shift == null ? value : shift.of(value, batch.size());
      }
    }
    openRows = batch.size();
    position = 0;
    leavesPerRow = 1;
    Arrays.setAll(open, row -> row);
    Arrays.fill(searches, 0, openRows, 0);
    Arrays.fill(nodes, 0, openRows, MinMaxTree.ROOT);
  }

  @Override
  public @Nullable RowPairs nextPairs() {
    if (position == openRows) {
      return null;
    }
    pairs.count = 0;
    // Counting leaves, not pairs, returns in good time when an earlier alternative had them all.
    for (int leaves = 0; leaves < Batch.MAX_ROWS && position < openRows && hasRoom(); leaves++) {
      if (!listLeaf(open[position], trees.size())) {
        position++;
      }
    }
    return pairs;
  }

  @Override
  public @Nullable RowPairs nextUndecidedPairs(MatchMarks matchMarks) {
    if (position == openRows) {
      dropDecided(matchMarks);
      if (openRows == 0) {
        return null;
      }
    }
    pairs.count = 0;
    while (position < openRows && hasRoom()) {
      int row = open[position++];
      int wanted = searchesFor(row, matchMarks);
      int leaves = 0;
      while (leaves < leavesPerRow && hasRoom() && listLeaf(row, wanted)) {
        leaves++;
      }
    }
    return pairs;
  }

  private void dropDecided(MatchMarks matchMarks) {
    int kept = 0;
    for (int i = 0; i < openRows; i++) {
      open[kept] = open[i];
      kept += searches[open[i]] < searchesFor(open[i], matchMarks) ? 1 : 0;
    }
    openRows = kept;
    position = 0;
    leavesPerRow = Math.min(Batch.MAX_ROWS, 2 * leavesPerRow);
  }

  /** How many searches could change a row's mark. */
  private int searchesFor(int row, MatchMarks matchMarks) {
    if (matchMarks.isTrue(row)) {
      return 0;
    }
    return matchMarks.isFalse(row) ? 2 * trees.size() : trees.size();
  }

  private boolean hasRoom() {
    return pairs.count + MinMaxTree.LEAF_ROWS <= Batch.MAX_ROWS;
  }

  /** Lists the pairs of a row's next leaf, unless it has ended so many searches. */
  private boolean listLeaf(int row, int wanted) {
    for (; searches[row] < wanted; searches[row]++, nodes[row] = MinMaxTree.ROOT) {
      boolean unknown = searches[row] >= trees.size();
      int alternative = searches[row] - (unknown ? trees.size() : 0);
      MinMaxTree tree = trees.get(alternative);
      @Nullable Vector[] left = keys.get(alternative);
      int leaf =
          unknown && !tree.meetsNull(left, row)
              ? MinMaxTree.END
              : tree.nextLeaf(left, row, nodes[row], unknown);
      if (leaf != MinMaxTree.END) {
        nodes[row] = MinMaxTree.after(leaf);
        int first = pairs.count;
        tree.list(leaf, row, pairs);
        if (returnsPairs && trees.size() > 1) {
          keepOwn(alternative, row, first);
        }
        return true;
      }
    }
    return false;
  }

  /** A pair belongs to the first alternative that it meets, so that it is returned once. */
  private void keepOwn(int alternative, int row, int first) {
    int kept = first;
    for (int i = first; i < pairs.count; i++) {
      int right = pairs.right[i];
      boolean own = trees.get(alternative).holds(keys.get(alternative), row, right);
      for (int earlier = 0; own && earlier < alternative; earlier++) {
        own = !trees.get(earlier).holds(keys.get(earlier), row, right);
      }
      pairs.right[kept] = right;
      kept += own ? 1 : 0;
    }
    pairs.count = kept;
  }
}
