package io.ogive.formats.csv;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.MeasuredScan;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.formats.csv.read.ColumnFormat;
import io.ogive.formats.csv.read.CsvChunkReader;
import io.ogive.formats.csv.read.CsvColumnParser;
import io.ogive.formats.csv.read.CsvFault;
import io.ogive.formats.csv.read.CsvTable;
import io.ogive.formats.csv.read.RecordCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Scans a CSV file. Each chunk is a morsel, so the rows can be had in the file's order. */
final class CsvScanStage implements MeasuredScan {
  /** Under a tight budget, chunks shrink this far: a few hundred rows. */
  private static final int SMALLEST_CHUNK = 16 << 10;

  /** A worker holds its chunk, the text copied out of it, and the fields' positions and values. */
  private static final int BYTES_HELD_PER_CHUNK_BYTE = 4;

  /** A scan's buffers gain little from size, so it takes this fraction of what it may. */
  private static final int SHARE_OF_ALLOWANCE = 8;

  private final CsvLayout layout;
  private final CsvTable table;
  private final List<Integer> ordinals;
  private final OperatorContext context;
  private final int chunkBytes;
  private volatile @Nullable CsvChunkReader reader;

  CsvScanStage(CsvLayout layout, List<Integer> ordinals, OperatorContext context) {
    this.layout = layout;
    this.table = layout.table().withCheckpoint(context::checkCancelled);
    this.ordinals = ordinals;
    this.context = context;
    long affordable =
        context.memory().allowance()
            / SHARE_OF_ALLOWANCE
            / BYTES_HELD_PER_CHUNK_BYTE
            / context.threads();
    chunkBytes = (int) Math.max(SMALLEST_CHUNK, Math.min(CsvChunkReader.USUAL_BYTES, affordable));
  }

  @Override
  public boolean nextPhase() {
    if (reader != null) {
      return false;
    }
    reader = new CsvChunkReader(table.file(), table.dialect(), chunkBytes);
    return true;
  }

  @Override
  public double shareRead() {
    CsvChunkReader chunks = reader;
    return chunks == null ? 0 : chunks.shareRead();
  }

  @Override
  public int parallelism() {
    return (int) Math.min(context.threads(), table.file().estimatedBytes() / chunkBytes + 1);
  }

  @Override
  public Operator newWorker(int worker) {
    try {
      return new Worker(Objects.requireNonNull(reader), worker == 0);
    } catch (CsvFault fault) {
      throw table.locate(fault);
    }
  }

  @Override
  public void close() {
    if (reader != null) {
      reader.close();
    }
  }

  private final class Worker implements Operator {
    private final Reservation memory = context.memory().newReservation();
    private final RecordCursor cursor;
    private List<CsvColumnParser> parsers = parsers(layout.columnFormats());
    private @Nullable Supplier<List<ColumnFormat>> revised = layout.revised();

    Worker(CsvChunkReader chunks, boolean first) {
      cursor = table.cursor(chunks, first, this::reserve);
    }

    private List<CsvColumnParser> parsers(List<ColumnFormat> columnFormats) {
      return ordinals.stream()
          .map(at -> new CsvColumnParser(columnFormats.get(at), layout.fields().get(at)))
          .toList();
    }

    /** A chunk that grew for one long row has no more fields, but may have that much more text. */
    private void reserve(long bytes) {
      memory.require(2 * bytes + (BYTES_HELD_PER_CHUNK_BYTE - 2) * Math.min(bytes, chunkBytes));
    }

    @Override
    public @Nullable Batch next() {
      try {
        int rows = cursor.nextBatch();
        if (rows == 0) {
          cursor.notices().forEach(context::addNotice);
          return null;
        }
        return parse(rows);
      } catch (CsvFault fault) {
        throw table.locate(fault);
      }
    }

    private Batch parse(int rows) {
      try {
        List<Vector> columns = new ArrayList<>(parsers.size());
        for (CsvColumnParser parser : parsers) {
          columns.add(parser.parse(cursor.records(), rows));
        }
        return new Batch(columns, rows);
      } catch (CsvFault fault) {
        // The value may be the first in a spelling that the start of the file did not show.
        if (revised == null) {
          throw fault;
        }
        parsers = parsers(revised.get());
        revised = null;
        return parse(rows);
      }
    }

    @Override
    public long morsel() {
      return cursor.chunkNumber();
    }

    @Override
    public void close() {
      memory.close();
    }
  }
}
