package io.ogive.core.vector;

import io.ogive.core.type.Layout;
import io.ogive.core.type.NestedValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Arrays, each a range of rows in one vector of elements. Ranges may overlap or leave gaps, so that
 * filters, joins and slices move no element. That of a NULL is arbitrary, but valid.
 *
 * @param elements may have more rows than a batch
 */
public record ArrayVector(int[] starts, int[] ends, Vector elements, long @Nullable [] nulls)
    implements Vector {
  /** The number of elements, or 0 for NULL. */
  public int length(int row) {
    return isNull(row) ? 0 : ends[row] - starts[row];
  }

  @Override
  public Layout layout() {
    return Layout.ARRAY;
  }

  @Override
  public ArrayVector withNulls(long @Nullable [] bits) {
    return new ArrayVector(starts, ends, elements, bits);
  }

  @Override
  public @Nullable NestedValue get(int row) {
    if (isNull(row)) {
      return null;
    }
    List<@Nullable Object> items = new ArrayList<>(length(row));
    for (int element = starts[row]; element < ends[row]; element++) {
      items.add(elements.get(element));
    }
    return NestedValue.array(items);
  }

  @Override
  public long byteCount(int from, int count) {
    long width = elements.layout().rowBytes() + 1L;
    long bytes = 0;
    for (int row = from; row < from + count; row++) {
      bytes += length(row) * width + elements.byteCount(starts[row], length(row));
    }
    return bytes;
  }
}
