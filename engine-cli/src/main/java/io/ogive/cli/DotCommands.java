package io.ogive.cli;

import com.google.common.collect.ImmutableSet;
import com.google.common.primitives.Longs;
import io.ogive.cli.format.OutputFormat;
import io.ogive.cli.format.Viewport;
import io.ogive.cli.listing.CatalogListings;
import io.ogive.cli.script.DotCommand;
import io.ogive.cli.script.DotCommandLine;
import io.ogive.core.catalog.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Carries out the shell's own commands. */
final class DotCommands {
  private static final String HINTS =
      """

      End SQL with a semicolon. Tab completes, Ctrl-R searches the history, Ctrl-C
      cancels. To look at a table, a view, a file or a query:

        DESCRIBE 'sales.csv';    its columns and their types
        SUMMARIZE 'sales.csv';   the range, NULLs and histogram of each column
      """;

  /** The names by which people ask for standard output. */
  private static final ImmutableSet<String> STANDARD_OUTPUT =
      ImmutableSet.of("stdout", "-", "/dev/stdout");

  private final OpenDatabase database;
  private final SqlRunner statements;
  private final Output output;
  private final Status status;

  DotCommands(OpenDatabase database, SqlRunner statements, Output output, Status status) {
    this.database = database;
    this.statements = statements;
    this.output = output;
    this.status = status;
  }

  /** Runs a command, and leaves a script that it names to the reader. */
  ScriptOutcome run(DotCommandLine line, Function<Path, ScriptOutcome> reader) throws IOException {
    switch (line.command()) {
      case HELP -> output.answer(help());
      case TABLES -> output.list(list(line, CatalogListings::tables));
      case DESCRIBE -> describe(line);
      case INDEXES -> output.list(list(line, CatalogListings::indexes));
      case SCHEMA -> output.list(list(line, CatalogListings::schema));
      case MODE -> mode(line.optionalLast());
      case MAXROWS -> output.useMaxRows(maxRows(line));
      case TIMER -> statements.useTimer(isOn(line));
      case OUTPUT -> redirect(line.optionalLast().filter(name -> !STANDARD_OUTPUT.contains(name)));
      case PLAN ->
          new PlanSaver(statements, status).save(DotCommandLine.path(line.next()), line.rest());
      case OPEN -> {
        database.replace(line.optionalLast().map(name -> DotCommandLine.path(name).toString()));
        status.confirm("Using " + database.description());
      }
      case READ -> {
        return reader.apply(DotCommandLine.path(line.last()));
      }
      case QUIT -> {
        line.end();
        return ScriptOutcome.QUIT;
      }
    }
    return ScriptOutcome.DONE;
  }

  private static String help() {
    return Arrays.stream(DotCommand.values())
        .map(command -> "%-20s%s\n".formatted(command.usage(), command.purpose()))
        .collect(Collectors.joining("", "", HINTS));
  }

  private <T> T list(DotCommandLine line, Function<CatalogListings, T> listing) {
    String pattern = line.optionalLast().orElse("*");
    return database
        .session()
        .readCatalog(catalog -> listing.apply(new CatalogListings(catalog, pattern)));
  }

  private void describe(DotCommandLine line) throws IOException {
    if (line.rest().isEmpty()) {
      output.list(list(line, CatalogListings::tables));
      return;
    }
    String name = line.last().replaceFirst("(?i)^public\\.", "");
    statements.run("DESCRIBE " + Names.quote(name), output::list);
  }

  private void mode(Optional<String> word) throws IOException {
    if (word.isPresent()) {
      output.useFormat(OutputFormat.named(word.get()));
    } else {
      output.answer(output.format().word() + "\n");
    }
  }

  private static long maxRows(DotCommandLine line) {
    String word = line.last();
    Long rows = Names.match(word, "off") ? Long.valueOf(Viewport.ALL_ROWS) : Longs.tryParse(word);
    if (rows == null || rows < 0) {
      throw line.misuse();
    }
    return rows;
  }

  private static boolean isOn(DotCommandLine line) {
    return switch (Names.key(line.last())) {
      case "on" -> true;
      case "off" -> false;
      default -> throw line.misuse();
    };
  }

  private void redirect(Optional<String> name) {
    output.redirect(name.map(DotCommandLine::path).map(OutputFile::new).orElse(null));
    name.ifPresent(
        file ->
            status.confirm(
                "Results go to " + file + " as " + output.format().word() + ", until .output"));
  }
}
