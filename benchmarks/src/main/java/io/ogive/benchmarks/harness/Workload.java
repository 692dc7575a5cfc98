package io.ogive.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/** Generated tables that any engine can load. */
public interface Workload {
  /** Writes the data files that are not there yet. */
  void generate();

  /** Creates the tables, fills them from the files and makes them durable. */
  void load(Engine engine) throws IOException, SQLException;

  /**
   * Loads {@code name.ogive} and {@code name.duckdb}, or with {@code reuse} those that are missing.
   */
  default void prepare(Setup setup, String name, boolean reuse) throws Exception {
    for (String extension : List.of(".ogive", ".duckdb")) {
      if (reuse && Files.exists(setup.database(name + extension))) {
        continue;
      }
      generate();
      Path file = setup.freshDatabase(name + extension);
      double millis;
      try (Engine engine = extension.equals(".ogive") ? setup.ogive(file) : setup.duckDb(file)) {
        millis = Timing.millis(() -> load(engine));
      }
      Report.say(
          "Loaded %s in %.1f s: %.0f MB", name + extension, millis / 1000, Files.size(file) / 1e6);
    }
  }
}
