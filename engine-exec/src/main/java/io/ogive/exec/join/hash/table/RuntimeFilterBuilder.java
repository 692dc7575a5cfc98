package io.ogive.exec.join.hash.table;

import io.ogive.core.join.JoinKey;
import io.ogive.core.type.Layout;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.Stage;
import io.ogive.storage.spill.SpillFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses and builds the filters that a join offers its probe side, one for each key column. */
public final class RuntimeFilterBuilder implements AutoCloseable {
  /** A bitmap is exact and needs no hash, so it is worth being much larger than a Bloom filter. */
  private static final int BITMAP_WORDS_PER_ROW = 32;

  /** 8 MiB. A larger filter misses the cache as the table does, and so saves nothing. */
  private static final int MOST_WORDS = 1 << 20;

  /** So few keys make a filter at no cost to speak of, whatever the probe side's estimate. */
  private static final int FEW_ROWS = 64 * 1024;

  private final JoinSpec spec;
  private final double probeRows;
  private final OperatorContext context;
  private final Reservation memory;

  /** The filters' memory stays reserved until this is closed, which is after the probe side is. */
  public RuntimeFilterBuilder(JoinSpec spec, double probeRows, OperatorContext context) {
    this.spec = spec;
    this.probeRows = probeRows;
    this.context = context;
    this.memory = context.memory().newReservation();
  }

  /** Offers filters for a build side that is all in memory. The table was made of the rows. */
  public void offer(Stage probe, BuildRows rows, JoinTable table) {
    for (JoinKey key : filterableKeys()) {
      RuntimeFilter filter = filterFor(key, rows, table);
      if (filter != null) {
        probe.pushRuntimeFilter(key.left(), filter);
      }
    }
  }

  /**
   * Offers filters for a build side that has spilled. That means reading its files once more, which
   * pays because each left row that a filter rejects might have been written and read back.
   */
  public void offer(Stage probe, BuildRows resident, List<SpillFile> spilled) {
    long rows = resident.size() + spilled.stream().mapToLong(SpillFile::rows).sum();
    for (JoinKey key : filterableKeys()) {
      try (Reservation readerMemory = context.memory().newReservation()) {
        if (pays(rows)
            && readerMemory.tryResize(SpillFile.READER_BYTES)
            && tryReserve(BloomRuntimeFilter.wordsFor(rows))) {
          int column = spec.right().indexOf(key.right());
          BloomRuntimeFilter filter = new BloomRuntimeFilter(rows, null);
          resident.chunks().forEach(chunk -> filter.add(chunk, column));
          spilled.forEach(file -> addFile(filter, file, column));
          probe.pushRuntimeFilter(key.left(), filter);
        }
      }
    }
  }

  private void addFile(BloomRuntimeFilter filter, SpillFile file, int column) {
    Operator rows = file.reader()::next;
    rows.drainTo(
        batch -> {
          context.checkCancelled();
          filter.add(batch, column);
        });
  }

  /** The keys on which a left row must find its value if the join is to have any use for it. */
  private List<JoinKey> filterableKeys() {
    return spec.keepsUnmatchedLeft()
        ? List.of()
        : spec.keys().stream().filter(key -> !key.nullsMatch()).toList();
  }

  private boolean pays(long buildRows) {
    return buildRows <= Math.max(FEW_ROWS, probeRows);
  }

  private @Nullable RuntimeFilter filterFor(JoinKey key, BuildRows rows, JoinTable table) {
    int column = spec.right().indexOf(key.right());
    if (key.right().type().layout() != Layout.LONG) {
      return tryHashFilter(rows, column, null);
    }
    KeyMinMax range =
        table.coder() instanceof PackingCoder packing
            ? packing.ranges().get(spec.keys().indexOf(key))
            : KeyMinMax.of(rows, column);
    if (spec.keys().size() == 1 && table.index() instanceof DenseIndex dense) {
      return new RangeRuntimeFilter(
          range, dense.groupCount() > range.span() ? null : dense.present());
    }
    long bitmapWords = CodeBitmap.wordsFor(range.span());
    if (pays(rows.size())
        && bitmapWords <= (long) rows.size() * BITMAP_WORDS_PER_ROW
        && tryReserve(bitmapWords)) {
      return new RangeRuntimeFilter(range, bitmap(rows, column, range));
    }
    RuntimeFilter bloom = tryHashFilter(rows, column, range);
    return bloom == null ? new RangeRuntimeFilter(range, null) : bloom;
  }

  private @Nullable RuntimeFilter tryHashFilter(
      BuildRows rows, int column, @Nullable KeyMinMax range) {
    if (!pays(rows.size()) || !tryReserve(BloomRuntimeFilter.wordsFor(rows.size()))) {
      return null;
    }
    BloomRuntimeFilter filter = new BloomRuntimeFilter(rows.size(), range);
    rows.chunks().forEach(chunk -> filter.add(chunk, column));
    return filter;
  }

  private boolean tryReserve(long words) {
    return words <= MOST_WORDS && memory.tryResize(memory.bytes() + words * Long.BYTES);
  }

  private static CodeBitmap bitmap(BuildRows rows, int column, KeyMinMax range) {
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
