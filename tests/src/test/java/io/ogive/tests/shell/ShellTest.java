package io.ogive.tests.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShellTest {
  private static final String QUERY =
      "SELECT * FROM (VALUES (1, 'a,\"b\"'), (NULL, ''), (30, '漢|*')) AS t(n, s)";

  @TempDir Path folder;

  private static String print(String format) {
    return Shell.run("--format", format, "-c", QUERY).out();
  }

  @Test
  void tableAlignsNumbersAndWideCharacters() {
    assertThat(print("table"))
        .isEqualTo(
            """
            ┌──────┬───────┐
            │    n │ s     │
            ├──────┼───────┤
            │    1 │ a,"b" │
            │ NULL │       │
            │   30 │ 漢|*  │
            └──────┴───────┘
            """);
  }

  @Test
  void onlyTheTableFormatDrawsAHistogramAsBars() {
    String sql = "CREATE TABLE t AS SELECT * FROM (VALUES (1), (1), (2)) v(c); SHOW HISTOGRAM t.c";
    assertThat(Shell.run("--format", "table", "-c", sql).out())
        .contains("│ " + "█".repeat(30) + " │", "│ " + "█".repeat(15) + "  ");
    assertThat(Shell.run("--format", "csv", "-c", sql).out()).endsWith("2,2,1,1,frequent value\n");
  }

  @Test
  void csvTellsNullFromEmptyText() {
    assertThat(print("csv")).isEqualTo("n,s\n1,\"a,\"\"b\"\"\"\n,\"\"\n30,\"漢|*\"\n");
  }

  @Test
  void jsonIsAnArrayOfObjects() {
    assertThat(print("json"))
        .isEqualToIgnoringWhitespace(
            """
            [{"n": 1, "s": "a,\\"b\\""}, {"n": null, "s": ""}, {"n": 30, "s": "漢|*"}]
            """);
    assertThat(Shell.run("--format", "json", "-c", "SELECT 1 AS a, 2 AS a, 3 AS a_1").out())
        .contains("{\"a\": 1, \"a_2\": 2, \"a_1\": 3}");
  }

  @Test
  void markdownKeepsTextAsText() {
    assertThat(print("markdown"))
        .startsWith("| n | s |\n| ---: | --- |\n")
        .endsWith("| 30 | 漢\\|\\* |\n");
  }

  @Test
  void aScriptStopsAtItsFirstFailureAndSaysWhere() {
    Shell shell =
        Shell.withInput(
            "SELECT 1 AS a;\n\nSELECT nothing_here;\nSELECT 2 AS b;", "--format", "csv");
    assertThat(shell.status()).isEqualTo(1);
    assertThat(shell.out()).isEqualTo("a\n1\n");
    assertThat(shell.error()).contains("nothing_here", "line 3, column 8").doesNotContain("\tat ");
  }

  @Test
  void commandsAndFilesRunInTheOrderGivenAndTheDataStays() throws IOException {
    String database = folder.resolve("kept.ogive").toString();
    Path script = Files.writeString(folder.resolve("fill.sql"), "INSERT INTO t VALUES (7)");
    Shell.run(
        database,
        "-c",
        "CREATE TABLE t (a INTEGER)",
        "-f",
        script.toString(),
        "-c",
        "INSERT INTO t SELECT a + 1 FROM t");
    assertThat(Shell.run(database, "--read-only", "--format", "csv", "-c", "SELECT * FROM t").out())
        .isEqualTo("a\n7\n8\n");
    assertThat(Shell.run(database, "--read-only", "-c", "DROP TABLE t").error())
        .contains("read-only");
  }

  @Test
  void aForeignFileIsRefusedAndLeftAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("notes.txt"), "my notes");
    Shell shell = Shell.run(file.toString(), "-c", "SELECT 1");
    assertThat(shell.status()).isEqualTo(1);
    assertThat(shell.error()).contains("not an Ogive database");
    assertThat(file).hasContent("my notes");
    assertThat(folder.toFile().list()).containsExactly("notes.txt");
  }

  @Test
  void wrongUsageIsStatusTwo() {
    assertThat(Shell.run("--format", "xml").status()).isEqualTo(2);
  }
}
