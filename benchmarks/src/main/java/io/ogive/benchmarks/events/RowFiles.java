package io.ogive.benchmarks.events;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Writes generated tables as files that any engine can load. */
final class RowFiles {
  private RowFiles() {}

  /** Writes a line for each row to {@code table.csv}, unless that is there already. */
  static void write(Path folder, String table, int count, Supplier<IntFunction<String>> generator) {
    Path file = folder.resolve(table + ".csv");
    if (Files.exists(file)) {
      return;
    }
    Path partial = folder.resolve(table + ".partial");
    IntFunction<String> line = generator.get();
    try {
      try (Writer out = Files.newBufferedWriter(partial)) {
        for (int row = 0; row < count; row++) {
          out.append(line.apply(row)).append('\n');
        }
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
