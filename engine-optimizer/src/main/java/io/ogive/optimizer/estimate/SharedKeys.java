package io.ogive.optimizer.estimate;

import java.util.Arrays;

/**
 * The keys that two ascending lists have in common, as positions in each. Loops over these need no
 * branch on whether a key is shared, which no processor could predict.
 *
 * @param count how many places of the arrays are used
 */
record SharedKeys(int[] own, int[] other, int count) {
  static SharedKeys of(long[] ownCodes, long[] otherCodes) {
    int[] own = new int[Math.min(ownCodes.length, otherCodes.length)];
    int[] other = new int[own.length];
    int count = 0;
    int i = 0;
    int j = 0;
    while (i < ownCodes.length && j < otherCodes.length) {
      // Codes are never negative, so the difference cannot overflow.
      long difference = ownCodes[i] - otherCodes[j];
      int behind = (int) (difference >>> 63);
      int ahead = (int) (-difference >>> 63);
      own[count] = i;
      other[count] = j;
      count += 1 - (behind | ahead);
      i += 1 - ahead;
      j += 1 - behind;
    }
    return new SharedKeys(own, other, count);
  }

  /** Fills in the union of two lists, and the place in it of each key of each. */
  static void merge(long[] left, long[] right, long[] union, int[] leftPlaces, int[] rightPlaces) {
    int i = 0;
    int j = 0;
    int at = 0;
    for (; i < left.length && j < right.length; at++) {
      long difference = left[i] - right[j];
      union[at] = right[j] + (difference & (difference >> 63));
      leftPlaces[i] = at;
      rightPlaces[j] = at;
      i += 1 - (int) (-difference >>> 63);
      j += 1 - (int) (difference >>> 63);
    }
    for (; i < left.length; i++, at++) {
      union[at] = left[i];
      leftPlaces[i] = at;
    }
    for (; j < right.length; j++, at++) {
      union[at] = right[j];
      rightPlaces[j] = at;
    }
  }

  SharedKeys reversed() {
    return new SharedKeys(other, own, count);
  }

  /** For each of so many own keys its position on the other side, or -1. */
  int[] partners(int keys) {
    int[] partners = new int[keys];
    Arrays.fill(partners, -1);
    for (int i = 0; i < count; i++) {
      partners[own[i]] = other[i];
    }
    return partners;
  }

  /** How many have an own position below this one. */
  int before(int position) {
    int found = Arrays.binarySearch(own, 0, count, position);
    return found < 0 ? -found - 1 : found;
  }

  /** Over all shared keys, the sum of the products of the two sides' figures. */
  double product(double[] ownFigures, double[] otherFigures) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += ownFigures[own[i]] * otherFigures[other[i]];
    }
    return sum;
  }

  /** The same for a range of them, with each figure taken as a chance, and so as at most 1. */
  double likelyInBoth(double[] ownRows, double[] otherRows, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum +=
          KeyFrequencies.atMostOne(ownRows[own[i]]) * KeyFrequencies.atMostOne(otherRows[other[i]]);
    }
    return sum;
  }

  /** Gives each shared key, at its own position, the other side's figure. */
  void copy(double[] otherFigures, double[] target) {
    for (int i = 0; i < count; i++) {
      target[own[i]] = otherFigures[other[i]];
    }
  }
}
