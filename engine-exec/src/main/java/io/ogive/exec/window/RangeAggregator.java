package io.ogive.exec.window;

import io.ogive.core.clause.WindowCall;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.LongVector;
import io.ogive.exec.aggregate.PartialStates;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.Arrays;
import java.util.List;

/**
 * Aggregates many ranges of one piece's rows at once.
 *
 * <p>A range is perhaps an odd item on its left, whole pairs of items, and perhaps an odd item on
 * its right. The pairs are the items of the same problem at half the size, in which neighbouring
 * ranges often coincide and are solved once. So the work is linear in the rows and the ranges,
 * however wide these are. Plain counts and sums have a quicker way of their own.
 */
final class RangeAggregator {
  /** Rows, or aggregates of rows. */
  private interface Items {
    /** Adds item {@code items[i]} to set {@code sets[i]}. It may overwrite both arrays. */
    void addTo(PartialStates target, int[] sets, int[] items, int count);
  }

  /** Ranges of items, each from its start to before its end. */
  record Ranges(int[] starts, int[] ends, int count) {}

  private final WindowCall call;
  private final OperatorContext context;
  private final List<Gatherer> gatherers;

  RangeAggregator(WindowCall call, OperatorContext context) {
    this.context = context;
    this.call = call;
    this.gatherers = Gatherer.forColumns(call.arguments().size());
  }

  PartialStates newStates(int sets) {
    return new PartialStates(call.function(), sets, context);
  }

  /** Adds range {@code i} of a piece, which has the call's inputs, to set {@code i}. */
  void addRanges(PartialStates target, Batch piece, Ranges ranges) {
    if (call.filter() != null
        || !target.tryAddRanges(ranges.starts(), ranges.ends(), ranges.count(), piece.columns())) {
      add(target, rowsOf(piece), piece.size(), ranges);
    }
  }

  private void add(PartialStates target, Items items, int size, Ranges ranges) {
    if (ranges.count() == 1) {
      int start = ranges.starts()[0];
      int[] all = new int[Math.max(0, ranges.ends()[0] - start)];
      Arrays.setAll(all, index -> start + index);
      items.addTo(target, new int[all.length], all, all.length);
      return;
    }
    addOdd(target, items, ranges, ranges.starts(), 0);
    addPairs(target, items, size, ranges);
    addOdd(target, items, ranges, ranges.ends(), -1);
  }

  /** Adds the item beside each edge that splits a pair. */
  private static void addOdd(
      PartialStates target, Items items, Ranges ranges, int[] edges, int side) {
    int[] sets = new int[ranges.count()];
    int[] chosen = new int[ranges.count()];
    int count = 0;
    for (int i = 0; i < ranges.count(); i++) {
      sets[count] = i;
      chosen[count] = edges[i] + side;
      count += ranges.starts()[i] < ranges.ends()[i] ? edges[i] & 1 : 0;
    }
    items.addTo(target, sets, chosen, count);
  }

  private void addPairs(PartialStates target, Items items, int size, Ranges ranges) {
    int[] starts = new int[ranges.count()];
    int[] ends = new int[ranges.count()];
    int[] sets = new int[ranges.count()];
    int[] halved = new int[ranges.count()];
    int distinct = 0;
    int count = 0;
    for (int i = 0; i < ranges.count(); i++) {
      int start = (ranges.starts()[i] + 1) >> 1;
      int end = ranges.ends()[i] >> 1;
      if (start < end) {
        if (distinct == 0 || starts[distinct - 1] != start || ends[distinct - 1] != end) {
          starts[distinct] = start;
          ends[distinct++] = end;
        }
        sets[count] = i;
        halved[count++] = distinct - 1;
      }
    }
    if (count > 0) {
      Ranges ofPairs = new Ranges(starts, ends, distinct);
      PartialStates pairs = pairs(items, size / 2, ofPairs);
      PartialStates middles = newStates(distinct);
      add(
          middles,
          (into, targets, sources, many) -> into.merge(targets, pairs, sources, many),
          size / 2,
          ofPairs);
      target.merge(sets, middles, halved, count);
    }
  }

  /**
   * Leaves the pairs outside every range empty: rows that share no frame must not overflow a sum.
   */
  private PartialStates pairs(Items items, int size, Ranges ranges) {
    int[] opened = new int[size + 1];
    for (int i = 0; i < ranges.count(); i++) {
      opened[ranges.starts()[i]]++;
      opened[ranges.ends()[i]]--;
    }
    int[] sets = new int[2 * size];
    int[] members = new int[2 * size];
    int count = 0;
    for (int pair = 0, open = 0; pair < size; pair++) {
      open += opened[pair];
      if (open > 0) {
        sets[count] = pair;
        members[count++] = 2 * pair;
        sets[count] = pair;
        members[count++] = 2 * pair + 1;
      }
    }
    PartialStates pairs = newStates(size);
    items.addTo(pairs, sets, members, count);
    return pairs;
  }

  private Items rowsOf(Batch piece) {
    return (target, sets, rows, count) -> {
      int kept =
          call.filter() == null
              ? count
              : keepTrue((LongVector) piece.column(gatherers.size()), sets, rows, count);
      target.add(sets, Gatherer.gather(gatherers, piece, rows, kept));
    };
  }

  private static int keepTrue(LongVector filter, int[] sets, int[] rows, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      sets[kept] = sets[i];
      rows[kept] = row;
      kept += filter.isNull(row) ? 0 : (int) filter.values()[row];
    }
    return kept;
  }
}
