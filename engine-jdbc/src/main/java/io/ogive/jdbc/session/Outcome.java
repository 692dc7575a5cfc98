package io.ogive.jdbc.session;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * The result of a statement that returns no rows.
 *
 * @param action what was done, such as {@code CREATE TABLE}
 * @param rows how many rows it wrote, if it is one that writes any
 */
public record Outcome(String action, OptionalLong rows, List<String> notices) implements Result {
  static Outcome of(String action) {
    return new Outcome(action, OptionalLong.empty(), List.of());
  }

  static Outcome of(String action, long rows) {
    return new Outcome(action, OptionalLong.of(rows), List.of());
  }

  @Override
  public Outcome after(List<String> earlier) {
    return earlier.isEmpty()
        ? this
        : new Outcome(
            action, rows, Stream.concat(earlier.stream(), notices.stream()).distinct().toList());
  }
}
