package io.ogive.exec.function;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.ByteSize;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.ValuePrinter;
import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes text entries one after the other, each from any number of pieces. */
public final class TextEntryWriter {
  /** Half of what an array holds, so that doubling cannot overflow. */
  private static final int MOST_BYTES = 1 << 30;

  private byte[] bytes = {};
  private int[] offsets = new int[2];
  private int entries;
  private int length;

  public void clear() {
    entries = 0;
    length = 0;
    offsets[1] = 0;
  }

  /** Adds {@code source[start .. end)} to the current entry. */
  public void append(byte[] source, int start, int end) {
    int count = end - start;
    makeRoom(count);
    System.arraycopy(source, start, bytes, length, count);
    length += count;
  }

  /** Adds the bytes so many times, or not at all if that is negative. */
  public void repeat(byte[] source, int start, int end, long times) {
    if (times > 0 && end > start) {
      makeRoom((end - start) * Math.min(times, Limits.VALUE_BYTES + 1L));
      for (long i = 0; i < times; i++) {
        append(source, start, end);
      }
    }
  }

  public void appendCodePoint(int codePoint) {
    if (codePoint > Byte.MAX_VALUE) {
      append(Character.toString(codePoint));
    } else {
      makeRoom(1);
      bytes[length++] = (byte) codePoint;
    }
  }

  private void makeRoom(long count) {
    long needed = length + count;
    if (needed - offsets[entries] > Limits.VALUE_BYTES) {
      throw new OgiveException(
          ErrorCode.LIMIT_EXCEEDED,
          "a text value is longer than the limit of " + new ByteSize(Limits.VALUE_BYTES));
    }
    if (needed > bytes.length) {
      grow(needed);
    }
  }

  public void append(TextVector text, int row) {
    append(text.bytes(), text.start(row), text.end(row));
  }

  public void append(ValuePrinter printer, long value) {
    makeRoom(ValuePrinter.MOST_BYTES);
    length = printer.print(value, bytes, length);
  }

  /** Adds a vector's first rows as entries. */
  public void appendEntries(TextVector text, int rows) {
    if (rows == 0 || !text.isContiguous()) {
      for (int row = 0; row < rows; row++) {
        append(text, row);
        endEntry();
      }
      return;
    }
    int shift = length - text.start(0);
    if ((long) shift + text.end(rows - 1) > bytes.length) {
      grow((long) shift + text.end(rows - 1));
    }
    System.arraycopy(
        text.bytes(), text.start(0), bytes, length, text.end(rows - 1) - text.start(0));
    for (int row = 0; row < rows; row++) {
      length = shift + text.end(row);
      endEntry();
    }
  }

  public void append(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    append(encoded, 0, encoded.length);
  }

  private void grow(long needed) {
    if (needed > MOST_BYTES) {
      throw new OgiveException(
          ErrorCode.LIMIT_EXCEEDED, "an expression makes over 1 GiB of text for one batch of rows");
    }
    bytes = Arrays.copyOf(bytes, (int) Math.min(MOST_BYTES, Math.max(needed, 2L * bytes.length)));
  }

  /** Ends the current entry, and returns its code. */
  public int endEntry() {
    if (entries + 1 == offsets.length) {
      offsets = Arrays.copyOf(offsets, 4 * offsets.length);
    }
    offsets[entries + 1] = length;
    return entries++;
  }

  public TextEntries entries() {
    return new TextEntries(bytes, offsets, Math.max(1, entries), false);
  }

  /** The vector whose rows are the entries. */
  public TextVector vector(long @Nullable [] nulls) {
    return TextVector.plain(entries(), nulls);
  }
}
