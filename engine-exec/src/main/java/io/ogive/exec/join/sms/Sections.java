package io.ogive.exec.join.sms;

import io.ogive.exec.pipeline.Partitioning;

/**
 * Cuts the hashes into ranges of equal width, which end at the checkpoints, and each range into
 * sections, of which one is merged at a time. The numbers of both are powers of two.
 */
final class Sections {
  /** The merge is half of the work, so that a range is under 2% of it all. */
  static final int RANGES = 32;

  /** Rows take a little more memory while they are merged than they did in their run. */
  private static final double SECTIONS_PER_RUN = 1.25;

  /** With less memory for each section, a run's part of it would be too few rows to fetch. */
  private static final int LEAST_BYTES_PER_SECTION = 4096;

  /** The places of all runs' sections take at most one part in so many of the memory. */
  private static final int INDEX_SHARE = 8;

  private Sections() {}

  /** Enough sections, if possible, that every thread can hold one in memory. */
  static int count(double runs, int threads, long allowance) {
    double wanted = Math.max(runs * SECTIONS_PER_RUN, RANGES) * threads;
    double most =
        allowance / Math.max(LEAST_BYTES_PER_SECTION, INDEX_SHARE * runs * 2 * Long.BYTES);
    return Math.max(RANGES, Integer.highestOneBit((int) Math.min(2 * wanted - 1, most)));
  }

  static int rangeOf(long hash) {
    return Partitioning.choose(hash, RANGES);
  }
}
