package io.ogive.storage.block;

import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.PackedValues;
import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One column of a {@link BlockDecoder}. Only the arrays of its layout ever grow. */
final class ColumnDecoder {
  private final Type type;
  private final Layout layout;
  private long[] longs = {};
  private long[] highHalves = {};
  private double[] doubles = {};
  private byte[] text = {};
  private int[] offsets = new int[2];
  private long @Nullable [] nulls;
  private boolean anyHighHalves;
  private int capacity;

  ColumnDecoder(Type type) {
    this.type = type;
    this.layout = type.layout();
  }

  /** Decodes {@code rows} rows to follow the {@code first} it has, and returns where they end. */
  int append(byte[] source, int offset, int first, int rows) {
    if (first + rows > capacity) {
      grow(Math.max(first + rows, Math.min(Batch.MAX_ROWS, capacity + capacity / 2)));
    }
    int flags = source[offset];
    int at = offset + 1;
    if ((flags & BlockFormat.HAS_NULLS) != 0) {
      at = getNulls(source, at, first, rows);
    }
    return switch (layout) {
      case LONG -> getLongs(source, at, longs, first, rows);
      case DOUBLE -> getDoubles(source, at, first, rows);
      case WIDE -> getWide(source, at, first, rows, (flags & BlockFormat.HAS_HIGH_HALVES) != 0);
      case TEXT, BYTES, JSONB, ARRAY, STRUCT -> getText(source, at, first, rows);
    };
  }

  Vector take(int rows) {
    Vector vector =
        switch (layout) {
          case LONG -> new LongVector(longs, nulls);
          case DOUBLE -> new DoubleVector(doubles, nulls);
          case WIDE -> new WideVector(longs, anyHighHalves ? highHalves : null, nulls);
          case TEXT -> entries(rows);
          case BYTES, JSONB, ARRAY, STRUCT -> PackedValues.unpackAll(type, entries(rows), rows);
        };
    nulls = null;
    anyHighHalves = false;
    return vector;
  }

  private TextVector entries(int rows) {
    return TextVector.plain(new TextEntries(text, offsets, Math.max(1, rows), false), nulls);
  }

  private void grow(int rows) {
    capacity = rows;
    switch (layout) {
      case LONG -> longs = Arrays.copyOf(longs, rows);
      case DOUBLE -> doubles = Arrays.copyOf(doubles, rows);
      case WIDE -> {
        longs = Arrays.copyOf(longs, rows);
        highHalves = Arrays.copyOf(highHalves, rows);
      }
      case TEXT, BYTES, JSONB, ARRAY, STRUCT -> offsets = Arrays.copyOf(offsets, rows + 1);
    }
    if (nulls != null) {
      nulls = Arrays.copyOf(nulls, NullBits.words(rows));
    }
  }

  private int getNulls(byte[] source, int offset, int first, int rows) {
    long[] bits = nulls == null ? NullBits.allocate(capacity) : nulls;
    for (int i = 0; i < rows; i++) {
      int row = first + i;
      bits[row >>> 6] |= (long) ((source[offset + (i >>> 3)] >> (i & 7)) & 1) << row;
    }
    nulls = bits;
    return offset + BlockFormat.nullBytes(rows);
  }

  private static int getLongs(byte[] source, int offset, long[] target, int first, int rows) {
    for (int i = 0; i < rows; i++) {
      target[first + i] = (long) BlockFormat.LONG.get(source, offset + i * Long.BYTES);
    }
    return offset + rows * Long.BYTES;
  }

  private int getDoubles(byte[] source, int offset, int first, int rows) {
    for (int i = 0; i < rows; i++) {
      doubles[first + i] = (double) BlockFormat.DOUBLE.get(source, offset + i * Double.BYTES);
    }
    return offset + rows * Double.BYTES;
  }

  private int getWide(byte[] source, int offset, int first, int rows, boolean hasHighHalves) {
    int at = getLongs(source, offset, longs, first, rows);
    if (hasHighHalves) {
      anyHighHalves = true;
      return getLongs(source, at, highHalves, first, rows);
    }
    for (int row = first; row < first + rows; row++) {
      highHalves[row] = longs[row] >> 63;
    }
    return at;
  }

  private int getText(byte[] source, int offset, int first, int rows) {
    int start = offsets[first];
    int end = start;
    for (int i = 0; i < rows; i++) {
      end += (int) BlockFormat.INT.get(source, offset + i * Integer.BYTES);
      offsets[first + i + 1] = end;
    }
    if (end > text.length) {
      text = Arrays.copyOf(text, Math.max(end, text.length + text.length / 2));
    }
    int at = offset + rows * Integer.BYTES;
    System.arraycopy(source, at, text, start, end - start);
    return at + end - start;
  }
}
