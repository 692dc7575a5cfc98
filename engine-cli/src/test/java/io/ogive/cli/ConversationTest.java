package io.ogive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.cli.text.Device;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConversationTest {
  private static final String UP = "\020";

  @TempDir Path folder;
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

  private Run type(String keys) {
    return Run.typing(keys, "xterm", folder.resolve("history"), screen, Run.terminal(80));
  }

  @Test
  void anEntryEndsWithItsLastStatementOrItsCommand() {
    Run run =
        type(
            ".mode csv\nSELECT ';\n.quit\\!!' AS a; SELECT\n2 AS b; -- it's done\n.quit\nSELECT 3;\n");
    assertThat(run.out()).isEqualTo("a\n\";\n.quit\\!!\"\nb\n2\n");
    assertThat(run.status()).isZero();
  }

  @Test
  void aFailureEndsOnlyItsEntry() {
    Run run = type("SELECT nothing_here;\n.nonsense\n\\x\n.mode csv\nSELECT 1 AS a;\nexit\n");
    assertThat(run.out()).isEqualTo("a\n1\n");
    assertThat(run.error())
        .contains("nothing_here", "unknown command .nonsense", "unknown command \\x");
  }

  @Test
  void historyOutlivesTheShell() {
    type("SELECT\n6 * 7;\n");
    assertThat(type(UP + "\n").out()).contains("42");
  }

  @Test
  void tabCompletesCommandsKeywordsAndNames() {
    Run run =
        type(
            """
            .mod\tc\t
            CREATE TABLE orders AS SELECT 'x' AS "Ship 😀 Mode";
            sel\tuppe\tshi\t) AS m fro\tord\t;
            """);
    assertThat(run.out()).as(run.error()).isEqualTo("m\nX\n");
  }

  @Test
  void thePromptShowsATransactionAndLeavingSaysThatItIsLost() {
    assertThat(type("BEGIN;\n").error()).contains("rolled back");
    assertThat(screen.toString(UTF_8)).contains("ogive*> ");
  }

  @Test
  void onlyAColourTerminalGetsColour() {
    String keys = "SELECT 'a', NULL;\nSELECT x;\n";
    Run plain = type(keys);
    assertThat(screen.toString(UTF_8) + plain.out() + plain.error())
        .doesNotContainPattern("\033\\[[0-9;]*m");
    Run coloured =
        Run.typing(
            keys, "xterm", folder.resolve("history"), screen, Device.terminal(Map.of(), () -> 80));
    assertThat(screen.toString(UTF_8)).contains("\033[32m");
    assertThat(coloured.out()).contains("\033[2mNULL");
  }

  @Test
  void aDumbTerminalGetsNoEscapeAtAll() {
    Run run =
        Run.typing(
            "CREATE TABLE t AS SELECT * FROM generate_series(1, 9000) t(i);\nSELECT sum(i)\nFROM t ONLINE;\n",
            "dumb",
            folder.resolve("history"),
            screen,
            Device.terminal(Map.of("TERM", "dumb"), () -> 80));
    assertThat(run.out()).contains("40504500", "exact");
    assertThat(screen.toString(UTF_8) + run.out() + run.error()).doesNotContain("\033");
  }

  @Test
  void theLiveTableHasTheBordersOfTheFinalOne() {
    type(
        "CREATE TABLE t AS SELECT * FROM generate_series(1, 9000) t(i);\nSELECT sum(i) FROM t ONLINE;\n");
    assertThat(screen.toString(UTF_8)).contains("┌──").doesNotContain("+--");
  }
}
