package io.ogive.exec.relational;

import io.ogive.core.clause.Sampling;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Expression;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RuntimeFilter;
import org.jspecify.annotations.Nullable;

/**
 * The random numbers of one run of a {@link Sampling}. They are hashes of positions, so it does not
 * matter which worker meets a row, or when. As a filter of positions it keeps the sampled share.
 */
final class Draws implements RuntimeFilter {
  private static final double WHOLE = 100;

  /** A block is as long as a chunk, which is the least that a scan can leave unread. */
  private static final int BLOCK_SHIFT = Integer.numberOfTrailingZeros(Batch.MAX_ROWS);

  private final long key;
  private final double share;
  private final int shift;

  Draws(Sampling sampling, OperatorContext context) {
    Expression given = sampling.percent();
    if (!((given == null ? (Object) WHOLE : context.evaluate(given)) instanceof Double percent)
        || !(percent >= 0 && percent <= WHOLE)) {
      throw new OgiveException(
          ErrorCode.INVALID_SAMPLE_SIZE, "the percentage of a sample must be from 0 to 100");
    }
    if (!(context.evaluate(sampling.seed()) instanceof Double seed)) {
      throw new OgiveException(
          ErrorCode.INVALID_SAMPLE_SEED, "the seed of a sample cannot be NULL");
    }
    this.key = Hashing.ofDouble(seed);
    this.share = percent / WHOLE;
    this.shift = sampling.method() == Sampling.Method.SYSTEM ? BLOCK_SHIFT : 0;
  }

  /** From 0 up to 1: the 53 highest bits of a hash. */
  double at(long position) {
    return (Hashing.ofLong(Hashing.ofLong(position >>> shift) + key) >>> 11) * 0x1p-53;
  }

  @Override
  public int filter(Vector keys, int[] selection, int count) {
    long[] positions = ((LongVector) keys).values();
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = selection[i];
      selection[kept] = row;
      kept += at(positions[row]) < share ? 1 : 0;
    }
    return kept;
  }

  @Override
  public @Nullable Object minimum() {
    return null;
  }

  @Override
  public @Nullable Object maximum() {
    return null;
  }
}
