package io.ogive.exec.join.hash.table;

import com.google.common.math.IntMath;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.join.JoinBound;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorOperations;
import io.ogive.exec.join.RowPairs;
import io.ogive.exec.sort.RowOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the right rows that may meet some bounds. The rows are sorted by the bounds' columns and
 * cut into leaves, and each node of a binary tree over those knows the least and greatest value of
 * each column below it. On the first column that is a binary search, and on an interval's other end
 * it is an interval tree.
 *
 * <p>Nodes are numbered as in a heap, so one number is all that a search needs to go on.
 */
public final class MinMaxTree {
  static final int LEAF_ROWS = 16;

  /** Where a search starts. */
  static final int ROOT = 1;

  /** Where it ends. */
  static final int END = 0;

  private static final int NO_ROW = -1;

  /** A leaf brings up to four nodes, of two ints and a flag. */
  private static final int NODE_BYTES_PER_ROW = 3;

  private final int[] order;
  private final int firstLeaf;
  private final Extremes[] columns;

  /** One bound's right column, with the rows that hold each node's extremes. */
  private final class Extremes {
    final JoinBound bound;
    final int position;
    final Vector values;
    final long @Nullable [] longs;
    final int[] least = new int[2 * firstLeaf];
    final int[] greatest = new int[2 * firstLeaf];
    final boolean[] anyNull = new boolean[2 * firstLeaf];

    Extremes(JoinBound bound, int position, Vector values) {
      this.bound = bound;
      this.position = position;
      this.values = values;
      this.longs = values instanceof LongVector whole ? whole.values() : null;
      Arrays.fill(least, NO_ROW);
      Arrays.fill(greatest, NO_ROW);
      for (int place = 0; place < order.length; place++) {
        int leaf = firstLeaf + place / LEAF_ROWS;
        if (values.isNull(order[place])) {
          anyNull[leaf] = true;
        } else {
          widen(leaf, order[place], order[place]);
        }
      }
      for (int node = 2 * firstLeaf - 1; node > ROOT; node--) {
        anyNull[node / 2] |= anyNull[node];
        if (least[node] != NO_ROW) {
          widen(node / 2, least[node], greatest[node]);
        }
      }
    }

    private void widen(int node, int low, int high) {
      if (least[node] == NO_ROW || compare(values, low, least[node]) < 0) {
        least[node] = low;
      }
      if (greatest[node] == NO_ROW || compare(values, high, greatest[node]) > 0) {
        greatest[node] = high;
      }
    }

    private int compare(Vector other, int otherRow, int row) {
      return longs != null && other instanceof LongVector same
          ? Long.compare(same.values()[otherRow], longs[row])
          : VectorOperations.compareRows(other, otherRow, values, row);
    }

    /** Whether the bound may be true for a NULL, if there is one, or a value between two rows'. */
    boolean mayHold(@Nullable Vector[] left, int row, int low, int high, boolean hasNull) {
      Vector key = left[position];
      if (key == null) {
        return true;
      }
      if (key.isNull(row)) {
        return hasNull && bound.kind() == Comparison.Kind.NOT_DISTINCT;
      }
      return low != NO_ROW
          && switch (bound.kind()) {
            case LESS, LESS_OR_EQUAL -> bound.kind().holds(compare(key, row, high));
            case GREATER, GREATER_OR_EQUAL -> bound.kind().holds(compare(key, row, low));
            case EQUAL, NOT_DISTINCT -> compare(key, row, low) >= 0 && compare(key, row, high) <= 0;
            case NOT_EQUAL -> compare(key, row, low) != 0 || compare(key, row, high) != 0;
            case DISTINCT -> throw new IllegalStateException(bound + " is no bound");
          };
    }

    boolean meetsNull(@Nullable Vector[] left, int row, int node) {
      Vector key = left[position];
      return bound.ofMark() && key != null && (anyNull[node] || key.isNull(row));
    }
  }

  /** Takes each bound's right value for so many rows. */
  MinMaxTree(List<JoinBound> bounds, List<Vector> values, int rows) {
    List<SortKey> keys = new ArrayList<>();
    List<Vector> sorted = new ArrayList<>();
    Set<Expression> seen = new HashSet<>();
    for (int i = 0; i < bounds.size(); i++) {
      Expression right = bounds.get(i).right();
      if (seen.add(right)) {
        Column key = new Column(i, "bound", right.type());
        keys.add(new SortKey(key, /* descending= */ false, /* nullsFirst= */ false));
        sorted.add(values.get(i));
      }
    }
    order =
        keys.isEmpty()
            ? IntStream.range(0, rows).toArray()
            : RowOrder.ofKeys(keys).sort(new Batch(sorted, rows));
    firstLeaf = IntMath.ceilingPowerOfTwo(Math.max(1, (rows + LEAF_ROWS - 1) / LEAF_ROWS));
    columns = new Extremes[bounds.size()];
    Arrays.setAll(columns, i -> new Extremes(bounds.get(i), i, values.get(i)));
  }

  /** A search takes the left values of these, with null for any that it is not to use. */
  List<JoinBound> bounds() {
    return Stream.of(columns).map(column -> column.bound).toList();
  }

  /**
   * The first leaf, from a node on, that may hold a partner of a left row, or {@link #END}.
   *
   * @param unknown whether it will do for a mark's bound to be NULL
   */
  int nextLeaf(@Nullable Vector[] left, int row, int from, boolean unknown) {
    int node = from;
    while (node != END) {
      if (!mayHoldPartner(left, row, node, unknown)) {
        node = after(node);
      } else if (node < firstLeaf) {
        node *= 2;
      } else {
        break;
      }
    }
    return node;
  }

  private boolean mayHoldPartner(@Nullable Vector[] left, int row, int node, boolean unknown) {
    for (Extremes column : columns) {
      if (!column.mayHold(
              left, row, column.least[node], column.greatest[node], column.anyNull[node])
          && !(unknown && column.meetsNull(left, row, node))) {
        return false;
      }
    }
    return true;
  }

  /** The node to visit when all below this one is done. */
  static int after(int node) {
    int ancestor = node >>> Integer.numberOfTrailingZeros(~node);
    return ancestor == END ? END : ancestor + 1;
  }

  /** Adds a pair of the left row with each row of a leaf. */
  void list(int leaf, int leftRow, RowPairs pairs) {
    int from = (leaf - firstLeaf) * LEAF_ROWS;
    int count = Math.max(0, Math.min(LEAF_ROWS, order.length - from));
    for (int i = 0; i < count; i++) {
      pairs.left[pairs.count + i] = leftRow;
      pairs.right[pairs.count + i] = order[from + i];
    }
    pairs.count += count;
  }

  /** Whether all the bounds are true of one pair. */
  boolean holds(@Nullable Vector[] left, int leftRow, int rightRow) {
    for (Extremes column : columns) {
      boolean isNull = column.values.isNull(rightRow);
      int row = isNull ? NO_ROW : rightRow;
      if (!column.mayHold(left, leftRow, row, row, isNull)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a mark's bound is NULL for the left row and some right row. */
  boolean meetsNull(@Nullable Vector[] left, int row) {
    for (Extremes column : columns) {
      if (column.meetsNull(left, row, ROOT)) {
        return true;
      }
    }
    return false;
  }

  /**
   * At most this, but for computed text: a place in the order, and each bound's nodes and value.
   */
  static int bytesPerRow(List<JoinBound> bounds) {
    int bytes = Integer.BYTES;
    for (JoinBound bound : bounds) {
      bytes += NODE_BYTES_PER_ROW + (bound.right() instanceof Column ? 0 : 2 * Long.BYTES);
    }
    return bytes;
  }

  long retainedBytes() {
    long computed =
        Stream.of(columns)
            .filter(column -> !(column.bound.right() instanceof Column))
            .mapToLong(column -> ColumnAssembler.bytes(column.values, order.length))
            .sum();
    return computed
        + (long) order.length * Integer.BYTES
        + 2L * firstLeaf * columns.length * (2 * Integer.BYTES + 1);
  }
}
