package io.ogive.cli.terminal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The user's terminal. While it is open, Ctrl-C calls a handler instead of ending the program. */
public final class Screen implements AutoCloseable {
  private final Terminal terminal;

  Screen(Terminal terminal, Runnable onInterrupt) {
    this.terminal = terminal;
    terminal.handle(Terminal.Signal.INT, signal -> onInterrupt.run());
  }

  /** Opens the terminal of standard input and output. The handler runs on another thread. */
  public static Screen open(Runnable onInterrupt) throws IOException {
    // JLine would draw boxes in the VT100's character set, which some UTF-8 terminals ignore.
    System.setProperty(TerminalBuilder.PROP_DISABLE_ALTERNATE_CHARSET, "true");
    return new Screen(
        TerminalBuilder.builder()
            .system(true)
            .dumb(true)
            .encoding(StandardCharsets.UTF_8)
            // Asking the terminal about this would wait for its answer, and swallow typed keys.
            .graphemeCluster(false)
            .build(),
        onInterrupt);
  }

  public Prompt prompt(Path history) {
    return new Prompt(terminal, history);
  }

  /** Lines from the cursor down, for use until they are closed. */
  public LiveArea liveArea() {
    return new LiveArea(terminal);
  }

  @Override
  public void close() throws IOException {
    terminal.close();
  }
}
