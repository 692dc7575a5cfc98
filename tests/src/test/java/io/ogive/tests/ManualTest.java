package io.ogive.tests;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.tests.shell.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual's examples, each page on a database of its own. An {@code sql} block is run, and
 * must print the table in a {@code result} block that follows it. A block fenced as {@code csv
 * NAME} is saved as that file first.
 */
class ManualTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+) ?(\\S*)\\n(.*?)^```");
  private static final Pattern FILE_NAME =
      Pattern.compile("'([\\w*-]+\\.(?:csv|tsv|txt|json|parquet|ogive)(?:\\.gz)?)'");

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md")),
              docs.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesRun(Path page) throws IOException {
    String printed = "";
    for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
      String body = block.group(3);
      if (block.group(1).equals("sql")) {
        String sql =
            FILE_NAME
                .matcher(body)
                .replaceAll(
                    name ->
                        Matcher.quoteReplacement(Engine.literal(folder.resolve(name.group(1)))));
        Shell shell = Shell.run(folder.resolve("page").toString(), "-c", sql);
        assertThat(shell.status()).as("%s%s", body, shell.error()).isZero();
        printed = shell.out();
      } else if (block.group(1).equals("result")) {
        assertThat(printed).endsWith(body);
      } else if (!block.group(2).isEmpty()) {
        Files.writeString(folder.resolve(block.group(2)), body);
      }
    }
  }

  @Test
  void theTourRuns() {
    Shell shell = Shell.run("-f", ROOT.resolve("examples/tour.sql").toString());
    assertThat(shell.status()).as(shell.error()).isZero();
    assertThat(shell.out()).contains("HashJoin");
  }
}
