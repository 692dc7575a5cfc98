package io.ogive.optimizer.estimate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * How a relation's rows are distributed over the values of a key: some keys one by one, and the
 * rest as an average. Rows are counted as the statistics count them, so only their proportions are
 * to be relied on. Compared by identity; the arrays are never written.
 */
final class KeyFrequencies {
  /**
   * The keys not listed: how many there are before any filter, and for each the same three figures
   * as for a listed key.
   */
  record Rest(double keys, double rows, double unfiltered, double presence) {
    static final Rest NONE = new Rest(0, 0, 0, 0);
  }

  private final long[] codes;
  private final double[] rows;
  private final double[] unfiltered;
  private final double[] presence;
  private final Rest rest;
  private final double nullRows;
  private final long completeBelow;
  private final double keyRows;
  private final double listedKeys;
  private final Map<KeyFrequencies, KeyMatch> matches = new HashMap<>();

  /**
   * Takes the arrays without a copy.
   *
   * @param codes the listed keys, ascending, as {@link SampledKeys} names them
   * @param rows the expected rows of each
   * @param unfiltered what those would be without any filter
   * @param presence the chance that it has a row at all
   * @param completeBelow a key with a lower code has no rows unless it is listed
   */
  KeyFrequencies(
      long[] codes,
      double[] rows,
      double[] unfiltered,
      double[] presence,
      Rest rest,
      double nullRows,
      long completeBelow) {
    this.codes = codes;
    this.rows = rows;
    this.unfiltered = unfiltered;
    this.presence = presence;
    this.rest = rest;
    this.nullRows = nullRows;
    this.completeBelow = completeBelow;
    double total = rest.keys * rest.rows;
    double listed = 0;
    for (int key = 0; key < codes.length; key++) {
      total += rows[key];
      listed += atMostOne(unfiltered[key]);
    }
    this.keyRows = total;
    this.listedKeys = listed;
  }

  /** Cheaper than {@link Math#min}, which must mind NaN and signed zeros. */
  static double atMostOne(double value) {
    return value < 1 ? value : 1;
  }

  /**
   * The chance of at least one row where so many are expected: close to Poisson's, without the cost
   * of an exponential.
   */
  static double chanceOfAny(double expected) {
    return 1 - 1 / (1 + expected * (1 + expected * (0.5 + expected * (1.0 / 6))));
  }

  long[] codes() {
    return codes;
  }

  double[] rows() {
    return rows;
  }

  double[] unfiltered() {
    return unfiltered;
  }

  double[] presence() {
    return presence;
  }

  Rest rest() {
    return rest;
  }

  double nullRows() {
    return nullRows;
  }

  long completeBelow() {
    return completeBelow;
  }

  /** A key's position, or a negative number if it is not listed. */
  int indexOf(long code) {
    return Arrays.binarySearch(codes, code);
  }

  /** How many listed keys have a lower code. */
  int keysBefore(long code) {
    int index = indexOf(code);
    return index < 0 ? -index - 1 : index;
  }

  /** All rows, those with a NULL key too. Never 0, so that it can divide. */
  double totalRows() {
    return Math.max(Double.MIN_NORMAL, keyRows + nullRows);
  }

  /** The listed keys that exist before any filter. */
  double listedKeys() {
    return listedKeys;
  }

  /** The keys that have rows, NULL included. */
  double groups() {
    double listed = 0;
    for (double chance : presence) {
      listed += chance;
    }
    return listed + rest.keys * rest.presence + Math.min(1, nullRows);
  }

  /**
   * The groups by a key of so many columns. All rows with a NULL in any of several columns are
   * counted together, yet they differ in the others, so they are taken to form groups as the other
   * rows do. If they are the majority, those say too little about them.
   */
  OptionalDouble groups(int columns) {
    if (columns == 1 || nullRows == 0) {
      return OptionalDouble.of(groups());
    }
    return nullRows > keyRows
        ? OptionalDouble.empty()
        : OptionalDouble.of(groups() * totalRows() / keyRows);
  }

  /** The frequencies after grouping by the key. */
  KeyFrequencies grouped() {
    double[] existing = Arrays.stream(unfiltered).map(KeyFrequencies::atMostOne).toArray();
    Rest groups = new Rest(rest.keys, rest.presence, Math.min(1, rest.unfiltered), rest.presence);
    return new KeyFrequencies(
        codes, presence, existing, presence, groups, Math.min(1, nullRows), completeBelow);
  }

  boolean isMatchedWith(KeyFrequencies other) {
    return matches.containsKey(other);
  }

  /** Lines these keys up with another relation's. */
  KeyMatch match(KeyFrequencies other) {
    KeyMatch match = matches.get(other);
    if (match == null) {
      match = new KeyMatch(this, other);
      matches.put(other, match);
      other.matches.putIfAbsent(this, match.reversed());
    }
    return match;
  }
}
