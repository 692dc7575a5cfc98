package io.ogive.formats.parquet;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.memory.MemoryAccount;
import io.ogive.exec.memory.Reservation;
import io.ogive.formats.compression.ByteSink;
import io.ogive.formats.compression.MalformedData;
import java.util.List;

/**
 * One leaf of a nested column, cut into whole rows. A row may span any number of pages, and its end
 * shows only when the next begins, so the entries are read ahead and copied.
 */
final class LeafRows implements AutoCloseable {
  /** What is read ahead, unless one row needs more. Long lists thus make short batches. */
  private static final int AHEAD_BYTES = 256 << 10;

  /** Half of what an array holds, so that doubling cannot overflow. */
  private static final int MOST_ENTRIES = 1 << 30;

  private final ParquetColumnReader reader;
  private final Levels levels;
  private final ByteSink repetitions;
  private final ByteSink definitions;
  private final Reservation memory;

  /** An entry's levels and value, and the bounds of a list for each that is around it. */
  private final int entryBytes;

  private VectorBuilder values;
  private VectorBuilder spare;
  private long bytes;

  /** The rows of the group that have yet to begin. */
  private long rowsToCome;

  /** The rows that begin among the entries held. */
  private int rowsBegun;

  private int takenEntries;
  private int takenValues;

  LeafRows(
      ParquetColumnReader reader,
      ParquetField.Flat field,
      MemoryAccount account,
      ParquetBuffers buffers) {
    this.reader = reader;
    levels = field.levels();
    repetitions = buffers.newSink();
    definitions = buffers.newSink();
    memory = account.newReservation();
    entryBytes = 2 + field.type().layout().rowBytes() + levels.repetition() * 2 * Integer.BYTES;
    values = VectorBuilder.of(field.type());
    spare = VectorBuilder.of(field.type());
  }

  void start(int group, long rows) {
    reader.start(group);
    rowsToCome = rows;
  }

  /** Forgets the rows that were taken, reads ahead, and gives the number of whole rows. */
  int fill() {
    dropTaken();
    while (!reader.isAtEnd()
        && (wholeRows() == 0 || (wholeRows() < Batch.MAX_ROWS && bytes < AHEAD_BYTES))) {
      readEntries();
    }
    MalformedData.check(!reader.isAtEnd() || rowsToCome == 0, "a column chunk has too few rows");
    return wholeRows();
  }

  private int wholeRows() {
    return levels.repetition() == 0 || reader.isAtEnd() ? rowsBegun : Math.max(0, rowsBegun - 1);
  }

  private void dropTaken() {
    if (takenEntries == 0) {
      return;
    }
    for (ByteSink held : List.of(repetitions, definitions)) {
      System.arraycopy(held.bytes(), takenEntries, held.bytes(), 0, held.size() - takenEntries);
      held.truncate(held.size() - takenEntries);
    }
    VectorBuilder rest = spare;
    rest.clear();
    rest.append(values.view(), takenValues, values.size() - takenValues);
    spare = values;
    values = rest;
    bytes = (long) definitions.size() * entryBytes + rest.view().byteCount(0, rest.size());
    takenEntries = 0;
  }

  private void readEntries() {
    int first = definitions.size();
    int count = Math.min(reader.available(), Batch.MAX_ROWS);
    if (count > MOST_ENTRIES - first) {
      throw new OgiveException(ErrorCode.LIMIT_EXCEEDED, "a list has over 2^30 elements");
    }
    Batch read = reader.readEntries(count, repetitions, definitions);
    byte[] repeats = repetitions.bytes();
    MalformedData.check(repeats[0] == 0, "a column chunk begins within a row");
    int begun = 0;
    for (int at = first; at < first + count; at++) {
      begun += repeats[at] == 0 ? 1 : 0;
    }
    MalformedData.check(begun <= rowsToCome, "a column chunk has too many rows");
    rowsToCome -= begun;
    rowsBegun += begun;
    bytes += (long) count * entryBytes + read.column(0).byteCount(0, read.size());
    // A builder grows by doubling.
    memory.require(spare.retainedBytes() + Math.max(values.retainedBytes(), 2 * bytes));
    values.append(read.column(0), 0, read.size());
  }

  /** The first of the whole rows, valid until the next {@link #fill}. */
  Entries take(int rows) {
    byte[] repeats = repetitions.bytes();
    byte[] defines = definitions.bytes();
    int end = 0;
    int listed = 0;
    for (int begun = 0; end < definitions.size(); end++) {
      if (repeats[end] == 0 && ++begun > rows) {
        break;
      }
      listed += defines[end] >= levels.listed() ? 1 : 0;
    }
    rowsBegun -= rows;
    takenEntries = end;
    takenValues = listed;
    return new Entries(repeats, defines, end, values.view(), listed);
  }

  @Override
  public void close() {
    reader.close();
    memory.close();
  }
}
