package io.ogive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.cli.format.OutputFormat;
import io.ogive.cli.text.DisplayText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DisplayTest {
  private static final String RIGHT_TO_LEFT = Character.toString(0x202E);

  private static String series(int rows) {
    return "SELECT i FROM generate_series(1, " + rows + ") t(i);";
  }

  private static List<Integer> numbers(String table) {
    return Pattern.compile("│ +(\\d+) │")
        .matcher(table)
        .results()
        .map(found -> Integer.valueOf(found.group(1)))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {101, 2048, 2050, 4099, 100_000})
  void aTerminalShowsTheEndsOfALongResultAndItsCount(int rows) {
    String out = Run.on(Run.terminal(80), series(rows)).out();
    assertThat(numbers(out))
        .isEqualTo(
            IntStream.rangeClosed(1, rows).filter(i -> i <= 15 || i > rows - 15).boxed().toList());
    assertThat(out).contains("⋮", String.format(Locale.ROOT, "%,d rows (30 shown", rows));
  }

  @Test
  void nothingElseIsCapped() {
    assertThat(numbers(Run.on(Run.terminal(80), series(100)).out())).hasSize(100);
    assertThat(numbers(Run.on(Run.terminal(80), ".maxrows off\n" + series(3000)).out()))
        .hasSize(3000);
    assertThat(numbers(Run.piped(".maxrows 5\n" + series(3000)).out())).hasSize(3000);
    assertThat(Run.on(Run.terminal(80), series(3000), "--format", "csv").out()).hasLineCount(3001);
  }

  @Test
  void aTableFitsAnyTerminalAndCutsNoNumber() {
    String sql =
        "SELECT 1234567890123 AS a_rather_long_heading, repeat('漢字', 30) AS 名前, repeat('x', 70) AS b,"
            + " DATE '2024-02-29' AS day, NULL AS n, 9876543.21 AS z;";
    for (int width = 21; width < 220; width += 3) {
      List<String> box = Run.on(Run.terminal(width), sql).out().lines().limit(6).toList();
      assertThat(box.stream().map(DisplayText::width).distinct()).hasSize(1);
      assertThat(DisplayText.width(box.get(0))).isLessThanOrEqualTo(width);
      assertThat(box.get(4)).contains("1234567890123").doesNotContainPattern("\\d…");
    }
    assertThat(Run.on(Run.terminal(60), sql).out())
        .isEqualTo(
            """
            ┌───────────────┬──────────────────┬───┬──────┬────────────┐
            │ a_rather_lon… │ 名前             │ … │ n    │          z │
            │        BIGINT │ VARCHAR          │ … │ NULL │ DECIMAL(9… │
            ├───────────────┼──────────────────┼───┼──────┼────────────┤
            │ 1234567890123 │ 漢字漢字漢字漢…  │ … │ NULL │ 9876543.21 │
            └───────────────┴──────────────────┴───┴──────┴────────────┘
            6 columns (4 shown; .mode line shows all)
            """);
  }

  @ParameterizedTest
  @EnumSource(OutputFormat.class)
  void dataAndNamesCannotDriveATerminal(OutputFormat format) {
    String active = "\033]0;title\007\u009b2J\r\b" + RIGHT_TO_LEFT;
    Run run =
        Run.on(
            Run.terminal(400),
            """
            SELECT 1;
            CREATE TABLE "@" ("@" VARCHAR DEFAULT '@' PRIMARY KEY);
            INSERT INTO "@" VALUES ('@');
            TABLE "@"; DESCRIBE "@"; SUMMARIZE "@"; SHOW HISTOGRAM "@"."@";
            EXPLAIN SELECT * FROM "@" WHERE "@" > '@';
            .tables
            .schema
            .indexes
            SELECT '@', "x@";
            """
                .replace("@", active),
            "--format",
            format.word());
    assertThat(run.error()).contains("line 9", "\\x1b");
    assertThat(run.out()).contains("\\u202e");
    assertThat(run.out() + run.error())
        .doesNotContain("\033", "\007", "\u009b", "\r", "\b", RIGHT_TO_LEFT);
  }

  @Test
  void aComplaintAboutAnArgumentIsGuardedToo() {
    assertThat(Run.on(Run.terminal(80), "", "--\033[2J").error())
        .contains("\\x1b[2J")
        .doesNotContain("\033");
  }

  @Test
  void onlyATerminalGetsTheTypes() {
    String sql = "SELECT 1.5 AS n;";
    assertThat(Run.on(Run.terminal(80), sql).out()).contains("│ DECIMAL(2,1) │");
    assertThat(Run.piped(sql).out()).doesNotContain("DECIMAL");
  }

  @Test
  void theCommandsOfPsqlListAndDescribe() {
    String setUp = "CREATE TABLE \"a b\" (day DATE);\n.mode csv\n";
    assertThat(Run.piped(setUp + "\\dt\n\\d\n\\q\nSELECT nope;").out())
        .isEqualTo("name,kind,columns,rows\na b,table,1,0\n".repeat(2));
    assertThat(Run.piped(setUp + "\\d \"a b\"").out()).contains("day,DATE");
    assertThat(Run.piped("\\d nope").error()).contains("unknown table \"nope\"");
  }

  @Test
  void aPipeGetsEveryCharacterOfCsv() {
    assertThat(Run.piped(".mode csv\nSELECT chr(27) || chr(8238) AS a;").out())
        .isEqualTo("a\n\033" + RIGHT_TO_LEFT + "\n");
  }

  @Test
  void theCaretStandsUnderThePlace() {
    assertThat(Run.piped("SELECT 1;\n.mode csv\nSELECT\n2; SELECT\t'漢😀', nope,\n3;").error())
        .endsWith(
            """
            (line 4, column 18)
              4 │ 2; SELECT    '漢😀', nope,
                │                      ^
            """);
    assertThat(Run.piped("SELECT 1; SELECT nope\n,2; SELECT\n3;").error())
        .contains("1 │ SELECT 1; SELECT nope\n");
  }

  @Test
  void aLongLineIsCutAroundTheCaret() {
    List<String> lines =
        Run.on(Run.terminal(50), "SELECT " + "1, ".repeat(500) + "nope" + ", 2".repeat(500))
            .error()
            .lines()
            .toList();
    assertThat(lines.get(1)).hasSize(50).startsWith("  1 │ …").endsWith("…");
    assertThat(lines.get(2).indexOf('^')).isEqualTo(lines.get(1).indexOf("nope"));
  }

  @Test
  void aClosedPipeEndsTheShellQuietly() {
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    ByteArrayOutputStream error = new ByteArrayOutputStream();
    assertThat(
            Main.run(
                new String[] {"-c", series(2_000_000_000), "-c", "nonsense"},
                InputStream.nullInputStream(),
                closed,
                error))
        .isEqualTo(141);
    assertThat(error.toByteArray()).isEmpty();
  }
}
