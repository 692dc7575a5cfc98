package io.ogive.jdbc.session;

import java.util.OptionalLong;

/**
 * The result of a statement that returns no rows.
 *
 * @param action what was done, such as {@code CREATE TABLE}
 * @param rows how many rows it wrote, if it is one that writes any
 */
public record Outcome(String action, OptionalLong rows) implements Result {
  static Outcome of(String action) {
    return new Outcome(action, OptionalLong.empty());
  }

  static Outcome of(String action, long rows) {
    return new Outcome(action, OptionalLong.of(rows));
  }
}
