package io.ogive.cli;

import io.ogive.cli.editor.Prompt;
import io.ogive.cli.format.Format;
import io.ogive.cli.terminal.Screen;
import io.ogive.core.catalog.InformationSchema;
import io.ogive.core.catalog.Version;
import io.ogive.core.error.OgiveException;
import io.ogive.jdbc.session.Session;
import java.io.IOError;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** One run of the shell, from opening its database to giving back the terminal. */
final class Shell {
  /** What the command line asks for. With no scripts, the shell reads its input. */
  record Options(
      Optional<String> database,
      boolean readOnly,
      Format format,
      List<Function<ScriptRunner, Ending>> scripts) {}

  private final Streams streams;
  private final Options options;
  private final Interrupt interrupt = new Interrupt();

  Shell(Streams streams, Options options) {
    this.streams = streams;
    this.options = options;
  }

  Ending run() {
    try (Status status = new Status(streams.error(), streams.errorDevice())) {
      try (OpenDatabase database =
              new OpenDatabase(options.database(), options.readOnly(), status);
          Screen screen =
              streams.terminal().map(opener -> new Screen(opener, interrupt::raise)).orElse(null)) {
        return run(database, Optional.ofNullable(screen), status);
      } catch (IOException | IOError failure) {
        status.error("cannot use the terminal: " + failure.getMessage());
      } catch (RuntimeException | Error failure) {
        status.error(String.valueOf(OgiveException.from(failure).getMessage()));
      }
      return Ending.FAILED;
    }
  }

  private Ending run(OpenDatabase database, Optional<Screen> screen, Status status)
      throws IOException {
    Output output = new Output(streams, screen, status.bar(), options.format());
    SqlRunner statements = new SqlRunner(database, output, status, interrupt);
    ScriptRunner runner =
        new ScriptRunner(
            statements, new DotCommands(database, statements, output, status), output, status);
    if (options.scripts().isEmpty()) {
      return screen.isPresent()
          ? converse(screen.get(), database, runner, status)
          : runner.runStream(streams.in());
    }
    for (Function<ScriptRunner, Ending> script : options.scripts()) {
      Ending ending = script.apply(runner);
      if (ending != Ending.DONE) {
        return ending;
      }
    }
    return Ending.DONE;
  }

  /** Runs what the user types. A failure ends only its own entry. */
  private Ending converse(Screen screen, OpenDatabase database, ScriptRunner runner, Status status)
      throws IOException {
    Prompt prompt =
        new Prompt(
            screen.terminal(),
            streams.history(),
            streams.outDevice().colour(),
            () -> database.session().readCatalog(InformationSchema::members),
            Session::warmUp);
    status.converse();
    status.tell("Ogive " + Version.TEXT + ", using " + database.description());
    status.tell("End SQL with a semicolon. Tab completes, .help lists commands, Ctrl-D leaves.");
    while (true) {
      Optional<String> entry = prompt.read(database.session().inTransaction());
      interrupt.clear();
      Ending ending = entry.map(runner::runText).orElse(Ending.QUIT);
      if (ending == Ending.QUIT || ending == Ending.PIPE_CLOSED) {
        return ending;
      }
    }
  }
}
