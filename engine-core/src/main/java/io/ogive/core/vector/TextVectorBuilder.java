package io.ogive.core.vector;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.util.Arrays;

/** Builds a plain {@link TextVector}. A NULL row has an empty entry. */
public final class TextVectorBuilder extends VectorBuilder {
  /** The longest array that every JVM allocates. */
  private static final int MAX_BYTES = Integer.MAX_VALUE - 8;

  private byte[] bytes = {};
  // Starts with one empty entry, because code 0 must be valid even in a vector of no rows.
  private int[] offsets = new int[2];
  private int[] codes = Selections.identity(0);

  /** Appends the UTF-8 text in {@code source[start .. end)}. */
  public void appendBytes(byte[] source, int start, int end) {
    put(extend(1), source, start, end);
  }

  /** The length of all the text so far. */
  public int textBytes() {
    return offsets[size()];
  }

  /** Makes room for this many bytes of text in all. */
  public void ensureTextCapacity(long length) {
    if (length > MAX_BYTES) {
      throw new OgiveException(
          ErrorCode.LIMIT_EXCEEDED,
          "one column of an intermediate result holds over 2 GiB of text");
    }
    if (length > bytes.length) {
      bytes = Arrays.copyOf(bytes, (int) length);
    }
  }

  @Override
  public TextVector view() {
    return vector(false);
  }

  @Override
  public TextVector build() {
    return vector(true);
  }

  private TextVector vector(boolean stable) {
    if (codes.length < size()) {
      codes = Selections.identity(stable ? size() : offsets.length);
    }
    return new TextVector(
        new TextEntries(bytes, offsets, Math.max(1, size()), stable), codes, nulls());
  }

  private void put(int row, byte[] source, int start, int end) {
    int at = offsets[row];
    int length = end - start;
    makeRoom((long) at + length);
    System.arraycopy(source, start, bytes, at, length);
    offsets[row + 1] = at + length;
  }

  private void makeRoom(long length) {
    if (length > bytes.length) {
      ensureTextCapacity(Math.max(length, Math.min(2L * bytes.length, MAX_BYTES)));
    }
  }

  private static int lengthOf(TextVector text, int row) {
    return text.isNull(row) ? 0 : text.end(row) - text.start(row);
  }

  private void copy(TextVector source, int sourceRow, int row) {
    if (source.isNull(sourceRow)) {
      putBlank(row);
    } else {
      put(row, source.bytes(), source.start(sourceRow), source.end(sourceRow));
    }
  }

  @Override
  void resize(int rows) {
    offsets = Arrays.copyOf(offsets, rows + 1);
  }

  @Override
  void copyRange(Vector source, int from, int count, int first) {
    TextVector text = (TextVector) source;
    if (count > 0 && text.nulls() == null && areConsecutive(text.codes(), from, count)) {
      copyEntries(text.entries(), text.codes()[from], count, first);
      return;
    }
    long length = 0;
    for (int i = 0; i < count; i++) {
      length += lengthOf(text, from + i);
    }
    makeRoom(offsets[first] + length);
    for (int i = 0; i < count; i++) {
      copy(text, from + i, first + i);
    }
  }

  private static boolean areConsecutive(int[] codes, int from, int count) {
    if (Selections.isIdentity(codes)) {
      return true;
    }
    int departures = 0;
    for (int i = 0; i < count; i++) {
      departures |= codes[from + i] - codes[from] - i;
    }
    return departures == 0;
  }

  /** Neighbouring entries lie end to end, so their bytes move in one piece. */
  private void copyEntries(TextEntries source, int entry, int count, int first) {
    int shift = offsets[first] - source.start(entry);
    put(first, source.bytes(), source.start(entry), source.end(entry + count - 1));
    for (int i = 0; i < count; i++) {
      offsets[first + i + 1] = source.end(entry + i) + shift;
    }
  }

  @Override
  void copySelected(Vector source, int[] selection, int count, int first) {
    TextVector text = (TextVector) source;
    long length = 0;
    for (int i = 0; i < count; i++) {
      length += lengthOf(text, selection[i]);
    }
    makeRoom(offsets[first] + length);
    for (int i = 0; i < count; i++) {
      copy(text, selection[i], first + i);
    }
  }

  @Override
  void putBlank(int row) {
    offsets[row + 1] = offsets[row];
  }

  @Override
  void putBoxed(int row, Object value) {
    byte[] encoded = ((String) value).getBytes(UTF_8);
    put(row, encoded, 0, encoded.length);
  }

  @Override
  public long variableBytes() {
    return bytes.length;
  }

  @Override
  long valueBytes() {
    // Beyond one batch, a view needs codes of its own.
    return bytes.length
        + (long) offsets.length * Integer.BYTES * (offsets.length > Batch.MAX_ROWS + 1 ? 2 : 1);
  }
}
