package io.ogive.cli.format;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints one result. */
interface RowWriter {
  default void start() throws IOException {}

  /** Takes the text of each value, or null for NULL. */
  void write(List<@Nullable String> cells) throws IOException;

  default void finish() throws IOException {}
}
