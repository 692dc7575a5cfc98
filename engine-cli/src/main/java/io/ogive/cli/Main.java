package io.ogive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.ogive.cli.format.Format;
import io.ogive.core.catalog.Version;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Settings;
import io.ogive.jdbc.session.Location;
import io.ogive.jdbc.session.Session;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line. */
@Command(
    name = "ogive",
    description = "Runs SQL on an Ogive database. With no -c or -f it reads standard input.",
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
      description = "table (the default), csv, json or markdown.")
  private Format format = Format.TABLE;

  @Option(names = "--read-only", description = "Refuse every change.")
  private boolean readOnly;

  private final InputStream in;
  private final Writer out;
  private final PrintWriter status;
  private final boolean onTerminal;

  /** One -c or -f. As a repeated group, they keep the order in which they were given. */
  private static final class Source {
    @Option(names = "-c", paramLabel = "SQL", description = "Statements to run.")
    private @Nullable String sql;

    @Option(names = "-f", paramLabel = "FILE", description = "A script to run.")
    private @Nullable Path file;

    boolean runOn(ScriptRunner runner) {
      return file == null ? runner.runText(requireNonNull(sql)) : runner.runFile(file);
    }
  }

  private Main(InputStream in, Writer out, PrintWriter status, boolean onTerminal) {
    this.in = in;
    this.out = out;
    this.status = status;
    this.onTerminal = onTerminal;
  }

  @SuppressWarnings("SystemConsoleNull") // Only JDKs 22 to 24 have a console without a terminal.
  public static void main(String[] arguments) {
    // System.out would hide a closed pipe or a full disk.
    System.exit(
        run(
            arguments,
            System.in,
            new FileOutputStream(FileDescriptor.out),
            System.err,
            System.console() != null));
  }

  /** Runs the shell on streams that are not a terminal, and returns its exit status. */
  public static int run(String[] arguments, InputStream in, OutputStream out, OutputStream error) {
    return run(arguments, in, out, error, false);
  }

  private static int run(
      String[] arguments,
      InputStream in,
      OutputStream out,
      OutputStream error,
      boolean onTerminal) {
    Writer results = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    PrintWriter status = new PrintWriter(error, true, UTF_8);
    return new CommandLine(new Main(in, results, status, onTerminal))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(results, true))
        .setErr(status)
        .execute(arguments);
  }

  @Override
  public Integer call() {
    Settings settings = Settings.DEFAULTS.with(Settings.READ_ONLY, String.valueOf(readOnly));
    try (Session session =
        Session.open(
            database == null ? Location.privateMemory() : Location.file(database), settings)) {
      return (onTerminal ? runOnTerminal(session) : runOnStreams(session)) ? 0 : 1;
    } catch (IOException failure) {
      status.println("Error: cannot use the terminal: " + failure.getMessage());
      return 1;
    } catch (RuntimeException failure) {
      status.println("Error: " + OgiveException.from(failure).getMessage());
      return 1;
    }
  }

  private boolean runOnTerminal(Session session) throws IOException {
    try (TerminalShell shell = new TerminalShell(session, format, out, status)) {
      if (sources.isEmpty()) {
        shell.converse();
      }
      return runSources(shell.runner());
    }
  }

  private boolean runOnStreams(Session session) {
    ScriptRunner runner =
        new ScriptRunner(session, rows -> format.write(rows, out), new Interrupt(), status);
    return sources.isEmpty() ? runner.runStream(in, "") : runSources(runner);
  }

  private boolean runSources(ScriptRunner runner) {
    return sources.stream().allMatch(source -> source.runOn(runner));
  }
}
