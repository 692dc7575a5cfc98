package io.ogive.cli;

import io.ogive.cli.format.Format;
import io.ogive.cli.terminal.Prompt;
import io.ogive.cli.terminal.Screen;
import io.ogive.jdbc.session.Rows;
import io.ogive.jdbc.session.Session;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The shell when somebody is watching. It opens the terminal only once it has a use for it. */
final class TerminalShell implements AutoCloseable {
  private static final String HISTORY_FILE = ".ogive_history";

  private final Interrupt interrupt = new Interrupt();
  private final Format format;
  private final Writer out;
  private final ScriptRunner runner;
  private @Nullable Screen screen;

  TerminalShell(Session session, Format format, Writer out, PrintWriter status) {
    this.format = format;
    this.out = out;
    this.runner = new ScriptRunner(session, this::print, interrupt, status);
  }

  ScriptRunner runner() {
    return runner;
  }

  /** Runs what the user types until the end of input. A failure ends only its own entry. */
  void converse() throws IOException {
    Prompt prompt = screen().prompt(Path.of(System.getProperty("user.home"), HISTORY_FILE));
    for (Optional<String> entry = prompt.read(); entry.isPresent(); entry = prompt.read()) {
      runner.runText(entry.get());
    }
  }

  private void print(Rows rows) throws IOException {
    if (format == Format.TABLE && rows.isReports()) {
      new LiveReports(rows).show(screen(), out);
    } else {
      format.write(rows, out);
    }
  }

  private Screen screen() throws IOException {
    if (screen == null) {
      screen = Screen.open(interrupt::raise);
    }
    return screen;
  }

  @Override
  public void close() throws IOException {
    if (screen != null) {
      screen.close();
    }
  }
}
