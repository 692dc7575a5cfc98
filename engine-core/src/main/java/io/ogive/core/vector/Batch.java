package io.ogive.core.vector;

import io.ogive.core.type.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some rows, as one vector per column. A batch with no columns still has its size. */
public record Batch(List<Vector> columns, int size) {
  /** The most rows that an operator returns at once: 16 KiB of longs, so a few fit the L1 cache. */
  public static final int MAX_ROWS = 2048;

  public Vector column(int index) {
    return columns.get(index);
  }

  /** Builds a batch from boxed rows. */
  public static Batch ofRows(
      List<Type> types, List<? extends List<? extends @Nullable Object>> rows) {
    BatchBuilder builder = new BatchBuilder(types);
    rows.forEach(builder::appendRow);
    return builder.build();
  }

  /** The boxed values of one row. */
  public List<@Nullable Object> row(int row) {
    List<@Nullable Object> values = new ArrayList<>(columns.size());
    for (Vector column : columns) {
      values.add(column.get(row));
    }
    return values;
  }

  /** The length of all the text and parts in {@code count} rows, starting at row {@code from}. */
  public long textBytes(int from, int count) {
    long bytes = 0;
    for (Vector column : columns) {
      bytes += column.byteCount(from, count);
    }
    return bytes;
  }
}
