package io.ogive.optimizer.estimate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Two relations' frequencies of one key, lined up: fJ(d) = fR(d) × fS(d).
 *
 * <p>Where only one side lists a key, the other's rows are inferred: the chance that the key is
 * among its rest, times a rest key's rows, times the share that passes its filters. That share is
 * learnt from keys of similar weight that both sides list, which is how a filter that favours
 * often-joined keys, or that correlates with the other side's filter, comes to count.
 */
final class KeyMatch {
  /** With fewer keys than this in both key samples, their overlap is too noisy to use. */
  private static final int FEWEST_COMPLETE_KEYS = 50;

  /** Keys are classed by the power of four of their rows. */
  private static final int CLASSES = 16;

  /**
   * What one side's keys find on the other.
   *
   * @param partners for each listed key its position on the other side, or a negative number
   * @param chance that a key which the other side does not list is among its rest
   * @param passing per class of key, the share of the other side's unlisted rows that passes
   */
  private record Side(
      KeyFrequencies own, KeyFrequencies other, int[] partners, double chance, double[] passing) {
    /** The chance that the other side has a key that only this one lists. */
    double chanceOf(int key) {
      return own.codes()[key] < other.completeBelow() ? 0 : chance;
    }

    double unfiltered(int key) {
      return partners[key] >= 0
          ? other.unfiltered()[partners[key]]
          : chanceOf(key) * other.rest().unfiltered();
    }

    double rows(int key) {
      return partners[key] >= 0
          ? other.rows()[partners[key]]
          : chanceOf(key) * other.rest().unfiltered() * passing[classOf(own.rows()[key])];
    }

    double presence(int key) {
      return partners[key] >= 0
          ? other.presence()[partners[key]]
          : chanceOf(key) * restPresence(classOf(own.rows()[key]));
    }

    /** Of the keys that only this side lists, those that the other has. */
    double keysInOtherRest() {
      double keys = 0;
      for (int key = 0; key < partners.length; key++) {
        keys +=
            partners[key] < 0 ? chanceOf(key) * KeyFrequencies.atMostOne(own.unfiltered()[key]) : 0;
      }
      return keys;
    }

    double restRows() {
      return other.rest().unfiltered() * passing[classOf(own.rest().rows())];
    }

    double restPresence(int weightClass) {
      KeyFrequencies.Rest rest = other.rest();
      return rest.rows() == 0
          ? 0
          : KeyFrequencies.atMostOne(
              rest.presence() * passing[weightClass] * rest.unfiltered() / rest.rows());
    }
  }

  private final Side near;
  private final Side far;
  private final double restPairs;
  private final double rows;
  private @Nullable KeyFrequencies product;

  KeyMatch(KeyFrequencies left, KeyFrequencies right) {
    int[] leftPartners = new int[left.codes().length];
    int[] rightPartners = new int[right.codes().length];
    pair(left.codes(), right.codes(), leftPartners, rightPartners);
    double common = commonKeys(left, right, leftPartners);
    near = side(left, right, leftPartners, common);
    far = side(right, left, rightPartners, common);
    // The common keys that the lists do not account for are in the rest of both sides.
    double inRightRest = near.keysInOtherRest();
    double inLeftRest = far.keysInOtherRest();
    double room = Math.min(left.rest().keys() - inLeftRest, right.rest().keys() - inRightRest);
    restPairs =
        Math.max(
            0,
            Math.min(
                room,
                common
                    - sharedKeys(left, right, leftPartners, Long.MAX_VALUE)
                    - inLeftRest
                    - inRightRest));
    double total = restPairs * restPairRows();
    for (int key = 0; key < leftPartners.length; key++) {
      total += left.rows()[key] * near.rows(key);
    }
    for (int key = 0; key < rightPartners.length; key++) {
      total += rightPartners[key] < 0 ? right.rows()[key] * far.rows(key) : 0;
    }
    rows = total;
  }

  private KeyMatch(KeyMatch original) {
    near = original.far;
    far = original.near;
    restPairs = original.restPairs;
    rows = original.rows;
  }

  KeyMatch reversed() {
    return new KeyMatch(this);
  }

  private static void pair(long[] left, long[] right, int[] leftPartners, int[] rightPartners) {
    Arrays.fill(leftPartners, -1);
    Arrays.fill(rightPartners, -1);
    int i = 0;
    int j = 0;
    while (i < left.length && j < right.length) {
      // Codes are never negative, so the difference cannot overflow. The steps avoid branches that
      // no processor could predict.
      long difference = left[i] - right[j];
      int behind = (int) (difference >>> 63);
      int ahead = (int) (-difference >>> 63);
      leftPartners[i] = j | -(behind | ahead);
      rightPartners[j] = i | -(behind | ahead);
      i += 1 - ahead;
      j += 1 - behind;
    }
  }

  private static double allKeys(KeyFrequencies side) {
    return Math.max(1, side.listedKeys() + side.rest().keys());
  }

  /**
   * The keys that both sides have before filters: all those of the side with fewer, as far as the
   * samples allow.
   */
  private static double commonKeys(KeyFrequencies left, KeyFrequencies right, int[] leftPartners) {
    long completeBelow = Math.min(left.completeBelow(), right.completeBelow());
    double shared = sharedKeys(left, right, leftPartners, Long.MAX_VALUE);
    double sharedComplete = sharedKeys(left, right, leftPartners, completeBelow);
    double fewer = Math.min(allKeys(left), allKeys(right));
    double complete = Math.min(keysBelow(left, completeBelow), keysBelow(right, completeBelow));
    // Each side lists a known share of its keys, so the number listed by both bounds the overlap;
    // two standard errors are allowed.
    double listedByBoth = left.listedKeys() / allKeys(left) * right.listedKeys() / allKeys(right);
    double bound = (shared + 2 * Math.sqrt(shared) + 1) / Math.max(Double.MIN_NORMAL, listedByBoth);
    return Math.min(
        bound,
        complete >= FEWEST_COMPLETE_KEYS ? fewer * (sharedComplete + 1) / (complete + 1) : fewer);
  }

  /** The keys below a code that both sides list. */
  private static double sharedKeys(
      KeyFrequencies left, KeyFrequencies right, int[] leftPartners, long code) {
    double keys = 0;
    for (int key = 0; key < leftPartners.length && left.codes()[key] < code; key++) {
      if (leftPartners[key] >= 0) {
        keys +=
            KeyFrequencies.atMostOne(left.unfiltered()[key])
                * KeyFrequencies.atMostOne(right.unfiltered()[leftPartners[key]]);
      }
    }
    return keys;
  }

  private static double keysBelow(KeyFrequencies side, long code) {
    double keys = 0;
    for (int key = 0; key < side.codes().length && side.codes()[key] < code; key++) {
      keys += KeyFrequencies.atMostOne(side.unfiltered()[key]);
    }
    return keys;
  }

  private static Side side(
      KeyFrequencies own, KeyFrequencies other, int[] partners, double common) {
    double contained = Math.min(1, common / allKeys(own));
    double listed = other.listedKeys() / allKeys(other);
    if (other.rest().keys() * other.rest().unfiltered() == 0 || listed >= 1) {
      return new Side(own, other, partners, 0, new double[CLASSES]);
    }
    return new Side(
        own,
        other,
        partners,
        contained * (1 - listed) / (1 - contained * listed),
        passingShares(own, other, partners));
  }

  private static int classOf(double rows) {
    return rows < 2 ? 0 : Math.min(CLASSES - 1, (Math.getExponent(rows) + 1) / 2);
  }

  /**
   * Each class starts from the share of the next lighter one, and moves from it as far as its own
   * keys give evidence (James-Stein).
   */
  private static double[] passingShares(KeyFrequencies own, KeyFrequencies other, int[] partners) {
    double[] keys = new double[CLASSES];
    double[] sums = new double[CLASSES];
    double[] squares = new double[CLASSES];
    // A partner with far more rows than a rest key says little about one.
    double heaviest = 4 * other.rest().unfiltered() + 4;
    for (int key = 0; key < partners.length; key++) {
      int partner = partners[key];
      if (partner >= 0
          && other.unfiltered()[partner] > 0
          && other.unfiltered()[partner] <= heaviest) {
        double share = other.rows()[partner] / other.unfiltered()[partner];
        double weight = KeyFrequencies.atMostOne(own.rows()[key]);
        int index = classOf(own.rows()[key]);
        keys[index] += weight;
        sums[index] += weight * share;
        squares[index] += weight * share * share;
      }
    }
    double allSums = Arrays.stream(sums).sum();
    double typicalShare = Math.max(1, allSums > 0 ? Arrays.stream(squares).sum() / allSums : 0);
    double[] shares = new double[CLASSES];
    double share = other.rest().rows() / other.rest().unfiltered();
    for (int index = 0; index < CLASSES; index++) {
      double surprise = sums[index] - keys[index] * share;
      double observedVariance =
          squares[index] - 2 * share * sums[index] + keys[index] * share * share;
      double variance =
          Math.max(0, Math.max(observedVariance, keys[index] * share * (typicalShare - share)));
      if (keys[index] > 0 && surprise * surprise > variance) {
        share += surprise / keys[index] * (1 - variance / (surprise * surprise));
      }
      shares[index] = Math.max(0, share);
    }
    return shares;
  }

  /** The result's rows for a key in the rest of both sides: the mean of each side's view. */
  private double restPairRows() {
    return (near.own.rest().rows() * near.restRows() + far.own.rest().rows() * far.restRows()) / 2;
  }

  /** The share of all pairs of rows that match. */
  double selectivity() {
    return rows / near.own.totalRows() / far.own.totalRows();
  }

  /** For each listed key of this side, its rows on the other. */
  double[] partnerRows() {
    double[] result = new double[near.partners.length];
    for (int key = 0; key < result.length; key++) {
      result[key] = near.rows(key);
    }
    return result;
  }

  /** For each listed key of this side, the chance that the other has it. */
  double[] partnerPresence() {
    double[] result = new double[near.partners.length];
    for (int key = 0; key < result.length; key++) {
      result[key] = near.presence(key);
    }
    return result;
  }

  /** For a key of this side's rest, its rows on the other. */
  double restPartnerRows() {
    return overRest(far.own.rows(), near.restRows());
  }

  /** For a key of this side's rest, the chance that the other has it. */
  double restPartnerPresence() {
    return Math.min(
        1, overRest(far.own.presence(), near.restPresence(classOf(near.own.rest().rows()))));
  }

  private double overRest(double[] listedThere, double restThere) {
    double total = restPairs * restThere;
    for (int key = 0; key < listedThere.length; key++) {
      total += far.partners[key] < 0 ? far.chanceOf(key) * listedThere[key] : 0;
    }
    return total / Math.max(1, near.own.rest().keys());
  }

  /** The frequencies of the key in the inner join. */
  KeyFrequencies product() {
    if (product == null) {
      product = multiply();
    }
    return product;
  }

  private KeyFrequencies multiply() {
    long[] nearCodes = near.own.codes();
    long[] farCodes = far.own.codes();
    int size = nearCodes.length;
    for (int partner : far.partners) {
      size += partner >>> 31;
    }
    long[] codes = new long[size];
    double[] keyRows = new double[size];
    double[] unfiltered = new double[size];
    double[] presence = new double[size];
    int i = 0;
    int j = 0;
    for (int at = 0; at < size; at++) {
      boolean fromNear =
          j == farCodes.length || (i < nearCodes.length && nearCodes[i] <= farCodes[j]);
      Side side = fromNear ? near : far;
      int key = fromNear ? i++ : j++;
      if (side.partners[key] >= 0) {
        j++;
      }
      codes[at] = side.own.codes()[key];
      keyRows[at] = side.own.rows()[key] * side.rows(key);
      unfiltered[at] = side.own.unfiltered()[key] * side.unfiltered(key);
      presence[at] = side.own.presence()[key] * side.presence(key);
    }
    KeyFrequencies.Rest nearRest = near.own.rest();
    KeyFrequencies.Rest farRest = far.own.rest();
    KeyFrequencies.Rest rest =
        new KeyFrequencies.Rest(
            restPairs,
            restPairRows(),
            nearRest.unfiltered() * farRest.unfiltered(),
            nearRest.presence() * farRest.presence());
    return new KeyFrequencies(
        codes,
        keyRows,
        unfiltered,
        presence,
        rest,
        0,
        Math.max(near.own.completeBelow(), far.own.completeBelow()));
  }
}
