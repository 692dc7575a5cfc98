package io.ogive.optimizer.join.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The inner pages that lookups read when no filter confines them. Assumes that keys come in random
 * order. The index is searched key by key, and its pages, being loved, have the first claim on the
 * pool. The rows of a batch are then fetched in table order, which visits a page once.
 */
final class UnfilteredReads {
  /** Each halves an interval of logarithms, so this many leave an error far below 1%. */
  private static final int BISECTIONS = 16;

  /** No page is taken to outlast e to this power of lookups without being visited. */
  private static final double LONGEST_STAY = 30;

  private final InnerPages pages;
  private final double pool;
  private final double matches;
  private final List<Strip> ordered = new ArrayList<>();
  private final double leafMissShare;

  /** Groups of equally many pages, with the share of the lookups that visit each group. */
  private record Strip(double pagesEach, double[] shares) {
    double touched(double lookups) {
      return Arrays.stream(shares)
          .map(share -> InnerPages.touched(pagesEach, share * lookups))
          .sum();
    }
  }

  /**
   * @param heat the share of the lookups in each slice; empty if they are taken to be even
   * @param matches the rows that a lookup finds
   */
  UnfilteredReads(InnerPages pages, KeySlices slices, double[] heat, double matches, double pool) {
    this.pages = pages;
    this.pool = pool;
    this.matches = matches;
    for (double strip : pages.ordered()) {
      double[] shares = new double[(int) Math.max(1, Math.min(heat.length, Math.ceil(strip)))];
      shares[0] = heat.length == 0 ? 1 : 0;
      for (int i = 0; i < heat.length; i++) {
        KeySlices.Slice slice = slices.get(i);
        shares[(int) ((slice.from() + slice.width() / 2) * shares.length)] += heat[i];
      }
      ordered.add(new Strip(strip / shares.length, shares));
    }
    this.leafMissShare = pages.ordered().get(0) <= pool ? 0 : missShare(ordered.get(0));
  }

  /** Under LRU a page stays for about as many lookups as it takes to touch a pool of others. */
  private double missShare(Strip leaves) {
    double low = 0;
    double high = LONGEST_STAY;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (low + high) / 2;
      if (leaves.touched(Math.exp(middle)) < pool) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double stay = Math.exp(low);
    return Arrays.stream(leaves.shares())
        .map(share -> share * Math.exp(-share * stay / leaves.pagesEach()))
        .sum();
  }

  /** The reads of so many lookups, made in batches of the given size, from an empty pool. */
  double of(double lookups, double batch) {
    double leaves = ordered.get(0).touched(lookups);
    double indexReads = Math.max(leaves, lookups * leafMissShare);
    double room = Math.max(0, pool - leaves);
    double all = columnPages(lookups);
    if (all <= room || lookups <= batch) {
      return indexReads + all;
    }
    double each = columnPages(batch);
    // A sweep that is longer than the room evicts each page before it comes back to it.
    double missed = each > room ? each : each * (1 - room / all);
    return indexReads + Math.max(all, missed * lookups / batch);
  }

  private double columnPages(double lookups) {
    return ordered.stream()
            .skip(1)
            .mapToDouble(strip -> strip.touched(lookups * Math.min(1, matches)))
            .sum()
        + pages.scattered().stream()
            .mapToDouble(strip -> InnerPages.touched(strip, lookups * matches))
            .sum();
  }
}
