package io.ogive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.ogive.cli.format.OutputFormat;
import io.ogive.core.catalog.Version;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line. */
@Command(
    name = "ogive",
    customSynopsis = "ogive [DATABASE] [-c SQL]... [-f FILE]... [OPTION]...",
    description =
        "Runs SQL on an Ogive database. With no -c or -f it reads standard input, and in a terminal it prompts.%n",
    footer = {
      "%nExamples:",
      "  ogive shop.ogive",
      "  ogive -c \"SUMMARIZE 'sales.csv'\"",
      "  ogive shop.ogive --format csv -f report.sql > report.csv",
      "%nThe command .help lists the shell's commands. NO_COLOR turns colours off."
    },
    version = "Ogive " + Version.TEXT,
    mixinStandardHelpOptions = true,
    sortOptions = false)
public final class Main implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "DATABASE",
      description = "The file to open or create. Without one the database is in memory.")
  private @Nullable String database;

  @ArgGroup(multiplicity = "0..*")
  private List<Source> sources = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), line, csv, json or markdown.")
  private OutputFormat format = OutputFormat.TABLE;

  @Option(names = "--read-only", description = "Refuse every change.")
  private boolean readOnly;

  private final ShellStreams streams;

  /** One -c or -f. As a repeated group, they keep the order in which they were given. */
  private static final class Source implements Function<ScriptRunner, ScriptOutcome> {
    @Option(names = "-c", paramLabel = "SQL", description = "Statements or commands to run.")
    private @Nullable String sql;

    @Option(names = "-f", paramLabel = "FILE", description = "A script to run.")
    private @Nullable Path file;

    @Override
    public ScriptOutcome apply(ScriptRunner runner) {
      return file == null ? runner.runText(requireNonNull(sql)) : runner.runFile(file);
    }
  }

  private Main(ShellStreams streams) {
    this.streams = streams;
  }

  public static void main(String[] arguments) {
    System.exit(run(arguments, ShellStreams.standard()));
  }

  /** Runs the shell on streams that are not a terminal, and returns its exit status. */
  public static int run(String[] arguments, InputStream in, OutputStream out, OutputStream error) {
    return run(arguments, ShellStreams.plain(in, out, error));
  }

  static int run(String[] arguments, ShellStreams streams) {
    // A complaint about the arguments repeats them.
    Writer complaints = streams.errorDevice().guard(new OutputStreamWriter(streams.error(), UTF_8));
    return new CommandLine(new Main(streams))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setColorScheme(Help.defaultColorScheme(Help.Ansi.OFF))
        .setOut(new PrintWriter(streams.out(), true, UTF_8))
        .setErr(new PrintWriter(complaints, true))
        .execute(arguments);
  }

  @Override
  public Integer call() {
    return new Shell(
            streams,
            new Shell.Options(
                Optional.ofNullable(database), readOnly, format, List.copyOf(sources)))
        .run()
        .status();
  }
}
