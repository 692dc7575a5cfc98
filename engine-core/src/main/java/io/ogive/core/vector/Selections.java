package io.ogive.core.vector;

import java.util.stream.IntStream;

/** Selection vectors: arrays of row numbers, with a count kept beside them. */
public final class Selections {
  private static final int[] WHOLE_BATCH = IntStream.range(0, Batch.MAX_ROWS).toArray();

  private Selections() {}

  /** 0, 1, 2 and so on, for at least {@code rows} rows. Shared, so never to be written. */
  public static int[] identity(int rows) {
    return rows <= Batch.MAX_ROWS ? WHOLE_BATCH : IntStream.range(0, rows).toArray();
  }

  /** Selects the first {@code rows} rows of a batch. */
  public static void selectAll(int[] selection, int rows) {
    System.arraycopy(WHOLE_BATCH, 0, selection, 0, rows);
  }

  /** Whether this is the shared identity of one batch. Other arrays may hold the same numbers. */
  public static boolean isIdentity(int[] selection) {
    return selection == WHOLE_BATCH;
  }
}
