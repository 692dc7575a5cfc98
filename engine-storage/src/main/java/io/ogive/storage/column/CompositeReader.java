package io.ogive.storage.column;

import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.vector.ArrayVector;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BytesVector;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.StructVector;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of a {@link ColumnReader} that puts a {@link CompositeColumn} together. */
final class CompositeReader {
  private static final int[] FIRST_ROW = new int[Batch.MAX_ROWS];

  private final Type type;
  private final ColumnReader head;
  private final List<ColumnReader> parts;
  private final Gatherer repeater = new Gatherer();
  private final int[] starts = new int[Batch.MAX_ROWS];
  private final int[] ends = new int[Batch.MAX_ROWS];
  private final int[] wanted = new int[Batch.MAX_ROWS];
  private final Concatenator elements;

  CompositeReader(Type type, Supplier<ColumnReader> readers) {
    List<Type> types = CompositeColumn.partTypes(type);
    this.type = type;
    this.head = readers.get();
    this.parts = Stream.generate(readers).limit(types.size()).toList();
    this.elements = new Concatenator(types.get(0));
  }

  /** Reads {@code count} rows: those selected, or the whole chunk. */
  Vector read(CompositeColumn column, int chunk, int @Nullable [] selection, int count) {
    if (column.parts().isEmpty()) {
      return repeater.gather(VectorBuilder.single(type, column.constant()), FIRST_ROW, count);
    }
    if (type.layout() == Layout.ARRAY) {
      return arrays(column, chunk, selection, count);
    }
    long[] nulls = head.read(column.head(), chunk, selection, count).nulls();
    List<Vector> values = new ArrayList<>(parts.size());
    for (int part = 0; part < parts.size(); part++) {
      values.add(parts.get(part).read(column.parts().get(part), chunk, selection, count));
    }
    return type.layout() == Layout.STRUCT
        ? new StructVector(values, nulls)
        : new BytesVector(type.layout(), (TextVector) values.get(0).withNulls(nulls));
  }

  /** Only the elements of the selected rows are decoded. */
  private Vector arrays(CompositeColumn column, int chunk, int @Nullable [] selection, int count) {
    int rows = column.head().chunks().get(chunk).rows();
    LongVector lengths = (LongVector) head.read(column.head(), chunk, null, rows);
    StoredColumn stored = column.parts().get(0);
    int firstChunk = column.firstChunks()[chunk];
    int total = 0;
    for (int row = 0; row < rows; row++) {
      starts[row] = total;
      total += lengths.isNull(row) ? 0 : (int) lengths.values()[row];
      ends[row] = total;
    }
    elements.clear();
    if (selection == null) {
      for (int first = 0; first < total; first += Batch.MAX_ROWS) {
        int size = Math.min(Batch.MAX_ROWS, total - first);
        elements.append(
            parts.get(0).read(stored, firstChunk + first / Batch.MAX_ROWS, null, size), size);
      }
      return new ArrayVector(starts, ends, elements.view(), lengths.nulls());
    }
    int pending = 0;
    int pendingChunk = 0;
    for (int i = 0; i < count; i++) {
      int start = starts[selection[i]];
      int end = ends[selection[i]];
      starts[i] = elements.size() + pending;
      ends[i] = starts[i] + end - start;
      for (int element = start; element < end; element++) {
        if (pending > 0 && element / Batch.MAX_ROWS != pendingChunk) {
          readWanted(stored, firstChunk + pendingChunk, pending);
          pending = 0;
        }
        pendingChunk = element / Batch.MAX_ROWS;
        wanted[pending++] = element % Batch.MAX_ROWS;
      }
    }
    if (pending > 0) {
      readWanted(stored, firstChunk + pendingChunk, pending);
    }
    return new ArrayVector(
        starts, ends, elements.view(), repeater.gather(lengths, selection, count).nulls());
  }

  private void readWanted(StoredColumn stored, int chunk, int count) {
    boolean all = count == stored.chunks().get(chunk).rows();
    elements.append(parts.get(0).read(stored, chunk, all ? null : wanted, count), count);
  }
}
