package io.ogive.core.vector;

import io.ogive.core.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Growing columns that own a copy of every row appended. They may outgrow an operator's batch. */
public final class BatchBuilder {
  private final List<VectorBuilder> columns;
  private int size;

  public BatchBuilder(List<Type> types) {
    this.columns = types.stream().map(VectorBuilder::of).toList();
  }

  public int size() {
    return size;
  }

  public void append(Batch batch) {
    append(batch, 0, batch.size());
  }

  /** Appends {@code count} consecutive rows, starting at row {@code from}. */
  public void append(Batch batch, int from, int count) {
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).append(batch.column(i), from, count);
    }
    size += count;
  }

  /** Appends the rows named by the first {@code count} of {@code selection}. */
  public void append(Batch batch, int[] selection, int count) {
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).append(batch.column(i), selection, count);
    }
    size += count;
  }

  /** Appends one row of boxed values. */
  public void appendRow(List<? extends @Nullable Object> row) {
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).appendValue(row.get(i));
    }
    size++;
  }

  /** See {@link VectorBuilder#ensureCapacity}. */
  public void ensureCapacity(int rows) {
    columns.forEach(column -> column.ensureCapacity(rows));
  }

  /** The rows so far, without a copy: valid until this builder next changes. */
  public Batch view() {
    return new Batch(columns.stream().map(VectorBuilder::view).toList(), size);
  }

  /** The rows so far, for good. The builder must not change afterwards. */
  public Batch build() {
    return new Batch(columns.stream().map(VectorBuilder::build).toList(), size);
  }

  /** Forgets the rows and keeps the arrays. */
  public void clear() {
    columns.forEach(VectorBuilder::clear);
    size = 0;
  }

  public long retainedBytes() {
    long bytes = 0;
    for (VectorBuilder column : columns) {
      bytes += column.retainedBytes();
    }
    return bytes;
  }
}
