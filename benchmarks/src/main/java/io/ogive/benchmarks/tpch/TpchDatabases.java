package io.ogive.benchmarks.tpch;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Race;
import io.ogive.benchmarks.harness.Setup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;

/** The two engines' databases at one scale. */
record TpchDatabases(Setup setup, double scale) {
  /** Loads both databases, or with {@code reuse} those that are missing. */
  void prepare(boolean reuse) throws Exception {
    new Tpch(scale, setup.folder(name(""))).prepare(setup, name(""), reuse);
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

  /** A copy of Ogive's database that may be changed. What is missing is loaded first. */
  Engine openCopy() throws Exception {
    prepare(/* reuse= */ true);
    Path copy = setup.freshDatabase("copy-" + name(".ogive"));
    Files.copy(setup.database(name(".ogive")), copy);
    return setup.ogive(copy);
  }

  Engine openDuckDb() throws IOException, SQLException {
    return setup.duckDb(setup.database(name(".duckdb")));
  }

  boolean answersAgree(Engine ogive) throws IOException, SQLException {
    try (Engine duckDb = openDuckDb()) {
      return new Race(ogive, duckDb, Tpch.queries()).answersAgree();
    }
  }

  private String name(String extension) {
    return "tpch-" + scale + extension;
  }
}
