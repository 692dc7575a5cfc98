package io.ogive.tests.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.benchmarks.harness.Answer;
import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.tpch.Tpch;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TpchTest {
  @TempDir static Path folder;
  private static Engine ogive;
  private static Engine indexed;
  private static Engine duckDb;

  @BeforeAll
  static void load() throws SQLException {
    Tpch tpch = new Tpch(0.01, folder);
    tpch.generate();
    String file = folder.resolve("tpch.ogive").toString();
    try (Engine loading = Engine.ogive(file, 4)) {
      tpch.load(loading);
    }
    ogive = Engine.ogive(file, 1);
    indexed = Engine.ogive("", 2);
    tpch.load(indexed);
    Tpch.addIndexes(indexed);
    duckDb = Engine.duckDb("", 1);
    tpch.load(duckDb);
  }

  @AfterAll
  static void close() throws SQLException {
    ogive.close();
    indexed.close();
    duckDb.close();
  }

  static Set<String> queries() throws IOException {
    return Tpch.queries().keySet();
  }

  @ParameterizedTest
  @MethodSource("queries")
  void answerMatchesDuckDb(String name) throws Exception {
    String sql = Tpch.queries().get(name);
    Answer expected = duckDb.query(sql);
    for (int threads : List.of(1, 4)) {
      ogive.execute("SET threads = " + threads);
      assertThat(ogive.query(sql).differenceFrom(expected)).as("%d threads", threads).isEmpty();
    }
    assertThat(indexed.query(sql).differenceFrom(expected)).as("with indexes").isEmpty();
    assertThat(ogive.query("EXPLAIN " + sql).single().toString()).doesNotContain("CorrelatedJoin");
  }
}
