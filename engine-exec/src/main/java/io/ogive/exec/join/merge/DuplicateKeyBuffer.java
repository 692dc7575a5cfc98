package io.ogive.exec.join.merge;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.storage.spill.SpillFile;
import io.ogive.storage.spill.SpillReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Right rows of one key, each with a flag: in memory while that is granted, and beyond it in a
 * file. Rows are added, then all are taken, in no particular order, and then it can be filled
 * again.
 */
final class DuplicateKeyBuffer implements AutoCloseable {
  /** Rows up to this size always stay in memory, since a spill buffer would be larger. */
  private static final long SMALL_BYTES = SpillFile.WRITER_BYTES;

  private final List<Type> types;
  private final OperatorContext context;
  private final Reservation rowMemory;
  private final Reservation fileMemory;
  private final Deque<Batch> resident = new ArrayDeque<>();
  private @Nullable SpillFile file;
  private @Nullable SpillReader reader;

  DuplicateKeyBuffer(List<Type> rowTypes, OperatorContext context) {
    this.types = Stream.concat(rowTypes.stream(), Stream.of(Type.BOOLEAN)).toList();
    this.context = context;
    this.rowMemory = context.memory().newReservation();
    this.fileMemory = context.memory().newReservation();
  }

  boolean isEmpty() {
    return resident.isEmpty() && file == null;
  }

  /** Copies the selected rows, which ascend and are at least one. */
  void add(Batch rows, boolean[] flags, int[] selection, int count) {
    Batch flagged = withFlags(rows, flags, selection, count);
    if (file == null) {
      BatchBuilder copy = new BatchBuilder(types);
      copy.append(flagged, selection, count);
      if (reserve(rowMemory.bytes() + copy.retainedBytes())) {
        resident.add(copy.view());
        return;
      }
      fileMemory.require(SpillFile.WRITER_BYTES);
      file = context.newSpillFile(types);
    }
    file.write(flagged, selection, count);
    context.metrics().addRowsSpilled(count);
  }

  private Batch withFlags(Batch rows, boolean[] flags, int[] selection, int count) {
    long[] values = new long[selection[count - 1] + 1];
    for (int i = 0; i < count; i++) {
      values[selection[i]] = flags[selection[i]] ? 1 : 0;
    }
    List<Vector> columns = new ArrayList<>(rows.columns().subList(0, types.size() - 1));
    columns.add(new LongVector(values, null));
    return new Batch(columns, rows.size());
  }

  private boolean reserve(long bytes) {
    if (bytes > SMALL_BYTES) {
      return rowMemory.tryResize(bytes);
    }
    rowMemory.require(bytes);
    return true;
  }

  /** Removes some rows and writes out their flags, or returns null if none is left. */
  @Nullable Batch take(boolean[] flags) {
    Batch rows = resident.isEmpty() ? read() : resident.remove();
    if (rows == null) {
      close();
      return null;
    }
    long[] values = ((LongVector) rows.column(types.size() - 1)).values();
    for (int row = 0; row < rows.size(); row++) {
      flags[row] = values[row] != 0;
    }
    return rows;
  }

  private @Nullable Batch read() {
    if (reader == null && file != null) {
      rowMemory.close();
      file.finishWriting();
      fileMemory.require(SpillFile.READER_BYTES);
      reader = file.reader();
    }
    return reader == null ? null : reader.next();
  }

  @Override
  public void close() {
    try (rowMemory;
        fileMemory;
        SpillFile unusedFile = file) {
      resident.clear();
      reader = null;
      file = null;
    }
  }
}
