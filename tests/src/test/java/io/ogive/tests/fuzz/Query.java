package io.ogive.tests.fuzz;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A generated query.
 *
 * @param rows an upper bound on its result
 * @param ordered whether it fixes the order of all its rows
 */
record Query(Sql sql, List<Kind> kinds, long rows, boolean ordered) {
  /** Its result as a table with the columns {@code v1}, {@code v2} and so on. */
  Table named(String name) {
    return new Table(
        name,
        IntStream.range(0, kinds.size())
            .mapToObj(at -> new Field("v" + (at + 1), kinds.get(at)))
            .toList(),
        rows,
        false);
  }
}
