package io.ogive.exec.csv;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.error.OgiveException;
import io.ogive.core.plan.FileScan;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Scans a CSV file. Each chunk is a morsel, so the rows can be had in the file's order. */
final class CsvScanStage implements Stage {
  /** Under a tight budget, chunks shrink this far: a few hundred rows. */
  private static final int SMALLEST_CHUNK = 16 << 10;

  /** A worker holds its chunk, the text copied out of it, and the fields' positions and values. */
  private static final int BYTES_HELD_PER_CHUNK_BYTE = 4;

  /** A scan's buffers gain little from size, so it takes this fraction of what it may. */
  private static final int SHARE_OF_ALLOWANCE = 8;

  private final FileScan scan;
  private final OperatorContext context;
  private final Dialect dialect;
  private final CsvFile file;
  private final int chunkBytes;
  private @Nullable ChunkReader reader;

  CsvScanStage(FileScan scan, OperatorContext context) {
    this.scan = scan;
    this.context = context;
    dialect = Dialect.of(scan.source().options());
    file = CsvFile.at(scan.source().path());
    long affordable =
        context.memory().allowance()
            / SHARE_OF_ALLOWANCE
            / BYTES_HELD_PER_CHUNK_BYTE
            / context.threads();
    chunkBytes = (int) Math.max(SMALLEST_CHUNK, Math.min(ChunkReader.USUAL_BYTES, affordable));
  }

  @Override
  public boolean nextPhase() {
    if (reader != null) {
      return false;
    }
    reader = new ChunkReader(file, dialect, chunkBytes);
    return true;
  }

  @Override
  public int parallelism() {
    return (int) Math.min(context.threads(), file.estimatedBytes() / chunkBytes + 1);
  }

  @Override
  public Operator newWorker(int worker) {
    Worker created = new Worker(Objects.requireNonNull(reader));
    if (worker == 0 && dialect.header()) {
      try {
        created.cursor.skipFirstRecord();
      } catch (CsvFault fault) {
        throw locate(fault);
      }
    }
    return created;
  }

  private OgiveException locate(CsvFault fault) {
    return file.locate(
        fault, scan.source().columns().stream().map(ColumnDefinition::name).toList());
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
    private final List<ColumnParser> parsers;

    Worker(ChunkReader chunks) {
      List<ColumnDefinition> columns = scan.source().columns();
      cursor = new RecordCursor(chunks, new Records(dialect, columns.size()), this::reserve);
      parsers =
          scan.ordinals().stream()
              .map(ordinal -> new ColumnParser(columns.get(ordinal).type(), ordinal))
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
          return null;
        }
        List<Vector> columns = new ArrayList<>(parsers.size());
        for (ColumnParser parser : parsers) {
          columns.add(parser.parse(cursor.records(), rows));
        }
        return new Batch(columns, rows);
      } catch (CsvFault fault) {
        throw locate(fault);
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
