package io.ogive.core.vector;

import io.ogive.core.type.Values;
import org.jspecify.annotations.Nullable;

/** The operations of {@link Layout#DOUBLE}. */
enum DoubleOperations implements FlatOperations {
  INSTANCE;

  @Override
  public Vector gather(
      Vector source, int[] selection, int count, long @Nullable [] nulls, VectorBuffers buffers) {
    double[] values = values(source);
    double[] target = buffers.doubles(count);
    for (int i = 0; i < count; i++) {
      target[i] = values[selection[i]];
    }
    return new DoubleVector(target, nulls);
  }

  @Override
  public Vector allocate(int rows, VectorBuffers buffers) {
    return new DoubleVector(buffers.doubles(rows), null);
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
    double[] values = values(source);
    double[] into = values(target);
    for (int i = 0; i < count; i++) {
      into[places[first + i]] = values[i];
    }
    return target;
  }

  @Override
  public void hash(Vector vector, int rows, long[] hashes) {
    double[] values = values(vector);
    for (int i = 0; i < rows; i++) {
      hashes[i] = Hashing.ofDouble(values[i]);
    }
  }

  @Override
  public long hashRow(Vector vector, int row) {
    return Hashing.ofDouble(values(vector)[row]);
  }

  @Override
  public void markDifferent(
      Vector left, int[] leftRows, Vector right, int[] rightRows, int count, boolean[] different) {
    for (int i = 0; i < count; i++) {
      different[i] |= compare(left, leftRows[i], right, rightRows[i]) != 0;
    }
  }

  @Override
  public int compare(Vector left, int leftRow, Vector right, int rightRow) {
    return Values.compareDoubles(values(left)[leftRow], values(right)[rightRow]);
  }

  @Override
  public void sortWords(
      Vector vector, int depth, int[] rows, int from, int to, long inversion, long[] words) {
    double[] values = values(vector);
    for (int i = from; i < to; i++) {
      words[i] = Values.orderedBits(values[rows[i]]) ^ inversion;
    }
  }

  @Override
  public boolean hasOneSortWord() {
    return true;
  }

  @Override
  public boolean continues(int depth, long word) {
    return false;
  }

  private static double[] values(Vector vector) {
    return ((DoubleVector) vector).values();
  }
}
