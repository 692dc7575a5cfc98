package io.ogive.exec.window;

import io.ogive.exec.aggregate.PartialStates;
import java.util.HashMap;
import java.util.Map;

/**
 * Aggregates runs of whole pieces. A run is covered by aligned blocks of a power of two pieces, and
 * the blocks of one run are kept for the next, which mostly has the same. So two states for each
 * power of two are held, and a frame that slides over a piece reads it at most once for each.
 */
final class PieceTotals {
  private record Block(long first, long pieces) {}

  private final RangeAggregator aggregator;
  private final WindowBuffer.Cursor cursor;
  private Map<Block, PartialStates> kept = Map.of();

  PieceTotals(WindowCallContext site, RangeAggregator aggregator) {

    this.aggregator = aggregator;
    this.cursor = site.buffer().cursor(site.call().inputs());
  }

  /** Adds the pieces from {@code from} to before {@code to} to each of the sets. */
  void addTo(PartialStates target, int[] sets, long from, long to) {
    Map<Block, PartialStates> used = new HashMap<>();
    PartialStates total = aggregator.newStates(1);
    for (long first = from; first < to; ) {
      long fitting = Long.highestOneBit(to - first);
      Block block = new Block(first, Long.lowestOneBit(first | fitting));
      PartialStates state = stateOf(block);
      used.put(block, state);
      append(total, state);
      first += block.pieces();
    }
    kept = used;
    target.merge(sets, total, new int[sets.length], sets.length);
  }

  long textBytes() {
    return kept.values().stream().mapToLong(PartialStates::textBytes).sum();
  }

  private PartialStates stateOf(Block block) {
    PartialStates known = kept.get(block);
    if (known != null) {
      return known;
    }
    PartialStates state = aggregator.newStates(1);
    long half = block.pieces() / 2;
    if (half == 0) {
      aggregator.addRanges(
          state,
          cursor.piece(block.first()),
          new RangeAggregator.Ranges(new int[1], new int[] {WindowBuffer.PIECE_ROWS}, 1));
    } else {
      append(state, stateOf(new Block(block.first(), half)));
      append(state, stateOf(new Block(block.first() + half, half)));
    }
    return state;
  }

  private static void append(PartialStates target, PartialStates source) {
    target.merge(new int[1], source, new int[1], 1);
  }
}
