package io.ogive.core.statistics;

import io.ogive.core.vector.Batch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whole rows of a table, drawn in two ways.
 *
 * <p>The first {@code uniformRows} are a uniform random sample. The others complete the <em>key
 * samples</em>: for each column, every row whose value has a {@link #rank} below the column's limit
 * is here. All tables rank values alike, so their key samples hold the same keys and can be joined,
 * where two thin uniform samples would share none.
 *
 * @param batches all full but the last, so that row {@code r} is in batch {@code r /
 *     Batch.MAX_ROWS}
 * @param keyLimits per column; 0 where it has no key sample, and {@link #RANKS} where the whole
 *     table is here
 */
public record RowSample(List<Batch> batches, int uniformRows, List<Long> keyLimits) {
  /** Ranks run from 0 up to this. */
  public static final long RANKS = 1L << 31;

  /** A value's place in the order in which keys are sampled, from its hash. */
  static long rank(long hash) {
    return hash >>> 33;
  }

  public int size() {
    return batches.isEmpty()
        ? 0
        : (batches.size() - 1) * Batch.MAX_ROWS + batches.get(batches.size() - 1).size();
  }

  /** The boxed value of one column in one row. */
  public @Nullable Object value(int ordinal, int row) {
    return batches.get(row / Batch.MAX_ROWS).column(ordinal).get(row % Batch.MAX_ROWS);
  }
}
