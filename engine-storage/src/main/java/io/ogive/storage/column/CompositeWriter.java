package io.ogive.storage.column;

import com.google.common.primitives.Ints;
import io.ogive.core.type.Type;
import io.ogive.core.vector.ArrayVector;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BytesVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.StructVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import java.util.ArrayList;
import java.util.List;

/** Takes arrays, structs or binary strings apart into a {@link CompositeColumn}. */
final class CompositeWriter implements ColumnEncoder {
  private final Type type;
  private final ColumnEncoder head;
  private final List<ColumnEncoder> parts = new ArrayList<>();
  private final List<VectorBuilder> partChunks = new ArrayList<>();
  private final List<Integer> firstChunks = new ArrayList<>();
  private final long[] lengths = new long[Batch.MAX_ROWS];
  private int chunks;

  CompositeWriter(Type type, ColumnOutput output, EncoderBuffers workspace) {
    this.type = type;
    this.head = ColumnEncoder.of(Type.BIGINT, output, workspace);
    for (Type part : CompositeColumn.partTypes(type)) {
      parts.add(ColumnEncoder.of(part, output, workspace));
      partChunks.add(VectorBuilder.of(part));
    }
  }

  @Override
  public void write(Vector vector, int rows) {
    List<Vector> values;
    int count = rows;
    if (vector instanceof ArrayVector arrays) {
      for (int row = 0; row < rows; row++) {
        lengths[row] = arrays.length(row);
      }
      values = List.of(arrays.elements());
      count = arrays.ends()[rows - 1];
    } else {
      values =
          vector instanceof StructVector structs
              ? structs.fields()
              : List.of(((BytesVector) vector).raw());
    }
    head.write(new LongVector(lengths, vector.nulls()), rows);
    firstChunks.add(chunks);
    for (int first = 0; first < count; first += Batch.MAX_ROWS, chunks++) {
      for (int part = 0; part < parts.size(); part++) {
        partChunks
            .get(part)
            .append(values.get(part), first, Math.min(Batch.MAX_ROWS, count - first));
        parts.get(part).write(partChunks.get(part));
      }
    }
  }

  @Override
  public long retainedBytes() {
    long bytes = (long) lengths.length * Long.BYTES + head.retainedBytes();
    for (int part = 0; part < parts.size(); part++) {
      bytes += parts.get(part).retainedBytes() + partChunks.get(part).retainedBytes();
    }
    return bytes;
  }

  @Override
  public StoredColumn finish() {
    List<StoredColumn> finished = parts.stream().map(ColumnEncoder::finish).toList();
    return new CompositeColumn(type, head.finish(), finished, Ints.toArray(firstChunks), null)
        .in(PageRun.EMPTY);
  }
}
