package io.ogive.exec.window;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import io.ogive.core.expression.Column;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.storage.spill.SpillFile;
import io.ogive.storage.spill.SpillReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A stream of rows that can be read at any position which has not been released. */
final class WindowBuffer implements AutoCloseable {
  /** The rows of every piece but the last. */
  static final int PIECE_ROWS = Batch.MAX_ROWS;

  /** In memory or in a file, never both. */
  private record Piece(@Nullable Batch rows, long bytes, @Nullable SpillFile file) {}

  private final Operator source;
  private final List<Column> columns;
  private final OperatorContext context;
  private final Reservation pieceMemory;
  private final Reservation fileMemory;
  private final Map<Long, Piece> pieces = new HashMap<>();
  private long released;
  private long filled;

  /** The last piece filled. As the batch in hand it is not reserved, so a stream never spills. */
  private @Nullable Batch newest;

  private long newestBytes;
  private @Nullable Batch pending;
  private int pendingRow;
  private boolean ended;

  WindowBuffer(Operator source, List<Column> columns, OperatorContext context) {
    this.source = source;
    this.columns = columns;
    this.context = context;
    this.pieceMemory = context.memory().newReservation();
    this.fileMemory = context.memory().newReservation();
  }

  static long pieceOf(long position) {
    return position / PIECE_ROWS;
  }

  static int rowOf(long position) {
    return (int) (position % PIECE_ROWS);
  }

  /** Whether the stream reaches this piece. It is read that far. */
  boolean has(long piece) {
    while (piece >= filled && !ended) {
      fill();
    }
    return piece < filled;
  }

  /** Forgets the pieces before this one. */
  void releaseBefore(long piece) {
    for (; released < piece; released++) {
      Piece old = pieces.remove(released);
      if (old != null) {
        free(old);
      }
    }
  }

  Cursor cursor(List<Column> wanted) {
    return new Cursor(wanted);
  }

  private void fill() {
    BatchBuilder rows = new BatchBuilder(Column.types(columns));
    while (rows.size() < PIECE_ROWS && !ended) {
      if (pending == null || pendingRow == pending.size()) {
        pending = source.next();
        pendingRow = 0;
      }
      if (pending == null) {
        ended = true;
      } else {
        int count = Math.min(PIECE_ROWS - rows.size(), pending.size() - pendingRow);
        rows.append(pending, pendingRow, count);
        pendingRow += count;
      }
    }
    if (rows.size() > 0) {
      if (newest != null && filled > released) {
        pieces.put(filled - 1, store(newest));
      }
      newest = rows.build();
      newestBytes = rows.retainedBytes();
      filled++;
    }
  }

  private Piece store(Batch rows) {
    if (pieceMemory.tryResize(pieceMemory.bytes() + newestBytes)) {
      return new Piece(rows, newestBytes, null);
    }
    // One file at a time is written or read.
    fileMemory.require(SpillFile.READER_BYTES);
    SpillFile file = context.newSpillFile(Column.types(columns));
    file.write(rows);
    file.finishWriting();
    context.metrics().addRowsSpilled(rows.size());
    return new Piece(null, 0, file);
  }

  private void free(Piece piece) {
    pieceMemory.require(pieceMemory.bytes() - piece.bytes());
    if (piece.file() != null) {
      piece.file().close();
    }
  }

  @Override
  public void close() {
    try (source;
        pieceMemory;
        fileMemory) {
      releaseBefore(filled);
    }
  }

  /** Reads some columns, and keeps the piece that it read last. */
  final class Cursor {
    private final List<Type> types;
    private final ColumnPicker picker;
    private long index = -1;
    private Batch rows = new Batch(List.of(), 0);

    private Cursor(List<Column> wanted) {
      this.types = Column.types(wanted);
      this.picker = new ColumnPicker(wanted, columns);
    }

    /** A piece that the buffer has. Its rows stay valid. */
    Batch piece(long piece) {
      if (piece != index) {
        rows = load(piece);
        index = piece;
      }
      return rows;
    }

    private Batch load(long piece) {
      context.checkCancelled();
      checkState(piece >= released && has(piece), "piece %s is not on the tape", piece);
      if (piece == filled - 1) {
        return picker.pick(requireNonNull(newest));
      }
      Piece stored = requireNonNull(pieces.get(piece));
      if (stored.rows() != null) {
        return picker.pick(stored.rows());
      }
      BatchBuilder copy = new BatchBuilder(types);
      SpillReader reader = requireNonNull(stored.file()).reader();
      for (Batch part = reader.next(); part != null; part = reader.next()) {
        copy.append(picker.pick(part));
      }
      return copy.build();
    }
  }
}
