package io.ogive.core.type;

/**
 * A number of about 106 bits, held as the sum of two doubles (Dekker, 1971). Each operation changes
 * it in place and returns it, so that a kernel can reuse one for every row. After an overflow it is
 * not finite.
 */
public final class DoubleDouble {
  /** Generously more than the relative error of a dozen operations. */
  private static final double ERROR = 0x1p-98;

  /** Three pieces of this many bits cover 128, and each is exact as a double. */
  private static final int PIECE = 43;

  private static final long PIECE_MASK = (1L << PIECE) - 1;

  private double head;
  private double tail;

  /** Ten to a power from 0 to 38. */
  public static DoubleDouble powerOfTen(int exponent) {
    return new DoubleDouble()
        .setInteger(Int128.powerOfTenHigh(exponent), Int128.powerOfTenLow(exponent));
  }

  /** The double nearest to the number. */
  public double head() {
    return head;
  }

  /** What the number has beyond its head. */
  public double tail() {
    return tail;
  }

  /** Whether the head would stay the same without the rounding errors that led to the number. */
  boolean isSurelyRounded() {
    double doubt = Math.abs(head) * ERROR;
    return head + (tail + doubt) == head && head + (tail - doubt) == head;
  }

  /** Becomes the exact sum of two doubles. */
  public DoubleDouble set(double first, double second) {
    head = first + second;
    tail = lost(first, second, head);
    return this;
  }

  public DoubleDouble set(DoubleDouble other) {
    head = other.head;
    tail = other.tail;
    return this;
  }

  /** Becomes an {@link Int128}. */
  public DoubleDouble setInteger(long high, long low) {
    if (Int128.fitsLong(high, low)) {
      return set((double) (low & ~PIECE_MASK), (double) (low & PIECE_MASK));
    }
    long middle = (high << (Long.SIZE - PIECE) | low >>> PIECE) & PIECE_MASK;
    return set((double) (high >> (2 * PIECE - Long.SIZE)) * 0x1p86, (double) middle * 0x1p43)
        .add((double) (low & PIECE_MASK), 0);
  }

  public DoubleDouble add(double otherHead, double otherTail) {
    double sum = head + otherHead;
    return set(sum, lost(head, otherHead, sum) + (tail + otherTail));
  }

  public DoubleDouble add(DoubleDouble other) {
    return add(other.head, other.tail);
  }

  /** A difference so small that it can be rounding error alone becomes 0. */
  public DoubleDouble subtract(DoubleDouble other) {
    add(-other.head, -other.tail);
    return Math.abs(head) < Math.abs(other.head) * ERROR ? set(0, 0) : this;
  }

  public DoubleDouble multiply(double otherHead, double otherTail) {
    double product = head * otherHead;
    return set(
        product, Math.fma(head, otherHead, -product) + (head * otherTail + tail * otherHead));
  }

  public DoubleDouble multiply(DoubleDouble other) {
    return multiply(other.head, other.tail);
  }

  public DoubleDouble divide(double otherHead, double otherTail) {
    double quotient = head / otherHead;
    double remainder = Math.fma(-quotient, otherHead, head) + (tail - quotient * otherTail);
    return set(quotient, remainder / otherHead);
  }

  public DoubleDouble divide(DoubleDouble other) {
    return divide(other.head, other.tail);
  }

  public DoubleDouble squareRoot() {
    double root = Math.sqrt(head);
    return root == 0 ? this : set(root, (Math.fma(-root, root, head) + tail) / (2 * root));
  }

  /** What rounding took from a sum (Knuth's two-sum). */
  public static double lost(double first, double second, double sum) {
    double share = sum - first;
    return (first - (sum - share)) + (second - share);
  }
}
