package io.ogive.cli;

import io.ogive.cli.script.Invocation;
import io.ogive.cli.script.ScriptLines;
import io.ogive.cli.script.ScriptSplitter;
import io.ogive.cli.script.ScriptSplitter.Dot;
import io.ogive.cli.script.ScriptSplitter.Sql;
import io.ogive.cli.script.ScriptSplitter.Step;
import io.ogive.core.error.OgiveException;
import io.ogive.core.text.StatementSplitter.Piece;
import io.ogive.jdbc.session.Location;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs scripts. Each stops at its first failure, which is reported with its place. */
final class ScriptRunner {
  /** Scripts that nest deeper are reading each other. */
  private static final int DEEPEST = 32;

  private final SqlRunner statements;
  private final DotCommands commands;
  private final Output output;
  private final Status status;
  private int depth;

  ScriptRunner(SqlRunner statements, DotCommands commands, Output output, Status status) {
    this.statements = statements;
    this.commands = commands;
    this.output = output;
    this.status = status;
  }

  Ending runText(String script) {
    return runLines(() -> ScriptLines.of(script), "");
  }

  Ending runStream(InputStream in) {
    return runLines(() -> ScriptLines.of(in), "");
  }

  Ending runFile(Path file) {
    if (depth == DEEPEST) {
      return cannotRead(file.toString(), "scripts read each other more than " + DEEPEST + " deep");
    }
    if (Location.isInUse(file)) {
      return cannotRead(file.toString(), "it belongs to an open database");
    }
    depth++;
    try (InputStream in = Files.newInputStream(file)) {
      return runLines(() -> ScriptLines.of(in), file.toString());
    } catch (IOException failure) {
      return cannotRead(file.toString(), FileProblem.of(failure));
    } finally {
      depth--;
    }
  }

  private interface Source {
    ScriptLines open() throws IOException;
  }

  /** The name is that of the script's file, or empty. */
  private Ending runLines(Source source, String name) {
    ScriptSplitter script = new ScriptSplitter();
    try {
      ScriptLines lines = source.open();
      while (true) {
        String line = lines.next();
        for (Step step : line == null ? script.finish() : script.feed(line)) {
          Ending ending = run(step, script, name.isEmpty() ? "" : name + ": ");
          if (ending != Ending.DONE) {
            return ending;
          }
        }
        if (line == null) {
          return Ending.DONE;
        }
      }
    } catch (IOException failure) {
      return cannotRead(name, FileProblem.of(failure));
    }
  }

  private Ending cannotRead(String name, String reason) {
    status.error(
        "cannot read " + (name.isEmpty() ? "the script" : "'" + name + "'") + ": " + reason);
    return Ending.FAILED;
  }

  private Ending run(Step step, ScriptSplitter script, String origin) {
    try {
      if (step instanceof Sql sql) {
        statements.run(sql.piece().sql());
        return Ending.DONE;
      }
      return commands.run(new Invocation(((Dot) step).text()), this::runFile);
    } catch (IOException failure) {
      if (output.isClosedPipe(failure)) {
        return Ending.PIPE_CLOSED;
      }
      status.error("cannot write the result: " + FileProblem.of(failure));
    } catch (RuntimeException | Error thrown) {
      OgiveException failure = OgiveException.from(thrown);
      if (step instanceof Sql sql) {
        report(failure, sql.piece(), script, origin);
      } else {
        int line = ((Dot) step).line();
        status.error(
            origin
                + failure.problem()
                + (origin.isEmpty() && line == 1 ? "" : " (line " + line + ")"));
      }
    }
    return Ending.FAILED;
  }

  private void report(OgiveException failure, Piece piece, ScriptSplitter script, String origin) {
    status.error(origin + piece.locate(failure).getMessage());
    failure
        .position()
        .map(piece::locate)
        .ifPresent(
            place -> script.line(place.line()).ifPresent(line -> status.pointAt(line, place)));
  }
}
