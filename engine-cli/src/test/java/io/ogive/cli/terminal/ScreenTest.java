package io.ogive.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.*;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.DumbTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScreenTest {
  @TempDir Path folder;

  private static Terminal terminal(String keys) throws IOException {
    return new DumbTerminal(
        "test",
        "xterm",
        new ByteArrayInputStream(keys.getBytes(StandardCharsets.UTF_8)),
        new ByteArrayOutputStream(),
        StandardCharsets.UTF_8);
  }

  @Test
  void anEntryEndsWithItsLastStatement() throws IOException {
    try (Screen screen =
        new Screen(terminal("SELECT ';\n\\!!'; SELECT\n2; -- it's done\nSELECT 3;\n"), () -> {})) {
      Prompt prompt = screen.prompt(folder.resolve("history"));
      assertThat(prompt.read()).contains("SELECT ';\n\\!!'; SELECT\n2; -- it's done");
      assertThat(prompt.read()).contains("SELECT 3;");
      assertThat(prompt.read()).isEmpty();
    }
  }

  @Test
  void historyOutlivesTheShell() throws IOException {
    Path history = folder.resolve("history");
    try (Screen screen = new Screen(terminal("SELECT\n1;\n"), () -> {})) {
      screen.prompt(history).read();
    }
    String controlP = "\u0010";
    try (Screen screen = new Screen(terminal(controlP + "\n"), () -> {})) {
      assertThat(screen.prompt(history).read()).contains("SELECT\n1;");
    }
  }

  @Test
  void theInterruptHandlerOutlivesAPrompt() throws IOException {
    AtomicInteger interrupts = new AtomicInteger();
    Terminal terminal = terminal("SELECT 1;\n");
    try (Screen screen = new Screen(terminal, interrupts::incrementAndGet)) {
      screen.prompt(folder.resolve("history")).read();
      terminal.raise(Terminal.Signal.INT);
      assertThat(interrupts).hasValue(1);
    }
  }
}
