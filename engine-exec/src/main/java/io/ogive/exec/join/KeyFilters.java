package io.ogive.exec.join;

import io.ogive.core.expression.Column;
import io.ogive.core.plan.JoinKey;
import io.ogive.core.type.Layout;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.KeyFilter;
import io.ogive.exec.pipeline.Stage;
import org.jspecify.annotations.Nullable;

/** Chooses and builds the filters that a join offers its probe side, one for each key column. */
final class KeyFilters implements AutoCloseable {
  /** A bitmap is exact and needs no hash, so it is worth being much larger than a Bloom filter. */
  private static final int BITMAP_WORDS_PER_ROW = 32;

  /** 8 MiB. A larger filter misses the cache as the table does, and so saves nothing. */
  private static final int MOST_WORDS = 1 << 20;

  /** So few keys make a filter at no cost to speak of, whatever the probe side's estimate. */
  private static final int FEW_ROWS = 64 * 1024;

  private final JoinShape shape;
  private final double probeRows;
  private final Reservation memory;

  /** The memory has to stay reserved for as long as the probe side is open. */
  KeyFilters(JoinShape shape, double probeRows, Reservation memory) {
    this.shape = shape;
    this.probeRows = probeRows;
    this.memory = memory;
  }

  /** The rows are the whole build side, and the table was made of them. */
  void offer(Stage probe, BuildRows rows, JoinTable table) {
    if (shape.keepsUnmatchedLeft()) {
      return;
    }
    for (int key = 0; key < shape.keys().size(); key++) {
      JoinKey columns = shape.keys().get(key);
      KeyFilter filter = columns.nullsMatch() ? null : filterFor(key, rows, table);
      if (filter != null) {
        probe.restrict(columns.left(), filter);
      }
    }
  }

  private @Nullable KeyFilter filterFor(int key, BuildRows rows, JoinTable table) {
    Column right = shape.keys().get(key).right();
    int column = shape.right().indexOf(right);
    boolean pays = rows.size() <= Math.max(FEW_ROWS, probeRows);
    if (right.type().layout() != Layout.LONG) {
      return pays && tryReserve(BloomFilter.wordsFor(rows.size()))
          ? new BloomFilter(rows, column, null)
          : null;
    }
    KeyRange range =
        table.coder() instanceof PackingCoder packing
            ? packing.ranges().get(key)
            : KeyRange.of(rows, column);
    if (shape.keys().size() == 1 && table.index() instanceof DenseIndex dense) {
      return new RangeFilter(range, dense.groupCount() > range.span() ? null : dense.present());
    }
    long bitmapWords = CodeBitmap.wordsFor(range.span());
    if (pays
        && bitmapWords <= (long) rows.size() * BITMAP_WORDS_PER_ROW
        && tryReserve(bitmapWords)) {
      return new RangeFilter(range, bitmap(rows, column, range));
    }
    if (pays && tryReserve(BloomFilter.wordsFor(rows.size()))) {
      return new BloomFilter(rows, column, range);
    }
    return new RangeFilter(range, null);
  }

  private boolean tryReserve(long words) {
    return words <= MOST_WORDS && memory.tryResize(memory.bytes() + words * Long.BYTES);
  }

  private static CodeBitmap bitmap(BuildRows rows, int column, KeyRange range) {
    CodeBitmap bitmap = CodeBitmap.upTo(range.span());
    rows.forEachRun(
        run -> {
          long[] offsets = new long[Math.min(Batch.MAX_ROWS, rows.size())];
          for (Batch chunk : run.chunks()) {
            range.writeOffsets(
                (LongVector) chunk.column(column), chunk.size(), offsets, KeyCoder.NO_KEY);
            bitmap.addAll(offsets, 0, chunk.size());
          }
        });
    return bitmap;
  }

  @Override
  public void close() {
    memory.close();
  }
}
