package io.ogive.exec.join.merge;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.spill.RowStore;
import io.ogive.storage.spill.SpillFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Right rows of one key, each with a flag: in memory while that is granted, and beyond it in a
 * file. Rows are added, then all are taken, in no particular order, and then it can be filled
 * again.
 */
final class DuplicateKeyBuffer implements AutoCloseable {
  private final int flagColumn;
  private final RowStore store;
  private final Reservation readerMemory;
  private @Nullable Operator reader;

  DuplicateKeyBuffer(List<Type> rowTypes, OperatorContext context) {
    List<Type> types = Stream.concat(rowTypes.stream(), Stream.of(Type.BOOLEAN)).toList();
    this.flagColumn = rowTypes.size();
    // Rows smaller than a spill buffer would gain nothing from one.
    this.store = new RowStore(types, SpillFile.WRITER_BYTES, context);
    this.readerMemory = context.memory().newReservation();
  }

  boolean isEmpty() {
    return store.isEmpty();
  }

  /** Copies the selected rows, which ascend and are at least one. */
  void add(Batch rows, boolean[] flags, int[] selection, int count) {
    long[] values = new long[selection[count - 1] + 1];
    for (int i = 0; i < count; i++) {
      values[selection[i]] = flags[selection[i]] ? 1 : 0;
    }
    List<Vector> columns = new ArrayList<>(rows.columns().subList(0, flagColumn));
    columns.add(new LongVector(values, null));
    store.add(new Batch(columns, rows.size()), selection, count);
  }

  /** Removes some rows and writes out their flags, or returns null if none is left. */
  @Nullable Batch take(boolean[] flags) {
    if (reader == null) {
      store.finishWriting();
      readerMemory.require(store.hasSpilled() ? SpillFile.READER_BYTES : 0);
      reader = store.reader();
    }
    Batch rows = reader.next();
    if (rows == null) {
      close();
      return null;
    }
    long[] values = ((LongVector) rows.column(flagColumn)).values();
    for (int row = 0; row < rows.size(); row++) {
      flags[row] = values[row] != 0;
    }
    return rows;
  }

  @Override
  public void close() {
    try (store;
        readerMemory) {
      reader = null;
    }
  }
}
