package io.ogive.exec.window;

import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.aggregate.OrderedAccumulator;
import io.ogive.exec.aggregate.Percentile;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.BatchStream;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.SerialStage;
import io.ogive.exec.sort.ExternalSort;
import io.ogive.exec.sort.RunSorter;
import io.ogive.exec.spill.RowStore;
import io.ogive.storage.spill.SpillFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a stretch of the buffer in an aggregate's order, each with its position. A span
 * reaches beyond the frame that it is sorted for by that frame's length, so it serves the next
 * frames too, and frames that slide or grow have each row sorted only a few times.
 *
 * <p>A frame is folded in one pass over the span, which lies on disk if memory is refused. In
 * memory a percentile needs no pass: {@link FrameRanks} finds its rows.
 */
final class SortedSpan {
  private static final Column POSITION = new Column(-1, "position", Type.BIGINT);

  private final WindowCallContext site;
  private final OrderedAccumulator fold;
  private final List<Column> columns = new ArrayList<>();
  private final WindowBuffer.Cursor cursor;
  private final Reservation memory;
  private final int[] selection = new int[Batch.MAX_ROWS];

  private final RowStore store;
  private @Nullable FrameRanks ranks;
  private long first;
  private long beyond;

  SortedSpan(WindowCallContext site, OrderedAccumulator fold) {
    this.site = site;
    this.fold = fold;
    // One column may be two arguments, so each argument gets a column of its own.
    for (Column argument : site.call().arguments()) {
      columns.add(new Column(columns.size(), argument.name(), argument.type()));
    }
    columns.add(POSITION);
    this.cursor = site.buffer().cursor(site.call().inputs());
    this.store = new RowStore(Column.types(columns), site.context());
    this.memory = site.context().memory().newReservation();
  }

  /** Appends the aggregate of a frame whose bounds differ, given the edges of each of its parts. */
  void appendFrame(long[] starts, long[] ends, VectorBuilder results) {
    long from = starts[0];
    long to = ends[ends.length - 1];
    if (from < first || to > beyond) {
      sort(from, to + Math.max(to - from, WindowBuffer.PIECE_ROWS));
    }
    if (ranks != null) {
      for (int part = 0; part < starts.length; part++) {
        ranks.moveTo(part, (int) (starts[part] - first), (int) (ends[part] - first));
      }
      results.appendValue(
          ((Percentile) fold).of(store.resident().get(0).columns(), ranks.count(), ranks::valueAt));
      return;
    }
    Operator reader = store.reader();
    for (Batch rows = reader.next(); rows != null; rows = reader.next()) {
      site.context().checkCancelled();
      add(rows, starts, ends);
    }
    fold.finish(results);
  }

  private void add(Batch rows, long[] starts, long[] ends) {
    long[] positions = ((LongVector) rows.column(columns.size() - 1)).values();
    int count = 0;
    for (int row = 0; row < rows.size(); row++) {
      selection[count] = row;
      for (int part = 0; part < starts.length; part++) {
        count += positions[row] >= starts[part] && positions[row] < ends[part] ? 1 : 0;
      }
    }
    fold.add(rows.columns(), selection, count);
  }

  private void sort(long from, long to) {
    store.close();
    ranks = null;
    memory.require(SpillFile.READER_BYTES);
    first = from;
    beyond = to;
    // The buffer's source is read on this thread, and before the sort takes memory.
    site.buffer().has(WindowBuffer.pieceOf(to - 1));
    List<SortKey> keys = SortKey.of(site.call().function(), columns.subList(0, columns.size() - 1));
    ExternalSort sort =
        new ExternalSort(
            new Unsorted(), columns, keys, columns, RunSorter.ALL_ROWS, site.context());
    ColumnPicker picker = new ColumnPicker(columns, sort.columns());
    try (sort;
        Operator sorted = new BatchStream(sort, Column.types(sort.columns()), site.context())) {
      for (Batch rows = sorted.next(); rows != null; rows = sorted.next()) {
        store.add(picker.pick(rows));
      }
    }
    store.finishWriting();
    if (!store.hasSpilled()
        && fold instanceof Percentile percentile
        && percentile.hasOneFraction(store.resident())
        && to - from < Integer.MAX_VALUE
        && memory.tryResize(memory.bytes() + (to - from) * FrameRanks.BYTES_PER_ROW)) {
      ranks = new FrameRanks(store.resident(), first, (int) (to - from));
    }
  }

  /** The span's rows that pass the call's filter. */
  private final class Unsorted extends SerialStage implements Operator {
    private final List<Gatherer> gatherers = Gatherer.forColumns(columns.size());
    private final int[] chosen = new int[WindowBuffer.PIECE_ROWS];
    private long piece = WindowBuffer.pieceOf(first);

    @Override
    public Operator newWorker(int worker) {
      return this;
    }

    @Override
    public @Nullable Batch next() {
      while (piece <= WindowBuffer.pieceOf(beyond - 1) && site.buffer().has(piece)) {
        Batch rows = cursor.piece(piece);
        int count = site.select(rows, piece, first, beyond, chosen);
        long offset = piece++ * WindowBuffer.PIECE_ROWS;
        if (count > 0) {
          List<Vector> vectors = new ArrayList<>(rows.columns().subList(0, columns.size() - 1));
          vectors.add(
              new LongVector(LongStream.range(offset, offset + rows.size()).toArray(), null));
          return Gatherer.gather(gatherers, new Batch(vectors, rows.size()), chosen, count);
        }
      }
      return null;
    }

    @Override
    public void close() {}
  }
}
