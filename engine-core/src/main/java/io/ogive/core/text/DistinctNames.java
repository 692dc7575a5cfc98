package io.ogive.core.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Names for columns in a place where no two may be alike. */
public final class DistinctNames {
  private DistinctNames() {}

  /** Numbers each name whose key is that of an earlier one: {@code a}, {@code a_1}. */
  public static List<String> of(List<String> names, UnaryOperator<String> key) {
    Set<String> given = names.stream().map(key).collect(Collectors.toSet());
    Set<String> taken = new HashSet<>();
    List<String> distinct = new ArrayList<>();
    for (String name : names) {
      String chosen = name;
      for (int copy = 1;
          (copy > 1 && given.contains(key.apply(chosen))) || !taken.add(key.apply(chosen));
          copy++) {
        chosen = name + "_" + copy;
      }
      distinct.add(chosen);
    }
    return distinct;
  }
}
