package io.ogive.optimizer.cost;

/**
 * The cost of an operator together with its inputs.
 *
 * @param startup spent before the first row appears
 * @param total spent on all rows
 * @param avoidable the part of the total that is spent on rows after a scan has returned them, and
 *     so shrinks with their number when a hash join further up sends its keys to that scan
 */
public record Cost(double startup, double total, double avoidable) {
  /** With the work of an operator that handles each row as it comes. */
  Cost thenStreaming(double work) {
    return new Cost(startup, total + work, avoidable + work);
  }

  /** With the work of an operator that returns nothing until it has read everything. */
  Cost thenBlocking(double work) {
    return new Cost(total + work, total + work, avoidable + work);
  }

  /** With work that must be finished before this can begin. */
  Cost after(double work) {
    return new Cost(startup + work, total + work, avoidable);
  }

  /** When the scan returns only this share of its rows. */
  Cost thinnedTo(double share) {
    double remaining = total - avoidable * (1 - share);
    return new Cost(Math.min(startup, remaining), remaining, avoidable * share);
  }

  /** When no keys from further up can reach the scan. */
  public Cost unavoidable() {
    return new Cost(startup, total, 0);
  }

  /** The cost of the first rows, as a share of all, assuming that they come at an even pace. */
  public double toFirst(double share) {
    return startup + (total - startup) * Math.min(1, share);
  }
}
