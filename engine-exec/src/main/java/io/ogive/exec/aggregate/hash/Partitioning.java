package io.ogive.exec.aggregate.hash;

/** Row numbers arranged by partition, ascending within each. */
final class Partitioning {
  /** A row's partition is held in a byte. */
  static final int MOST_PARTITIONS = 1 << Byte.SIZE;

  private final int[] rows;
  private final int[] ends;

  private Partitioning(int[] rows, int[] ends) {
    this.rows = rows;
    this.ends = ends;
  }

  /** Maps a hash evenly to one of {@code count} partitions. */
  static byte choose(long hash, int count) {
    return (byte) (((hash >>> Integer.SIZE) * count) >>> Integer.SIZE);
  }

  /** Row {@code i} goes to {@code partitions[i]}. */
  static Partitioning of(byte[] partitions, int count) {
    int[] next = new int[count + 1];
    for (byte partition : partitions) {
      next[Byte.toUnsignedInt(partition) + 1]++;
    }
    for (int partition = 0; partition < count; partition++) {
      next[partition + 1] += next[partition];
    }
    int[] rows = new int[partitions.length];
    for (int row = 0; row < partitions.length; row++) {
      rows[next[Byte.toUnsignedInt(partitions[row])]++] = row;
    }
    return new Partitioning(rows, next);
  }

  int[] rows() {
    return rows;
  }

  int start(int partition) {
    return partition == 0 ? 0 : ends[partition - 1];
  }

  int end(int partition) {
    return ends[partition];
  }
}
