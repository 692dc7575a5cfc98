package io.ogive.exec.function;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The arrays for one intermediate result. Each is allocated on first use, for the rows asked for,
 * and has arbitrary contents.
 */
public final class ResultBuffers {
  private static final long[] NO_LONGS = {};
  private static final double[] NO_DOUBLES = {};
  private static final int[] NO_INTS = {};

  private long[] longs = NO_LONGS;
  private long[] highs = NO_LONGS;
  private long[] bits = NO_LONGS;
  private double[] doubles = NO_DOUBLES;
  private int[] ints = NO_INTS;
  private @Nullable TextEntryWriter text;
  private @Nullable Gatherer gatherer;

  public long[] longs(int rows) {
    if (longs.length < rows) {
      longs = new long[capacityFor(rows)];
    }
    return longs;
  }

  /** A second array of longs. */
  public long[] highs(int rows) {
    if (highs.length < rows) {
      highs = new long[capacityFor(rows)];
    }
    return highs;
  }

  public double[] doubles(int rows) {
    if (doubles.length < rows) {
      doubles = new double[capacityFor(rows)];
    }
    return doubles;
  }

  public int[] ints(int rows) {
    if (ints.length < rows) {
      ints = new int[capacityFor(rows)];
    }
    return ints;
  }

  /** The selection of all the rows, in {@link #ints}. */
  public int[] allRows(int rows) {
    Selections.selectAll(ints(rows), rows);
    return ints;
  }

  /** A bit for each row, all set or all clear. */
  public long[] bits(int rows, boolean set) {
    int words = NullBits.words(rows);
    if (bits.length < words) {
      bits = NullBits.allocate(capacityFor(rows));
    }
    Arrays.fill(bits, 0, words, set ? -1 : 0);
    return bits;
  }

  /** The rows that are NULL in any of the vectors. */
  public long @Nullable [] nullsOfAny(List<Vector> vectors, int rows) {
    long[] any = null;
    boolean merging = false;
    for (Vector vector : vectors) {
      if (any != null && vector.nulls() != null && !merging) {
        merging = true;
        bits(rows, false);
      }
      any = NullBits.union(any, vector.nulls(), rows, bits);
    }
    return any;
  }

  /** An empty writer. */
  public TextEntryWriter text() {
    if (text == null) {
      text = new TextEntryWriter();
    }
    text.clear();
    return text;
  }

  public Gatherer gatherer() {
    if (gatherer == null) {
      gatherer = new Gatherer();
    }
    return gatherer;
  }

  /** Room to spare, so that batches of growing size cause few allocations. */
  private static int capacityFor(int rows) {
    return Math.max(rows, Math.min(Batch.MAX_ROWS, 4 * rows));
  }
}
