package io.ogive.tests.fuzz;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Seeded choices. */
final class Dice {
  private final Random random;
  private final boolean withPostgresTypes;

  Dice(long seed) {
    this(seed, false);
  }

  /** DuckDB has no JSONB, so it comes up only if it is asked for. */
  Dice(long seed, boolean withPostgresTypes) {
    this.withPostgresTypes = withPostgresTypes;
    // Random's first numbers are alike for seeds that are close, so the seed is mixed first.
    random = new Random(new java.util.SplittableRandom(seed).nextLong());
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  /** As {@link #percent}, for whether to use JSON, arrays, bytes, zones or intervals. */
  boolean postgresTypes(int chance) {
    return withPostgresTypes && percent(chance);
  }

  int between(int least, int most) {
    return least + below(most - least + 1);
  }

  boolean percent(int chance) {
    return below(100) < chance;
  }

  <T> T among(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  String among(String... choices) {
    return choices[below(choices.length)];
  }

  /** Favours the first choices, so that values repeat and meet in joins. */
  <T> T skewed(List<T> choices) {
    return choices.get(below(1 + below(choices.size())));
  }

  <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }

  <T> List<T> several(int least, int most, Supplier<T> maker) {
    return Stream.generate(maker).limit(between(least, most)).toList();
  }
}
