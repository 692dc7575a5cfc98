package io.ogive.core.online;

/**
 * How much of a join's result a few sampled rows hold, as far as statistics show it. A share is
 * that of the result's rows, beyond the usual.
 *
 * @param ofBlocks the sum of the squares of the sampled blocks' shares
 * @param ofRows likewise, of the sampled rows' shares
 * @param heaviest the root of the greatest part of {@code ofRows} that one key has in one block
 */
public record Concentration(double ofBlocks, double ofRows, double heaviest) {
  public static final Concentration NONE = new Concentration(0, 0, 0);

  /** The greater in each respect. */
  public Concentration max(Concentration other) {
    return new Concentration(
        Math.max(ofBlocks, other.ofBlocks),
        Math.max(ofRows, other.ofRows),
        Math.max(heaviest, other.heaviest));
  }
}
