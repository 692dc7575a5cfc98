package io.ogive.core.vector;

import io.ogive.core.type.Type;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A growing column that owns a copy of every value appended to it. */
public abstract sealed class VectorBuilder
    permits LongVectorBuilder,
        DoubleVectorBuilder,
        WideVectorBuilder,
        TextVectorBuilder,
        BytesVectorBuilder,
        ArrayVectorBuilder,
        StructVectorBuilder {
  private static final int SMALLEST_CAPACITY = 16;

  private int size;
  private int capacity;
  private long @Nullable [] nulls;

  public static VectorBuilder of(Type type) {
    return switch (type.layout()) {
      case LONG -> new LongVectorBuilder();
      case DOUBLE -> new DoubleVectorBuilder();
      case WIDE -> new WideVectorBuilder();
      case TEXT -> new TextVectorBuilder();
      case BYTES, JSONB -> new BytesVectorBuilder(type.layout());
      case ARRAY -> new ArrayVectorBuilder(type.element());
      case STRUCT -> new StructVectorBuilder(type.components());
    };
  }

  /** A vector of one boxed value. */
  public static Vector single(Type type, @Nullable Object value) {
    VectorBuilder builder = of(type);
    builder.appendValue(value);
    return builder.build();
  }

  public final int size() {
    return size;
  }

  /** Appends {@code count} consecutive rows, starting at row {@code from}. */
  public final void append(Vector source, int from, int count) {
    int first = extend(count);
    copyRange(source, from, count, first);
    long[] sourceNulls = source.nulls();
    for (int i = 0; sourceNulls != null && i < count; i++) {
      if (NullBits.get(sourceNulls, from + i)) {
        markNull(first + i);
      }
    }
  }

  /** Appends the rows named by the first {@code count} of {@code selection}. */
  public final void append(Vector source, int[] selection, int count) {
    int first = extend(count);
    copySelected(source, selection, count, first);
    long[] sourceNulls = source.nulls();
    for (int i = 0; sourceNulls != null && i < count; i++) {
      if (NullBits.get(sourceNulls, selection[i])) {
        markNull(first + i);
      }
    }
  }

  public final void appendNull() {
    int row = extend(1);
    putBlank(row);
    markNull(row);
  }

  /** Appends a boxed value. */
  public final void appendValue(@Nullable Object value) {
    if (value == null) {
      appendNull();
    } else {
      putBoxed(extend(1), value);
    }
  }

  /** The rows so far, without a copy: valid until this builder next changes. */
  public abstract Vector view();

  /** The rows so far, for good. The builder must not change afterwards. */
  public Vector build() {
    return view();
  }

  /** Forgets the rows and keeps the arrays. */
  public final void clear() {
    size = 0;
    nulls = null;
    clearParts();
  }

  void clearParts() {}

  /** The part of {@link #retainedBytes} that holds text or parts. */
  public long variableBytes() {
    return 0;
  }

  /** The bytes of the arrays held, used or not. */
  public final long retainedBytes() {
    return valueBytes() + (nulls == null ? 0 : (long) nulls.length * Long.BYTES);
  }

  /** Makes room for this many rows in all, so that appending them copies nothing. */
  public final void ensureCapacity(int rows) {
    if (rows > capacity) {
      capacity = rows;
      resize(rows);
      if (nulls != null) {
        nulls = Arrays.copyOf(nulls, NullBits.words(rows));
      }
    }
  }

  /** Adds {@code count} rows, yet to be written, and returns the first. */
  final int extend(int count) {
    int first = size;
    if (first + count > capacity) {
      ensureCapacity(Math.max(Math.max(first + count, SMALLEST_CAPACITY), 2 * capacity));
    }
    size = first + count;
    return first;
  }

  final long @Nullable [] nulls() {
    return nulls;
  }

  private void markNull(int row) {
    if (nulls == null) {
      nulls = NullBits.allocate(capacity);
    }
    NullBits.set(nulls, row);
  }

  abstract void resize(int rows);

  abstract void copyRange(Vector source, int from, int count, int first);

  abstract void copySelected(Vector source, int[] selection, int count, int first);

  abstract void putBlank(int row);

  abstract void putBoxed(int row, Object value);

  abstract long valueBytes();
}
