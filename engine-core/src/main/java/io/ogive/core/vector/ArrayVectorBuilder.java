package io.ogive.core.vector;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.NestedValue;
import io.ogive.core.type.Type;
import java.util.Arrays;

/**
 * Builds an {@link ArrayVector} whose elements lie end to end. A kernel appends a row's elements to
 * {@link #elements}, and then calls {@link #endArray}.
 */
public final class ArrayVectorBuilder extends VectorBuilder {
  /** Half of what an array holds, so that doubling cannot overflow. */
  private static final int MOST_ELEMENTS = 1 << 30;

  private final VectorBuilder elements;
  private int[] starts = {};
  private int[] ends = {};

  public ArrayVectorBuilder(Type element) {
    this.elements = VectorBuilder.of(element);
  }

  public VectorBuilder elements() {
    return elements;
  }

  /** Appends a row of the elements that were added since the row before. */
  public void endArray() {
    close(extend(1));
  }

  private void close(int row) {
    starts[row] = row == 0 ? 0 : ends[row - 1];
    ends[row] = elements.size();
  }

  @Override
  public ArrayVector view() {
    return new ArrayVector(starts, ends, elements.view(), nulls());
  }

  @Override
  public ArrayVector build() {
    return new ArrayVector(starts, ends, elements.build(), nulls());
  }

  @Override
  void resize(int rows) {
    starts = Arrays.copyOf(starts, rows);
    ends = Arrays.copyOf(ends, rows);
  }

  @Override
  void copyRange(Vector source, int from, int count, int first) {
    ArrayVector arrays = (ArrayVector) source;
    int end = from + count;
    for (int row = from; row < end; ) {
      // Arrays that lie end to end move in one piece.
      int start = arrays.starts()[row];
      int length = 0;
      for (;
          row < end && (arrays.length(row) == 0 || arrays.starts()[row] == start + length);
          row++) {
        starts[first + row - from] = elements.size() + length;
        length += arrays.length(row);
        ends[first + row - from] = elements.size() + length;
      }
      if (length > MOST_ELEMENTS - elements.size()) {
        throw new OgiveException(
            ErrorCode.LIMIT_EXCEEDED,
            "one column of an intermediate result holds over 2^30 elements");
      }
      if (length > 0) {
        elements.append(arrays.elements(), start, length);
      }
    }
  }

  @Override
  void copySelected(Vector source, int[] selection, int count, int first) {
    for (int i = 0; i < count; i++) {
      copyRange(source, selection[i], 1, first + i);
    }
  }

  @Override
  void putBlank(int row) {
    close(row);
  }

  @Override
  void putBoxed(int row, Object value) {
    for (Object element : ((NestedValue) value).items()) {
      elements.appendValue(element);
    }
    close(row);
  }

  @Override
  void clearParts() {
    elements.clear();
  }

  @Override
  long valueBytes() {
    return 2L * starts.length * Integer.BYTES + variableBytes();
  }

  @Override
  public long variableBytes() {
    return elements.retainedBytes();
  }
}
