package io.ogive.cli;

import io.ogive.cli.editor.Prompt;
import io.ogive.cli.format.OutputFormat;
import io.ogive.cli.terminal.Screen;
import io.ogive.core.catalog.InformationSchema;
import io.ogive.core.catalog.Version;
import io.ogive.core.error.OgiveException;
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
      OutputFormat format,
      List<Function<ScriptRunner, ScriptOutcome>> scripts) {}

  private final ShellStreams streams;
  private final Options options;
  private final InterruptHandler interrupt = new InterruptHandler();

  Shell(ShellStreams streams, Options options) {
    this.streams = streams;
    this.options = options;
  }

  ScriptOutcome run() {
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
      return ScriptOutcome.FAILED;
    }
  }

  private ScriptOutcome run(OpenDatabase database, Optional<Screen> screen, Status status)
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
    for (Function<ScriptRunner, ScriptOutcome> script : options.scripts()) {
      ScriptOutcome ending = script.apply(runner);
      if (ending != ScriptOutcome.DONE) {
        return ending;
      }
    }
    return ScriptOutcome.DONE;
  }

  /** Runs what the user types. A failure ends only its own entry. */
  private ScriptOutcome converse(
      Screen screen, OpenDatabase database, ScriptRunner runner, Status status) throws IOException {
    Prompt prompt =
        new Prompt(
            screen.terminal(),
            streams.history(),
            streams.outDevice().colour(),
            () -> database.session().readCatalog(InformationSchema::members));
    status.converse();
    status.tell("Ogive " + Version.TEXT + ", using " + database.description());
    status.tell("End SQL with a semicolon. Tab completes, .help lists commands, Ctrl-D leaves.");
    while (true) {
      Optional<String> entry = prompt.read(database.session().inTransaction());
      interrupt.clear();
      ScriptOutcome ending = entry.map(runner::runText).orElse(ScriptOutcome.QUIT);
      if (ending == ScriptOutcome.QUIT || ending == ScriptOutcome.PIPE_CLOSED) {
        return ending;
      }
    }
  }
}
