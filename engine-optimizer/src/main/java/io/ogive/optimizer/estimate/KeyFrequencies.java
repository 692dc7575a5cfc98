package io.ogive.optimizer.estimate;

import io.ogive.core.statistics.SampledKeys;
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

  /**
   * How much of a key the samples show.
   *
   * @param completeBelow a key with a lower code has no rows unless it is listed
   * @param exactBelow a key with a lower code also has its true rows, none of them inferred
   * @param stride the rows that a row of the uniform samples stands for
   * @param support the sample rows from which the effect of filters and joins was told; infinite if
   *     it did not have to be
   */
  record Coverage(long completeBelow, long exactBelow, double stride, double support) {
    static final Coverage WHOLE =
        new Coverage(Long.MAX_VALUE, Long.MAX_VALUE, 1, Double.POSITIVE_INFINITY);

    /** From 0 for a table that is held whole, up to 1 for a thin sample. */
    double blindness() {
      return Math.pow(1 - 1 / stride, BLINDNESS_EXPONENT);
    }

    /** After a join to a relation with the other coverage, which removes the keys that it lacks. */
    Coverage joinedTo(Coverage other) {
      return new Coverage(
          Math.max(completeBelow, other.completeBelow),
          Math.min(exactBelow, other.exactBelow),
          stride * other.stride,
          Math.min(support, other.support));
    }

    /** After such a join has only weighed the rows. */
    Coverage weighedBy(Coverage other) {
      return new Coverage(completeBelow, Math.min(exactBelow, other.exactBelow), stride, support);
    }
  }

  /** The rows of each listed key, and those of all keys. */
  static final class Rows {
    private final double[] listed;
    private final double total;

    private Rows(double[] listed, double total) {
      this.listed = listed;
      this.total = total;
    }

    double[] listed() {
      return listed;
    }

    double total() {
      return total;
    }
  }

  /** Samples of a quarter of the rows leave a blindness of a tenth. */
  private static final int BLINDNESS_EXPONENT = 8;

  private final long[] codes;
  private final double[] rows;
  private final double[] unfiltered;
  private final double[] presence;
  private final Rest rest;
  private final double nullRows;
  private final Coverage coverage;
  private final double unfilteredKeyRows;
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
   */
  KeyFrequencies(
      long[] codes,
      double[] rows,
      double[] unfiltered,
      double[] presence,
      Rest rest,
      double nullRows,
      Coverage coverage) {
    this.codes = codes;
    this.rows = rows;
    this.unfiltered = unfiltered;
    this.presence = presence;
    this.rest = rest;
    this.nullRows = nullRows;
    this.coverage = coverage;
    double unfilteredTotal = rest.keys * rest.unfiltered;
    double total = rest.keys * rest.rows;
    double listed = 0;
    for (int key = 0; key < codes.length; key++) {
      total += rows[key];
      unfilteredTotal += unfiltered[key];
      listed += atMostOne(unfiltered[key]);
    }
    this.keyRows = total;
    this.unfilteredKeyRows = unfilteredTotal;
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

  static double sum(double[] figures) {
    double sum = 0;
    for (double figure : figures) {
      sum += figure;
    }
    return sum;
  }

  /** Whether a condition or a join may have changed some key's rows. */
  boolean isFiltered() {
    return rest.rows != rest.unfiltered || !Arrays.equals(rows, unfiltered);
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

  Coverage coverage() {
    return coverage;
  }

  long completeBelow() {
    return coverage.completeBelow;
  }

  Rows filteredRows() {
    return new Rows(rows, keyRows);
  }

  Rows unfilteredRows() {
    return new Rows(unfiltered, unfilteredKeyRows);
  }

  /** From 0 if either side lists all its keys, up to 1 where both uniform samples are thin. */
  static double blindness(KeyFrequencies left, KeyFrequencies right) {
    return Math.min(left.coverage.blindness(), right.coverage.blindness());
  }

  /** The keys that exist before any filter. At least 1. */
  double allKeys() {
    return Math.max(1, listedKeys + rest.keys);
  }

  /** Those of them that are listed and have a lower code. */
  double keysBelow(long code) {
    int end = keysBefore(code);
    if (end == codes.length) {
      return listedKeys;
    }
    double keys = 0;
    for (int key = 0; key < end; key++) {
      keys += atMostOne(unfiltered[key]);
    }
    return keys;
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

  /** The values of the key's first column that are listed below a code. */
  int drawsBelow(long code) {
    return SampledKeys.draws(codes, keysBefore(code));
  }

  /** The keys that have rows, NULL included. */
  double groups() {
    return sum(presence) + rest.keys * rest.presence + Math.min(1, nullRows);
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
        codes, presence, existing, presence, groups, Math.min(1, nullRows), coverage);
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
