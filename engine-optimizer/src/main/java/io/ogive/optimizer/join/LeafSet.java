package io.ogive.optimizer.join;

/** A set of the leaves of a join graph, which are numbered from 0 to 127. */
public record LeafSet(long low, long high) {
  static final LeafSet EMPTY = new LeafSet(0, 0);

  public static LeafSet of(int leaf) {
    return leaf < Long.SIZE ? new LeafSet(1L << leaf, 0) : new LeafSet(0, 1L << (leaf - Long.SIZE));
  }

  /** The leaves from 0 to {@code last}, both included. */
  static LeafSet upTo(int last) {
    return last < Long.SIZE
        ? new LeafSet(-1L >>> (Long.SIZE - 1 - last), 0)
        : new LeafSet(-1L, -1L >>> (2 * Long.SIZE - 1 - last));
  }

  LeafSet union(LeafSet other) {
    return new LeafSet(low | other.low, high | other.high);
  }

  LeafSet intersection(LeafSet other) {
    return new LeafSet(low & other.low, high & other.high);
  }

  LeafSet minus(LeafSet other) {
    return new LeafSet(low & ~other.low, high & ~other.high);
  }

  boolean intersects(LeafSet other) {
    return ((low & other.low) | (high & other.high)) != 0;
  }

  boolean containsAll(LeafSet other) {
    return ((other.low & ~low) | (other.high & ~high)) == 0;
  }

  boolean contains(int leaf) {
    return intersects(of(leaf));
  }

  boolean isEmpty() {
    return (low | high) == 0;
  }

  int size() {
    return Long.bitCount(low) + Long.bitCount(high);
  }

  /** The lowest leaf of a set that has one. */
  public int first() {
    return low != 0
        ? Long.numberOfTrailingZeros(low)
        : Long.SIZE + Long.numberOfTrailingZeros(high);
  }

  /** The leaves, in ascending order. */
  int[] toArray() {
    int[] leaves = new int[size()];
    LeafSet rest = this;
    for (int i = 0; i < leaves.length; i++) {
      leaves[i] = rest.first();
      rest = rest.minus(of(leaves[i]));
    }
    return leaves;
  }

  /**
   * The subset that follows the given one when subsets are read as numbers, so that each comes
   * after all of its own subsets. The empty set comes before the first and after the last.
   */
  LeafSet subsetAfter(LeafSet subset) {
    long borrow = Long.compareUnsigned(subset.low, low) < 0 ? 1 : 0;
    return new LeafSet((subset.low - low) & low, (subset.high - high - borrow) & high);
  }
}
