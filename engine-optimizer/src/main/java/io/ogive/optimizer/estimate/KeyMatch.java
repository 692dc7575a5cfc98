package io.ogive.optimizer.estimate;

import io.ogive.core.statistics.SampledKeys;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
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
      KeyFrequencies own,
      KeyFrequencies other,
      SharedKeys shared,
      int[] partners,
      double chance,
      double[] passing) {
    /** Before this position, a key that the other side does not list is one that it lacks. */
    int firstOpenKey() {
      return chance == 0 ? partners.length : own.keysBefore(other.completeBelow());
    }

    /** Over the keys that only this side lists, the part of a figure that the other's rest has. */
    double inOtherRest(double[] figures, double ceiling) {
      double sum = 0;
      for (int key = firstOpenKey(); key < partners.length; key++) {
        sum += (partners[key] >>> 31) * (figures[key] < ceiling ? figures[key] : ceiling);
      }
      return chance * sum;
    }

    /** The result's rows for the keys that only this side lists. */
    double rowsWithOtherRest() {
      double[] ownRows = own.rows();
      double sum = 0;
      for (int key = firstOpenKey(); key < partners.length; key++) {
        sum += (partners[key] >>> 31) * ownRows[key] * passing[classOf(ownRows[key])];
      }
      return chance * other.rest().unfiltered() * sum;
    }

    /** For each listed key its partner's figure, or else that of a rest key of its class. */
    double[] partnerFigures(double[] listed, IntToDoubleFunction ofRest) {
      double[] byClass = new double[CLASSES];
      Arrays.setAll(byClass, index -> chance * ofRest.applyAsDouble(index));
      double[] ownRows = own.rows();
      double[] figures = new double[partners.length];
      for (int key = firstOpenKey(); key < figures.length; key++) {
        figures[key] = byClass[classOf(ownRows[key])];
      }
      shared.copy(listed, figures);
      return figures;
    }

    double[] partnerRows() {
      return partnerFigures(other.rows(), index -> other.rest().unfiltered() * passing[index]);
    }

    double[] partnerPresence() {
      return partnerFigures(other.presence(), this::restPresence);
    }

    /**
     * A figure of each listed key times its partner's, for the rows, the same unfiltered, and
     * presence.
     */
    double[][] products() {
      double[][] products = {
        partnerRows(),
        partnerFigures(other.unfiltered(), index -> other.rest().unfiltered()),
        partnerPresence()
      };
      multiply(products[0], own.rows());
      multiply(products[1], own.unfiltered());
      multiply(products[2], own.presence());
      return products;
    }

    private static void multiply(double[] target, double[] factors) {
      for (int key = 0; key < target.length; key++) {
        target[key] *= factors[key];
      }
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
    SharedKeys shared = SharedKeys.of(left.codes(), right.codes());
    long completeBelow = Math.min(left.completeBelow(), right.completeBelow());
    int complete = shared.before(left.keysBefore(completeBelow));
    double sharedComplete = shared.likelyInBoth(left.unfiltered(), right.unfiltered(), 0, complete);
    double sharedKeys =
        sharedComplete
            + shared.likelyInBoth(left.unfiltered(), right.unfiltered(), complete, shared.count());
    double common = commonKeys(left, right, sharedKeys, sharedComplete);
    near = side(left, right, shared, common);
    far = side(right, left, shared.reversed(), common);
    // The common keys that the lists do not account for are in the rest of both sides.
    double inRightRest = near.inOtherRest(left.unfiltered(), 1);
    double inLeftRest = far.inOtherRest(right.unfiltered(), 1);
    double room = Math.min(left.rest().keys() - inLeftRest, right.rest().keys() - inRightRest);
    restPairs = Math.max(0, Math.min(room, common - sharedKeys - inLeftRest - inRightRest));
    double predicted =
        restPairs * restPairRows()
            + shared.product(left.rows(), right.rows())
            + near.rowsWithOtherRest()
            + far.rowsWithOtherRest();
    rows = KeyFrequencies.blindness(left, right) > 0 ? correlated(predicted) : predicted;
  }

  /** Heavy keys often meet heavy keys. That shows best before the filters, which leave few. */
  private double correlated(double predicted) {
    KeyFrequencies left = near.own;
    KeyFrequencies right = far.own;
    double unfiltered =
        restPairs * left.rest().unfiltered() * right.rest().unfiltered()
            + near.shared.product(left.unfiltered(), right.unfiltered())
            + near.inOtherRest(left.unfiltered(), Double.MAX_VALUE) * right.rest().unfiltered()
            + far.inOtherRest(right.unfiltered(), Double.MAX_VALUE) * left.rest().unfiltered();
    KeyCorrelation samples = new KeyCorrelation(left, right, near.shared);
    return unfiltered == 0
        ? predicted
        : samples.pairs(predicted * samples.unfilteredPairs(unfiltered) / unfiltered);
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

  /**
   * The keys that both sides have before filters: all those of the side with fewer, as far as the
   * samples allow.
   */
  private static double commonKeys(
      KeyFrequencies left, KeyFrequencies right, double shared, double sharedComplete) {
    long completeBelow = Math.min(left.completeBelow(), right.completeBelow());
    double fewer = Math.min(left.allKeys(), right.allKeys());
    double complete = Math.min(left.keysBelow(completeBelow), right.keysBelow(completeBelow));
    // Each side lists a known share of its keys, so the number listed by both bounds the overlap;
    // two standard errors are allowed.
    double listedByBoth = left.listedKeys() / left.allKeys() * right.listedKeys() / right.allKeys();
    double bound = (shared + 2 * Math.sqrt(shared) + 1) / Math.max(Double.MIN_NORMAL, listedByBoth);
    boolean enough =
        complete >= SampledKeys.FEWEST_DRAWS
            && (completeBelow == Long.MAX_VALUE
                || Math.max(left.drawsBelow(completeBelow), right.drawsBelow(completeBelow))
                    >= SampledKeys.FEWEST_DRAWS);
    return Math.min(bound, enough ? fewer * (sharedComplete + 1) / (complete + 1) : fewer);
  }

  private static Side side(
      KeyFrequencies own, KeyFrequencies other, SharedKeys shared, double common) {
    int[] partners = shared.partners(own.codes().length);
    double contained = Math.min(1, common / own.allKeys());
    double listed = other.listedKeys() / other.allKeys();
    if (other.rest().keys() * other.rest().unfiltered() == 0 || listed >= 1) {
      return new Side(own, other, shared, partners, 0, new double[CLASSES]);
    }
    return new Side(
        own,
        other,
        shared,
        partners,
        contained * (1 - listed) / (1 - contained * listed),
        passingShares(own, other, shared));
  }

  private static int classOf(double rows) {
    return Math.max(0, Math.min(CLASSES - 1, (Math.getExponent(rows) + 1) >> 1));
  }

  /**
   * Each class starts from the share of the next lighter one, and moves from it as far as its own
   * keys give evidence (James-Stein).
   */
  private static double[] passingShares(
      KeyFrequencies own, KeyFrequencies other, SharedKeys shared) {
    double[] keys = new double[CLASSES];
    double[] sums = new double[CLASSES];
    double[] squares = new double[CLASSES];
    // Without a filter every row passes, and there is nothing to learn.
    if (other.isFiltered()) {
      tallyShares(own, other, shared, keys, sums, squares);
    }
    return shrunkShares(keys, sums, squares, other.rest().rows() / other.rest().unfiltered());
  }

  private static void tallyShares(
      KeyFrequencies own,
      KeyFrequencies other,
      SharedKeys shared,
      double[] keys,
      double[] sums,
      double[] squares) {
    // A partner with far more rows than a rest key says little about one.
    double heaviest = 4 * other.rest().unfiltered() + 4;
    for (int i = 0; i < shared.count(); i++) {
      int partner = shared.other()[i];
      double unfiltered = other.unfiltered()[partner];
      if (unfiltered > 0 && unfiltered <= heaviest) {
        double share = other.rows()[partner] / unfiltered;
        double ownRows = own.rows()[shared.own()[i]];
        double weight = KeyFrequencies.atMostOne(ownRows);
        int index = classOf(ownRows);
        keys[index] += weight;
        sums[index] += weight * share;
        squares[index] += weight * share * share;
      }
    }
  }

  private static double[] shrunkShares(
      double[] keys, double[] sums, double[] squares, double overall) {
    double allSums = KeyFrequencies.sum(sums);
    double typicalShare = Math.max(1, allSums > 0 ? KeyFrequencies.sum(squares) / allSums : 0);
    double[] shares = new double[CLASSES];
    double share = overall;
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

  /** A selectivity that was found in another way, as corrected by the key samples. */
  double corrected(double selectivity) {
    double pairs = near.own.totalRows() * far.own.totalRows();
    return new KeyCorrelation(near.own, far.own, near.shared).pairs(selectivity * pairs) / pairs;
  }

  /** For each listed key of this side, its rows on the other. */
  double[] partnerRows() {
    return near.partnerRows();
  }

  /** For each listed key of this side, the chance that the other has it. */
  double[] partnerPresence() {
    return near.partnerPresence();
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
    double total = restPairs * restThere + far.inOtherRest(listedThere, Double.MAX_VALUE);
    return total / Math.max(1, near.own.rest().keys());
  }

  /** The frequencies of the key in the inner join. */
  KeyFrequencies product() {
    if (product == null) {
      product = multiply();
    }
    return product;
  }

  private static void scatter(double[] values, int[] places, double[] target) {
    for (int key = 0; key < values.length; key++) {
      target[places[key]] = values[key];
    }
  }

  private KeyFrequencies multiply() {
    long[] nearCodes = near.own.codes();
    long[] farCodes = far.own.codes();
    long[] codes = new long[nearCodes.length + farCodes.length - near.shared.count()];
    int[] nearPlaces = new int[nearCodes.length];
    int[] farPlaces = new int[farCodes.length];
    SharedKeys.merge(nearCodes, farCodes, codes, nearPlaces, farPlaces);
    double[][] nearProducts = near.products();
    double[][] farProducts = far.products();
    double[][] figures = new double[nearProducts.length][codes.length];
    for (int figure = 0; figure < figures.length; figure++) {
      scatter(farProducts[figure], farPlaces, figures[figure]);
      scatter(nearProducts[figure], nearPlaces, figures[figure]);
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
        figures[0],
        figures[1],
        figures[2],
        rest,
        0,
        near.own.coverage().joinedTo(far.own.coverage()));
  }
}
