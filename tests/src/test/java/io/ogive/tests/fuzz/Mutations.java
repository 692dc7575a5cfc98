package io.ogive.tests.fuzz;

import java.util.Random;

/** Seeded changes to a fuzz target's seeds, for the runs that are too short for Jazzer. */
final class Mutations {
  private Mutations() {}

  /** The seed with up to three short pieces of the other text in place of its own. */
  static String splice(String seed, String other, Random random) {
    StringBuilder text = new StringBuilder(seed);
    for (int change = random.nextInt(4); change > 0; change--) {
      int at = random.nextInt(text.length());
      int from = random.nextInt(other.length() - 4);
      text.replace(at, at + random.nextInt(3), other.substring(from, from + random.nextInt(4)));
    }
    return text.toString();
  }
}
