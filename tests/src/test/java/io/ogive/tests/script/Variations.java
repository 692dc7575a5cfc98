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

  /**
   * Each join method once for a script on joins, and two of them for any other. Which methods, and
   * which values of the other settings they meet, depends on the script's name, so that the scripts
   * together try them all.
   */
  static List<String> covering(String script) {
    List<String> combinations = new ArrayList<>();
    List<String> methods = methods();
    int runs = script.contains("join") ? methods.size() : 2;
    int first = Math.floorMod(script.hashCode(), 4 * methods.size());
    for (int turn = first; turn < first + runs; turn++) {
      combinations.add(
          String.join(
              "&",
              methods.get(turn % methods.size()),
              MEMORY.get(turn % 2),
              THREADS.get(turn / 2 % 2),
              FILTERS.get((turn + turn / 2) % 2)));
    }
    return combinations;
  }

  /** The combinations that {@link #covering} leaves out. */
  static List<String> remaining(String script) {
    List<String> covered = covering(script);
    return Lists.cartesianProduct(methods(), MEMORY, THREADS, FILTERS).stream()
        .map(settings -> String.join("&", settings))
        .filter(combination -> !covered.contains(combination))
        .toList();
  }

  private static List<String> methods() {
    return Stream.of(JoinMethod.values()).map(method -> "join_method=" + method).toList();
  }
}
