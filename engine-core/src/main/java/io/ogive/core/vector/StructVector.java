package io.ogive.core.vector;

import io.ogive.core.type.Layout;
import io.ogive.core.type.NestedValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Structs, as a vector for each field. The fields of a NULL are arbitrary, and need not be NULL.
 */
public record StructVector(List<Vector> fields, long @Nullable [] nulls) implements Vector {
  @Override
  public Layout layout() {
    return Layout.STRUCT;
  }

  @Override
  public StructVector withNulls(long @Nullable [] bits) {
    return new StructVector(fields, bits);
  }

  @Override
  public @Nullable NestedValue get(int row) {
    return isNull(row) ? null : NestedValue.struct(new Batch(fields, row + 1).row(row));
  }

  @Override
  public long byteCount(int from, int count) {
    long bytes = 0;
    for (Vector field : fields) {
      bytes += count * (field.layout().rowBytes() + 1L) + field.byteCount(from, count);
    }
    return bytes;
  }
}
