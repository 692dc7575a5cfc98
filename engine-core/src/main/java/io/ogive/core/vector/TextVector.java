package io.ogive.core.vector;

import io.ogive.core.type.Layout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Text, as a code per row that names one of {@code entries}. Plain text, where row {@code i} has
 * entry {@code i}, and dictionary text are thus one shape, and filters and joins move codes, never
 * bytes.
 */
public record TextVector(TextEntries entries, int[] codes, long @Nullable [] nulls)
    implements Vector {
  /** Text whose row {@code i} is entry {@code i}. */
  public static TextVector plain(TextEntries entries, long @Nullable [] nulls) {
    return new TextVector(entries, Selections.identity(entries.size()), nulls);
  }

  public byte[] bytes() {
    return entries.bytes();
  }

  public int start(int row) {
    return entries.start(codes[row]);
  }

  public int end(int row) {
    return entries.end(codes[row]);
  }

  /** Whether each row's bytes are known to follow those of the row before. */
  public boolean isContiguous() {
    return Selections.isIdentity(codes);
  }

  @Override
  public long byteCount(int from, int count) {
    if (nulls == null && Selections.isIdentity(codes)) {
      return (long) entries.start(from + count) - entries.start(from);
    }
    long bytes = 0;
    for (int row = from; row < from + count; row++) {
      bytes += isNull(row) ? 0 : end(row) - start(row);
    }
    return bytes;
  }

  /** Compares two rows, neither of them NULL, by code point. */
  public int compare(int row, TextVector other, int otherRow) {
    return Arrays.compareUnsigned(
        bytes(), start(row), end(row), other.bytes(), other.start(otherRow), other.end(otherRow));
  }

  @Override
  public Layout layout() {
    return Layout.TEXT;
  }

  @Override
  public TextVector withNulls(long @Nullable [] bits) {
    return new TextVector(entries, codes, bits);
  }

  @Override
  public @Nullable String get(int row) {
    return isNull(row) ? null : entries.get(codes[row]);
  }
}
