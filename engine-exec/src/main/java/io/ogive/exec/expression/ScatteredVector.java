package io.ogive.exec.expression;

import io.ogive.core.type.Layout;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import io.ogive.exec.function.ResultBuffers;
import io.ogive.exec.function.TextEntryWriter;
import org.jspecify.annotations.Nullable;

/** One result, put together from the values that several branches gave for their rows. */
final class ScatteredVector {
  private final Layout layout;
  private final int size;
  private final ResultBuffers buffers;
  private final TextEntryWriter text;
  private long @Nullable [] nulls;
  private long @Nullable [] high;

  ScatteredVector(Layout layout, int size, ResultBuffers buffers) {
    this.layout = layout;
    this.size = size;
    this.buffers = buffers;
    this.text = buffers.text();
  }

  /** Copies row {@code i} of the source to row {@code rows[i]}, replacing any earlier value. */
  void putValues(Vector source, int[] rows, int count) {
    switch (layout) {
      case LONG -> scatter(((LongVector) source).values(), buffers.longs(size), rows, count);
      case DOUBLE -> putDoubles(((DoubleVector) source).values(), rows, count);
      case WIDE -> putWide((WideVector) source, rows, count);
      case TEXT -> putText((TextVector) source, rows, count);
    }
  }

  /** Makes row {@code rows[i]} NULL for good where bit {@code i} is set. */
  void putNulls(long @Nullable [] bits, int[] rows, int count) {
    if (bits == null) {
      return;
    }
    long[] target = nulls == null ? buffers.bits(size, false) : nulls;
    for (int i = 0; i < count; i++) {
      target[rows[i] >>> 6] |= ((bits[i >>> 6] >>> i) & 1) << rows[i];
    }
    nulls = target;
  }

  Vector finish() {
    return switch (layout) {
      case LONG -> new LongVector(buffers.longs(size), nulls);
      case DOUBLE -> new DoubleVector(buffers.doubles(size), nulls);
      case WIDE -> new WideVector(buffers.longs(size), high, nulls);
      case TEXT -> new TextVector(text.entries(), buffers.ints(size), nulls);
    };
  }

  private static void scatter(long[] source, long[] target, int[] rows, int count) {
    for (int i = 0; i < count; i++) {
      target[rows[i]] = source[i];
    }
  }

  private void putDoubles(double[] source, int[] rows, int count) {
    double[] target = buffers.doubles(size);
    for (int i = 0; i < count; i++) {
      target[rows[i]] = source[i];
    }
  }

  private void putWide(WideVector source, int[] rows, int count) {
    long[] low = buffers.longs(size);
    scatter(source.low(), low, rows, count);
    if (high == null && source.high() != null) {
      high = buffers.highs(size);
      for (int row = 0; row < size; row++) {
        high[row] = low[row] >> 63;
      }
    }
    for (int i = 0; high != null && i < count; i++) {
      high[rows[i]] = source.highAt(i);
    }
  }

  private void putText(TextVector source, int[] rows, int count) {
    int[] codes = buffers.ints(size);
    int previous = -1;
    int code = 0;
    for (int i = 0; i < count; i++) {
      // A constant is thus copied once.
      if (source.codes()[i] != previous) {
        previous = source.codes()[i];
        text.append(source.bytes(), source.start(i), source.end(i));
        code = text.endEntry();
      }
      codes[rows[i]] = code;
    }
  }
}
