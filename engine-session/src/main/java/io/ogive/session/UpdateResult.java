package io.ogive.session;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * The result of a statement that returns no rows.
 *
 * @param action what was done, such as {@code CREATE TABLE}
 * @param rows how many rows it wrote, if it is one that writes any
 */
public record UpdateResult(String action, OptionalLong rows, List<String> notices)
    implements StatementResult {
  static UpdateResult of(String action) {
    return new UpdateResult(action, OptionalLong.empty(), List.of());
  }

  static UpdateResult of(String action, long rows) {
    return new UpdateResult(action, OptionalLong.of(rows), List.of());
  }

  @Override
  public UpdateResult after(List<String> earlier) {
    return earlier.isEmpty()
        ? this
        : new UpdateResult(
            action, rows, Stream.concat(earlier.stream(), notices.stream()).distinct().toList());
  }
}
