package io.ogive.core.vector;

import io.ogive.core.type.Bytes;
import io.ogive.core.type.Jsonb;
import io.ogive.core.type.Layout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Binary strings or JSONB. They lie as text does, but the one need not be UTF-8 and the other does
 * not compare as text, so no text kernel may see them.
 */
public record BytesVector(Layout layout, TextVector raw) implements Vector {
  /** Binary strings. */
  public BytesVector(TextVector raw) {
    this(Layout.BYTES, raw);
  }

  @Override
  public long @Nullable [] nulls() {
    return raw.nulls();
  }

  @Override
  public BytesVector withNulls(long @Nullable [] bits) {
    return new BytesVector(layout, raw.withNulls(bits));
  }

  @Override
  public @Nullable Object get(int row) {
    if (isNull(row)) {
      return null;
    }
    byte[] bytes = Arrays.copyOfRange(raw.bytes(), raw.start(row), raw.end(row));
    return layout == Layout.JSONB ? new Jsonb(bytes) : new Bytes(bytes);
  }

  @Override
  public long byteCount(int from, int count) {
    return raw.byteCount(from, count);
  }
}
