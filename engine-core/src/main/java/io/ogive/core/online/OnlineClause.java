package io.ogive.core.online;

/**
 * What follows the word ONLINE.
 *
 * @param withinPercent the accuracy at which to stop, or 0 for none
 * @param timeoutSeconds the time after which to stop, or infinity
 */
public record OnlineClause(double withinPercent, double confidencePercent, double timeoutSeconds) {
  /** The word alone: 95% bounds, until the exact answer. */
  public static final OnlineClause DEFAULT = new OnlineClause(0, 95, Double.POSITIVE_INFINITY);
}
