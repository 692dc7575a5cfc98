package io.ogive.core.plan;

import java.util.List;

/**
 * What statistics say of the values that reach an aggregate, in the units that users see.
 *
 * @param rows the rows expected to have a value
 * @param ranges empty if nothing is known
 */
public record ValueProfile(double rows, List<Range> ranges) {
  public static final ValueProfile UNKNOWN = new ValueProfile(0, List.of());

  /** So many rows, spread evenly from low to high. */
  public record Range(double low, double high, double rows) {}
}
