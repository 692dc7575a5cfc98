package io.ogive.exec.pipeline;

import java.util.Arrays;

/** Row numbers arranged by partition with a counting sort, which keeps their order within each. */
public final class Partitioning {
  private final int[] rows;

  /** Where each partition starts among the rows, and then where the last one ends. */
  private final int[] starts;

  private Partitioning(int[] rows, int[] starts) {
    this.rows = rows;
    this.starts = starts;
  }

  /**
   * Maps a hash evenly to a partition by its top bits, which leaves the low ones to hash tables.
   */
  public static int choose(long hash, int partitions) {
    return (int) (((hash >>> Integer.SIZE) * partitions) >>> Integer.SIZE);
  }

  /** Arranges the first {@code count} selected rows by their hashes, which are given by row. */
  public static Partitioning byHash(long[] hashes, int[] selection, int count, int partitions) {
    int[] targets = new int[count];
    for (int i = 0; i < count; i++) {
      targets[i] = choose(hashes[selection[i]], partitions);
    }
    return of(targets, selection, count, partitions);
  }

  /** Row {@code selection[i]} goes to partition {@code targets[i]}. */
  public static Partitioning of(int[] targets, int[] selection, int count, int partitions) {
    int[] starts = new int[partitions + 1];
    for (int i = 0; i < count; i++) {
      starts[targets[i]]++;
    }
    accumulate(starts);
    int[] rows = new int[count];
    for (int i = count - 1; i >= 0; i--) {
      rows[--starts[targets[i]]] = selection[i];
    }
    return new Partitioning(rows, starts);
  }

  /**
   * Row {@code i} goes to partition {@code targets[i]}, read as unsigned. This is for whole tables,
   * where two more ints for each row would be memory worth saving.
   */
  public static Partitioning of(byte[] targets, int partitions) {
    int[] starts = new int[partitions + 1];
    for (byte target : targets) {
      starts[Byte.toUnsignedInt(target)]++;
    }
    accumulate(starts);
    int[] rows = new int[targets.length];
    for (int row = targets.length - 1; row >= 0; row--) {
      rows[--starts[Byte.toUnsignedInt(targets[row])]] = row;
    }
    return new Partitioning(rows, starts);
  }

  private static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  /** All rows, one partition after another. */
  public int[] rows() {
    return rows;
  }

  /** A copy of one partition's rows, to use as a selection. */
  public int[] rowsOf(int partition) {
    return Arrays.copyOfRange(rows, start(partition), end(partition));
  }

  public int start(int partition) {
    return starts[partition];
  }

  public int end(int partition) {
    return starts[partition + 1];
  }
}
