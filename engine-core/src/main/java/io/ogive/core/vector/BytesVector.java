package io.ogive.core.vector;

import io.ogive.core.type.Bytes;
import io.ogive.core.type.Layout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Binary strings. They lie as text does, but need not be UTF-8, so no text kernel may see them. */
public record BytesVector(TextVector raw) implements Vector {
  @Override
  public long @Nullable [] nulls() {
    return raw.nulls();
  }

  @Override
  public Layout layout() {
    return Layout.BYTES;
  }

  @Override
  public BytesVector withNulls(long @Nullable [] bits) {
    return new BytesVector(raw.withNulls(bits));
  }

  @Override
  public @Nullable Bytes get(int row) {
    return isNull(row)
        ? null
        : new Bytes(Arrays.copyOfRange(raw.bytes(), raw.start(row), raw.end(row)));
  }

  @Override
  public long byteCount(int from, int count) {
    return raw.byteCount(from, count);
  }
}
