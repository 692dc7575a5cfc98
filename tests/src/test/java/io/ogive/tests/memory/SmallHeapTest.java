package io.ogive.tests.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs scripts in a process of their own, since only there can the heap be chosen. */
class SmallHeapTest {
  @TempDir Path folder;

  private static String run(String heap, String database, String script) throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                "io.ogive.cli.Main",
                "--format=csv",
                "-c",
                "SET threads = 8; " + script,
                database)
            .redirectErrorStream(true)
            .start();
    String output = new String(child.getInputStream().readAllBytes(), UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
    return output;
  }

  private static String forEach(int count, String template) {
    return IntStream.range(0, count)
        .mapToObj(i -> template.replace("#", String.valueOf(i)))
        .collect(joining());
  }

  @Test
  void aLoadGetsStatisticsThatFit() throws Exception {
    String script =
        """
        CREATE TABLE t AS SELECT i, i % 50 AS k, 'a' || i AS a, repeat('b', 90) || i AS b FROM generate_series(1, 300000) s(i);
        ANALYZE;
        EXPLAIN SELECT * FROM t WHERE a LIKE '%7'""";
    assertThat(run("64m", folder.resolve("db").toString(), script))
        .contains("row sample")
        .doesNotContain("no room");
  }

  @Test
  @Tag("long")
  void theSamplesOfManyTablesNeedNotFitTogether() throws Exception {
    String database = folder.resolve("db").toString();
    run(
        "128m",
        database,
        forEach(
            60,
            "CREATE TABLE t# AS SELECT i, repeat('c', 100) || i AS c FROM generate_series(1, 30000) s(i);"));
    assertThat(run("48m", database, forEach(60, "SELECT count(*) FROM t# WHERE c LIKE '%00';")))
        .endsWith("300\n");
  }
}
