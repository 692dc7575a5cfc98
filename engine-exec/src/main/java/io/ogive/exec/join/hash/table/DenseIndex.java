package io.ogive.exec.join.hash.table;

/**
 * A directly indexed table at a bit and a half per possible code: a code's group is its rank in a
 * bitmap. It stays in the cache where an array of row numbers would not, and groups are in key
 * order, so a probe side that is in key order reads the payload from front to back.
 */
final class DenseIndex implements CodeIndex {
  private final CodeBitmap present;
  private final int[] ranks;
  private final int groupCount;
  private final boolean gapless;

  /** Also writes the group of each row. */
  DenseIndex(BuildRows rows, long[] codes, long largestCode, int[] groups) {
    CodeBitmap bitmap = CodeBitmap.upTo(largestCode);
    rows.forEachRun(run -> bitmap.addAll(codes, run.from(), run.to()));
    long[] words = bitmap.words();
    present = bitmap;
    ranks = new int[words.length];
    int rank = 0;
    for (int word = 0; word < words.length; word++) {
      ranks[word] = rank;
      rank += Long.bitCount(words[word]);
    }
    groupCount = rank;
    gapless = rank == largestCode + 1;
    rows.forEachRun(run -> writeGroups(codes, run.from(), run.to(), groups));
  }

  static long bytesFor(long largestCode) {
    return CodeBitmap.wordsFor(largestCode) * (Long.BYTES + Integer.BYTES);
  }

  private void writeGroups(long[] codes, int from, int to, int[] groups) {
    for (int row = from; row < to; row++) {
      groups[row] = codes[row] == KeyCoder.NO_KEY ? NO_GROUP : rank(codes[row]);
    }
  }

  private int rank(long code) {
    long bit = code + 1;
    int word = (int) (bit >>> 6);
    return ranks[word] + Long.bitCount(present.words()[word] & ((1L << bit) - 1));
  }

  @Override
  public int find(long[] codes, int count, int[] rows, int[] groups) {
    if (gapless) {
      return findGapless(codes, count, rows, groups);
    }
    int found = 0;
    for (int row = 0; row < count; row++) {
      rows[found] = row;
      found += present.count(codes[row]);
    }
    for (int i = 0; i < found; i++) {
      groups[i] = rank(codes[rows[i]]);
    }
    return found;
  }

  private static int findGapless(long[] codes, int count, int[] rows, int[] groups) {
    int found = 0;
    for (int row = 0; row < count; row++) {
      int code = (int) codes[row];
      rows[found] = row;
      groups[found] = code;
      found += ~code >>> 31;
    }
    return found;
  }

  CodeBitmap present() {
    return present;
  }

  @Override
  public int groupCount() {
    return groupCount;
  }

  @Override
  public long retainedBytes() {
    return (long) ranks.length * (Long.BYTES + Integer.BYTES);
  }
}
