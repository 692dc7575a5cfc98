package io.ogive.cli;

import io.ogive.cli.script.DotCommandLine;
import io.ogive.cli.script.ScriptLines;
import io.ogive.cli.script.ScriptSplitter;
import io.ogive.cli.script.ScriptSplitter.Dot;
import io.ogive.cli.script.ScriptSplitter.Sql;
import io.ogive.cli.script.ScriptSplitter.Step;
import io.ogive.core.error.OgiveException;
import io.ogive.core.text.StatementSplitter.Piece;
import io.ogive.session.DatabaseLocation;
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

  ScriptOutcome runText(String script) {
    return runLines(() -> ScriptLines.of(script), "");
  }

  ScriptOutcome runStream(InputStream in) {
    return runLines(() -> ScriptLines.of(in), "");
  }

  ScriptOutcome runFile(Path file) {
    if (depth == DEEPEST) {
      return cannotRead(file.toString(), "scripts read each other more than " + DEEPEST + " deep");
    }
    if (DatabaseLocation.isInUse(file)) {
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
  private ScriptOutcome runLines(Source source, String name) {
    ScriptSplitter script = new ScriptSplitter();
    try {
      ScriptLines lines = source.open();
      while (true) {
        String line = lines.next();
        for (Step step : line == null ? script.finish() : script.feed(line)) {
          ScriptOutcome ending = run(step, script, name.isEmpty() ? "" : name + ": ");
          if (ending != ScriptOutcome.DONE) {
            return ending;
          }
        }
        if (line == null) {
          return ScriptOutcome.DONE;
        }
      }
    } catch (IOException failure) {
      return cannotRead(name, FileProblem.of(failure));
    }
  }

  private ScriptOutcome cannotRead(String name, String reason) {
    status.error(
        "cannot read " + (name.isEmpty() ? "the script" : "'" + name + "'") + ": " + reason);
    return ScriptOutcome.FAILED;
  }

  private ScriptOutcome run(Step step, ScriptSplitter script, String origin) {
    try {
      if (step instanceof Sql sql) {
        statements.run(sql.piece().sql());
        return ScriptOutcome.DONE;
      }
      return commands.run(new DotCommandLine(((Dot) step).text()), this::runFile);
    } catch (IOException failure) {
      if (output.isClosedPipe(failure)) {
        return ScriptOutcome.PIPE_CLOSED;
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
    return ScriptOutcome.FAILED;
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
