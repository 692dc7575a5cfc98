package io.ogive.tests.script;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import io.ogive.core.setting.JoinMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Combinations of the settings that must not change any row, as parameters of a URL. */
final class Variations {
  private static final ImmutableList<String> MEMORY =
      ImmutableList.of("memory_limit=1MB", "memory_limit=256MB");
  private static final ImmutableList<String> THREADS = ImmutableList.of("threads=4", "threads=1");
  private static final ImmutableList<String> FILTERS =
      ImmutableList.of("histogram_filters=true", "histogram_filters=false");

  private Variations() {}

  /** Each join method with both values of every other setting, and each pair of those values. */
  static List<String> covering() {
    List<String> combinations = new ArrayList<>();
    List<String> methods = methods();
    for (int method = 0; method < methods.size(); method++) {
      for (int side = 0; side < 2; side++) {
        combinations.add(
            String.join(
                "&",
                methods.get(method),
                MEMORY.get(side),
                THREADS.get((side + method / 2) % 2),
                FILTERS.get((side + method) % 2)));
      }
    }
    return combinations;
  }

  /** The combinations that {@link #covering} leaves out. */
  static List<String> remaining() {
    List<String> covered = covering();
    return Lists.cartesianProduct(methods(), MEMORY, THREADS, FILTERS).stream()
        .map(settings -> String.join("&", settings))
        .filter(combination -> !covered.contains(combination))
        .toList();
  }

  private static List<String> methods() {
    return Stream.of(JoinMethod.values()).map(method -> "join_method=" + method).toList();
  }
}
