package io.ogive.cli.format;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints one result. */
interface RowWriter {
  default void start() throws IOException {}

  /** Passes over the first of so many coming rows if it would not show them, and says how many. */
  default int skip(int coming) {
    return 0;
  }

  /** Takes the text of each value, or null for NULL. */
  void write(List<@Nullable String> cells) throws IOException;

  default void finish() throws IOException {}
}
