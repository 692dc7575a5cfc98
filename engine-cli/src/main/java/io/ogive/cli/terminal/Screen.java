package io.ogive.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.cli.text.Device;
import java.io.IOException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.impl.DumbTerminal;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/**
 * The terminal of standard input and output, opened when there is first a use for it. From then on
 * Ctrl-C calls a handler instead of ending the program.
 */
public final class Screen implements AutoCloseable {
  /** A way to get the terminal. */
  public interface Opener {
    Terminal open() throws IOException;
  }

  private final Opener opener;
  private final Runnable onInterrupt;
  private @Nullable Terminal terminal;

  /** The handler runs on another thread. */
  public Screen(Opener opener, Runnable onInterrupt) {
    this.opener = opener;
    this.onInterrupt = onInterrupt;
  }

  /** Opens the terminal that this process runs in. */
  public static Terminal system() throws IOException {
    Terminal terminal =
        TerminalBuilder.builder()
            .system(true)
            .dumb(true)
            .encoding(UTF_8)
            // Asking the terminal about this would wait for its answer, and swallow typed keys.
            .graphemeCluster(false)
            .build();
    if (terminal instanceof DumbTerminal) {
      // JLine leaves the signals of a dumb terminal alone, so Ctrl-C would end the program.
      Signals.register("INT", () -> terminal.raise(Terminal.Signal.INT));
    }
    return terminal;
  }

  public Terminal terminal() throws IOException {
    if (terminal == null) {
      terminal = opener.open();
      terminal.handle(Terminal.Signal.INT, signal -> onInterrupt.run());
      // An echoed key, even the ^C that ends a statement, would move the cursor unnoticed. The
      // editor draws its own, and closing the terminal restores the echo.
      terminal.echo(false);
    }
    return terminal;
  }

  /** Lines from the cursor down, for use until they are closed. */
  public LiveArea liveArea(Device device) throws IOException {
    return new LiveArea(terminal(), device.redraws());
  }

  @Override
  public void close() throws IOException {
    if (terminal != null) {
      terminal.close();
    }
  }
}
