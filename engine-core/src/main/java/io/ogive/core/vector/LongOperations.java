package io.ogive.core.vector;

import org.jspecify.annotations.Nullable;

/** The operations of {@link Layout#LONG}. */
enum LongOperations implements FlatOperations {
  INSTANCE;

  @Override
  public Vector gather(
      Vector source, int[] selection, int count, long @Nullable [] nulls, VectorBuffers buffers) {
    return new LongVector(
        gatherLongs(values(source), selection, count, buffers.longs(count)), nulls);
  }

  @Override
  public Vector allocate(int rows, VectorBuffers buffers) {
    return new LongVector(buffers.longs(rows), null);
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
    scatterLongs(values(source), count, places, first, values(target));
    return target;
  }

  @Override
  public void hash(Vector vector, int rows, long[] hashes) {
    long[] values = values(vector);
    for (int i = 0; i < rows; i++) {
      hashes[i] = Hashing.ofLong(values[i]);
    }
  }

  @Override
  public long hashRow(Vector vector, int row) {
    return Hashing.ofLong(values(vector)[row]);
  }

  @Override
  public void markDifferent(
      Vector left, int[] leftRows, Vector right, int[] rightRows, int count, boolean[] different) {
    markLongs(values(left), leftRows, values(right), rightRows, count, different);
  }

  @Override
  public int compare(Vector left, int leftRow, Vector right, int rightRow) {
    return Long.compare(values(left)[leftRow], values(right)[rightRow]);
  }

  @Override
  public void sortWords(
      Vector vector, int depth, int[] rows, int from, int to, long inversion, long[] words) {
    long[] values = values(vector);
    for (int i = from; i < to; i++) {
      words[i] = values[rows[i]] ^ inversion;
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

  private static long[] values(Vector vector) {
    return ((LongVector) vector).values();
  }

  static long[] gatherLongs(long[] source, int[] selection, int count, long[] target) {
    for (int i = 0; i < count; i++) {
      target[i] = source[selection[i]];
    }
    return target;
  }

  static void scatterLongs(long[] source, int count, int[] places, int first, long[] target) {
    for (int i = 0; i < count; i++) {
      target[places[first + i]] = source[i];
    }
  }

  static void markLongs(
      long[] left, int[] leftRows, long[] right, int[] rightRows, int count, boolean[] different) {
    for (int i = 0; i < count; i++) {
      different[i] |= left[leftRows[i]] != right[rightRows[i]];
    }
  }
}
