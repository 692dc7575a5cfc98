package io.ogive.benchmarks.tpch;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Setup;
import io.ogive.benchmarks.harness.Timing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;

/** The two engines' databases at one scale. */
record TpchDatabases(Setup setup, double scale) {
  /** Loads both databases, or with {@code reuse} those that are missing. */
  void prepare(boolean reuse) throws Exception {
    Tpch tpch = new Tpch(scale, setup.folder(name("")));
    if (!reuse || !Files.exists(setup.database(name(".ogive")))) {
      load(tpch, ".ogive", setup::ogive);
    }
    if (!reuse || !Files.exists(setup.database(name(".duckdb")))) {
      load(tpch, ".duckdb", setup::duckDb);
    }
  }

  Engine openOgive() throws IOException, SQLException {
    return setup.ogive(setup.database(name(".ogive")));
  }

  /** A copy of the database with indexes on its keys, made unless an earlier run left one. */
  Engine openIndexedOgive() throws IOException, SQLException {
    Path indexed = setup.database("indexed-" + name(".ogive"));
    if (!Files.exists(indexed)) {
      Path unfinished = setup.freshDatabase("indexing-" + name(".ogive"));
      Files.copy(setup.database(name(".ogive")), unfinished);
      try (Engine engine = setup.ogive(unfinished)) {
        Tpch.addIndexes(engine);
      }
      Files.move(unfinished, indexed);
    }
    return setup.ogive(indexed);
  }

  Engine openDuckDb() throws IOException, SQLException {
    return setup.duckDb(setup.database(name(".duckdb")));
  }

  private String name(String extension) {
    return "tpch-" + scale + extension;
  }

  private void load(Tpch tpch, String extension, Opener opener) throws Exception {
    tpch.generate();
    Path file = setup.freshDatabase(name(extension));
    double millis;
    try (Engine engine = opener.open(file)) {
      millis = Timing.millis(() -> tpch.load(engine));
    }
    Report.say(
        "Loaded %s in %.1f s: %.0f MB", name(extension), millis / 1000, Files.size(file) / 1e6);
  }

  private interface Opener {
    Engine open(Path file) throws SQLException;
  }
}
