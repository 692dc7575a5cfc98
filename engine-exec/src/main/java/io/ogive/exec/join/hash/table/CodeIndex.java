package io.ogive.exec.join.hash.table;

/** Numbers the distinct key codes of a build side from 0: its groups. Safe for many threads. */
sealed interface CodeIndex permits DenseIndex, HashIndex {
  /** The group of a build row whose key can match nothing. */
  int NO_GROUP = -1;

  /**
   * Lists, in ascending order, the rows whose codes are present, each with its group.
   *
   * @return how many there are
   */
  int find(long[] codes, int count, int[] rows, int[] groups);

  int groupCount();

  long retainedBytes();
}
