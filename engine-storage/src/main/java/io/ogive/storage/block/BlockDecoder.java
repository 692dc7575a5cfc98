package io.ogive.storage.block;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Vector;
import java.util.ArrayList;
import java.util.List;

/** Gathers the rows of consecutive blocks into one batch, in arrays that it reuses. */
public final class BlockDecoder {
  private final List<ColumnDecoder> columns;
  private int size;

  public BlockDecoder(List<Type> types) {
    this.columns = types.stream().map(ColumnDecoder::new).toList();
  }

  /** The number of rows in the block at {@code offset}. */
  public static int rows(byte[] source, int offset) {
    return (int) BlockFormat.INT.get(source, offset);
  }

  /** Adds the rows of the block at {@code offset} and returns the offset after it. */
  public int append(byte[] source, int offset) {
    int rows = rows(source, offset);
    int at = offset + Integer.BYTES;
    for (ColumnDecoder column : columns) {
      at = column.append(source, at, size, rows);
    }
    size += rows;
    return at;
  }

  public int size() {
    return size;
  }

  /** Returns the rows added since the last call, which are valid until the next {@link #append}. */
  public Batch take() {
    List<Vector> vectors = new ArrayList<>(columns.size());
    for (ColumnDecoder column : columns) {
      vectors.add(column.take(size));
    }
    Batch batch = new Batch(vectors, size);
    size = 0;
    return batch;
  }
}
