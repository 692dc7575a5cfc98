package io.ogive.benchmarks.stats;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.core.catalog.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;

/** A folder of {@code .csv.gz} files, one per table. */
public record CsvFolder(Path folder) {
  private static final String SUFFIX = ".csv.gz";

  /** Creates a table from each file, with detected types. */
  public void load(Engine engine) throws IOException, SQLException {
    load(engine, new Copies(1, List.of()));
  }

  void load(Engine engine, Copies copies) throws IOException, SQLException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(each -> each.toString().endsWith(SUFFIX)).sorted().toList()) {
        String table = Names.quote(file.getFileName().toString().replace(SUFFIX, ""));
        copies.create(engine, table, Engine.literal(file));
      }
    }
  }
}
