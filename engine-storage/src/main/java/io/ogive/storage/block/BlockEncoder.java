package io.ogive.storage.block;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.PackedValues;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import java.util.ArrayList;
import java.util.List;

/**
 * Encodes the rows of one batch as blocks. Rows are named by a range {@code [from, to)} of a
 * selection vector.
 */
public final class BlockEncoder {
  private final List<Vector> columns;
  private final int[] selection;
  private final Vector[] variable;

  /** Upper bounds on a block's bytes without any row, and on a row's without its text. */
  private final int blockBytes;

  private final int rowBytes;

  public BlockEncoder(Batch batch, int[] selection) {
    this.columns = batch.columns();
    this.selection = selection;
    List<Vector> found = new ArrayList<>();
    int width = BlockFormat.nullBytes(columns.size());
    for (Vector column : columns) {
      if (!column.layout().isFixed()) {
        found.add(column);
      }
      width += column.layout().isFixed() ? column.layout().rowBytes() : Integer.BYTES;
    }
    this.variable = found.toArray(new Vector[0]);
    this.blockBytes = Integer.BYTES + 2 * columns.size();
    this.rowBytes = width;
  }

  /** An upper bound on the size of the block of these rows. */
  public long maxBytes(int from, int to) {
    long bytes = blockBytes + (long) rowBytes * (to - from);
    for (Vector column : variable) {
      for (int i = from; i < to; i++) {
        bytes += mostBytes(column, selection[i]);
      }
    }
    return bytes;
  }

  /** The end of the longest run of rows from {@code from} whose block surely fits {@code room}. */
  public int fittingEnd(int from, int to, int room) {
    long left = (long) room - blockBytes;
    if (variable.length == 0) {
      return left < 0 ? from : (int) Math.min(to, from + left / Math.max(1, rowBytes));
    }
    for (int i = from; i < to; i++) {
      left -= rowBytes;
      for (Vector column : variable) {
        left -= mostBytes(column, selection[i]);
      }
      if (left < 0) {
        return i;
      }
    }
    return to;
  }

  /** Writes a block at {@code offset} and returns the offset after it. */
  public int encode(int from, int to, byte[] target, int offset) {
    BlockFormat.INT.set(target, offset, to - from);
    int at = offset + Integer.BYTES;
    for (Vector column : columns) {
      int flagsAt = at++;
      int flags = 0;
      long[] nulls = column.nulls();
      if (nulls != null && putNulls(nulls, from, to, target, at)) {
        flags = BlockFormat.HAS_NULLS;
        at += BlockFormat.nullBytes(to - from);
      }
      at =
          switch (column.layout()) {
            case LONG -> putLongs(((LongVector) column).values(), from, to, target, at);
            case DOUBLE -> putDoubles(((DoubleVector) column).values(), from, to, target, at);
            case WIDE -> {
              int end = putLongs(((WideVector) column).low(), from, to, target, at);
              long[] high = ((WideVector) column).high();
              flags |= high == null ? 0 : BlockFormat.HAS_HIGH_HALVES;
              yield high == null ? end : putLongs(high, from, to, target, end);
            }
            case TEXT -> putText((TextVector) column, from, to, target, at);
            case BYTES, JSONB, ARRAY, STRUCT -> putPacked(column, from, to, target, at);
          };
      target[flagsAt] = (byte) flags;
    }
    return at;
  }

  /** Returns whether any of the rows is NULL. */
  private boolean putNulls(long[] nulls, int from, int to, byte[] target, int offset) {
    int any = 0;
    for (int first = from; first < to; first += 8) {
      int bits = 0;
      int end = Math.min(to, first + 8);
      for (int i = first; i < end; i++) {
        int row = selection[i];
        bits |= (int) ((nulls[row >>> 6] >>> row) & 1) << (i - first);
      }
      target[offset + ((first - from) >>> 3)] = (byte) bits;
      any |= bits;
    }
    return any != 0;
  }

  private int putLongs(long[] values, int from, int to, byte[] target, int offset) {
    for (int i = from; i < to; i++) {
      BlockFormat.LONG.set(target, offset + (i - from) * Long.BYTES, values[selection[i]]);
    }
    return offset + (to - from) * Long.BYTES;
  }

  private int putDoubles(double[] values, int from, int to, byte[] target, int offset) {
    for (int i = from; i < to; i++) {
      BlockFormat.DOUBLE.set(target, offset + (i - from) * Double.BYTES, values[selection[i]]);
    }
    return offset + (to - from) * Double.BYTES;
  }

  private int putText(TextVector text, int from, int to, byte[] target, int offset) {
    int at = offset + (to - from) * Integer.BYTES;
    for (int i = from; i < to; i++) {
      int length = length(text, selection[i]);
      BlockFormat.INT.set(target, offset + (i - from) * Integer.BYTES, length);
      System.arraycopy(text.bytes(), text.start(selection[i]), target, at, length);
      at += length;
    }
    return at;
  }

  /** Each value's packed form, laid out as text is. */
  private int putPacked(Vector column, int from, int to, byte[] target, int offset) {
    PackedValues packed = PackedValues.exact();
    int at = offset + (to - from) * Integer.BYTES;
    for (int i = from; i < to; i++) {
      packed.pack(column, selection[i]);
      BlockFormat.INT.set(target, offset + (i - from) * Integer.BYTES, packed.length());
      System.arraycopy(packed.bytes(), 0, target, at, packed.length());
      at += packed.length();
    }
    return at;
  }

  private static long mostBytes(Vector column, int row) {
    return column instanceof TextVector text
        ? length(text, row)
        : PackedValues.mostBytes(column, row);
  }

  private static int length(TextVector text, int row) {
    return text.isNull(row) ? 0 : text.end(row) - text.start(row);
  }
}
