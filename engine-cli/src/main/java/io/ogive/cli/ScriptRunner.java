package io.ogive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.core.error.OgiveException;
import io.ogive.core.text.StatementSplitter;
import io.ogive.core.text.StatementSplitter.Piece;
import io.ogive.jdbc.session.Expectation;
import io.ogive.jdbc.session.Outcome;
import io.ogive.jdbc.session.Result;
import io.ogive.jdbc.session.Rows;
import io.ogive.jdbc.session.Session;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Runs the statements of scripts, and prints their results. */
final class ScriptRunner {
  private final Session session;
  private final Printer printer;
  private final Interrupt interrupt;
  private final PrintWriter status;

  ScriptRunner(Session session, Printer printer, Interrupt interrupt, PrintWriter status) {
    this.session = session;
    this.printer = printer;
    this.interrupt = interrupt;
    this.status = status;
  }

  /** Each of these stops at the first failure, and says whether there was none. */
  boolean runText(String script) {
    return StatementSplitter.split(script).stream().allMatch(piece -> run(piece, ""));
  }

  boolean runFile(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return runStream(in, file + ": ");
    } catch (NoSuchFileException missing) {
      return fail("there is no file '" + file + "'");
    } catch (IOException failure) {
      return fail("cannot read '" + file + "': " + failure.getMessage());
    }
  }

  boolean runStream(InputStream in, String origin) {
    BufferedReader lines = new BufferedReader(new InputStreamReader(in, UTF_8.newDecoder()));
    StatementSplitter splitter = new StatementSplitter();
    try {
      while (true) {
        String line = lines.readLine();
        if (line == null) {
          return splitter.finish().map(piece -> run(piece, origin)).orElse(true);
        }
        if (!splitter.feed(line + "\n").stream().allMatch(piece -> run(piece, origin))) {
          return false;
        }
      }
    } catch (CharacterCodingException notText) {
      return fail(origin + "the script is not UTF-8 text");
    } catch (IOException failure) {
      return fail(origin + "cannot read the script: " + failure.getMessage());
    }
  }

  private boolean run(Piece piece, String origin) {
    try {
      Result result =
          session.execute(piece.sql(), Expectation.ANYTHING, interrupt.forNextStatement());
      if (result instanceof Rows rows) {
        try (rows) {
          printer.print(rows);
        }
      } else if (result instanceof Outcome outcome) {
        outcome
            .rows()
            .ifPresent(
                rows ->
                    status.println(
                        outcome.action() + ": " + rows + (rows == 1 ? " row" : " rows")));
      }
      return true;
    } catch (IOException failure) {
      return fail("cannot write the result: " + failure.getMessage());
    } catch (RuntimeException | Error failure) {
      return fail(origin + piece.locate(OgiveException.from(failure)).getMessage());
    }
  }

  private boolean fail(String problem) {
    status.println("Error: " + problem);
    return false;
  }
}
