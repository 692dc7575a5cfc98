package io.ogive.optimizer.cost;

/**
 * The rows that one operator hands to another.
 *
 * @param width the bytes in a row
 * @param cost of producing them
 */
public record RowFlow(double rows, double width, Cost cost) {
  double bytes() {
    return rows * width;
  }
}
