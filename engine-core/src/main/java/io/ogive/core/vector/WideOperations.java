package io.ogive.core.vector;

import io.ogive.core.type.Int128;
import org.jspecify.annotations.Nullable;

/**
 * The operations of {@link Layout#WIDE}. An order key is first the value clamped to a long, and
 * only at the clamps its two halves.
 */
enum WideOperations implements FlatOperations {
  INSTANCE;

  @Override
  public Vector gather(
      Vector source, int[] selection, int count, long @Nullable [] nulls, VectorBuffers buffers) {
    WideVector wide = (WideVector) source;
    long[] high = wide.high();
    return new WideVector(
        LongOperations.gatherLongs(wide.low(), selection, count, buffers.longs(count)),
        high == null
            ? null
            : LongOperations.gatherLongs(high, selection, count, buffers.highs(count)),
        nulls);
  }

  @Override
  public Vector allocate(int rows, VectorBuffers buffers) {
    return new WideVector(buffers.longs(rows), null, null);
  }

  @Override
  public Vector scatter(
      Vector source,
      int count,
      int[] places,
      int first,
      Vector target,
      int rows,
      VectorBuffers buffers) {
    WideVector wide = (WideVector) source;
    long[] low = ((WideVector) target).low();
    long[] high = ((WideVector) target).high();
    LongOperations.scatterLongs(wide.low(), count, places, first, low);
    if (high == null && wide.high() != null) {
      high = buffers.highs(rows);
      for (int row = 0; row < rows; row++) {
        high[row] = low[row] >> 63;
      }
    }
    for (int i = 0; high != null && i < count; i++) {
      high[places[first + i]] = wide.highAt(i);
    }
    return new WideVector(low, high, null);
  }

  @Override
  public void hash(Vector vector, int rows, long[] hashes) {
    for (int i = 0; i < rows; i++) {
      hashes[i] = hashRow(vector, i);
    }
  }

  @Override
  public long hashRow(Vector vector, int row) {
    WideVector wide = (WideVector) vector;
    return Hashing.ofWide(wide.highAt(row), wide.low()[row]);
  }

  @Override
  public void markDifferent(
      Vector left, int[] leftRows, Vector right, int[] rightRows, int count, boolean[] different) {
    WideVector wide = (WideVector) left;
    WideVector other = (WideVector) right;
    LongOperations.markLongs(wide.low(), leftRows, other.low(), rightRows, count, different);
    for (int i = 0; i < count; i++) {
      different[i] |= wide.highAt(leftRows[i]) != other.highAt(rightRows[i]);
    }
  }

  @Override
  public int compare(Vector left, int leftRow, Vector right, int rightRow) {
    WideVector wide = (WideVector) left;
    WideVector other = (WideVector) right;
    return Int128.compare(
        wide.highAt(leftRow), wide.low()[leftRow], other.highAt(rightRow), other.low()[rightRow]);
  }

  @Override
  public void sortWords(
      Vector vector, int depth, int[] rows, int from, int to, long inversion, long[] words) {
    WideVector wide = (WideVector) vector;
    for (int i = from; i < to; i++) {
      long high = wide.highAt(rows[i]);
      long low = wide.low()[rows[i]];
      long clamped = high == low >> 63 ? low : (high >> 63) ^ Long.MAX_VALUE;
      words[i] = (depth == 0 ? clamped : depth == 1 ? high : low ^ Long.MIN_VALUE) ^ inversion;
    }
  }

  @Override
  public boolean hasOneSortWord() {
    return false;
  }

  @Override
  public boolean continues(int depth, long word) {
    return depth == 1 || (depth == 0 && (word == Long.MIN_VALUE || word == Long.MAX_VALUE));
  }
}
