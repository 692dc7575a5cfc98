package io.ogive.session.explain;

import java.util.Locale;

/** How a plan spells its numbers for people. */
final class PlanNumbers {
  private PlanNumbers() {}

  static String count(double number) {
    return String.format(Locale.ROOT, number < 1e15 ? "%,.0f" : "%.2e", number);
  }

  static String count(long number) {
    return count((double) number);
  }

  static String millis(double millis) {
    return String.format(Locale.ROOT, "%.2f ms", millis);
  }
}
