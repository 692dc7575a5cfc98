package io.ogive.benchmarks.startup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import io.ogive.benchmarks.harness.Answer;
import io.ogive.benchmarks.harness.Timing;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.duckdb.DuckDBDriver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Processes that open a database, run some statements and end. The empty path is memory. */
final class Programs {
  private static final String JAVA_HOME = System.getProperty("java.home");

  /** Training takes seconds, but yields to all other work. */
  private static final Duration TRAINING_LIMIT = Duration.ofMinutes(5);

  @Option(names = "--cache", description = "The launcher's folder for class data.")
  private Path cache = Path.of("benchmarks/target/startup");

  /** Has the launcher build its jar and its class data, as it does on its first start. */
  void install() throws IOException, InterruptedException {
    run(shell("", "SELECT 1"));
    Instant limit = Instant.now().plus(TRAINING_LIMIT);
    // It trains in the background, and holds a folder as its lock meanwhile.
    do {
      Thread.sleep(200);
    } while (holds("training") && Instant.now().isBefore(limit));
    if (!holds("classes.jsa") && !holds("classes.aot")) {
      throw new IllegalStateException("the launcher made no class data in " + cache);
    }
  }

  ProcessBuilder shell(String database, String... statements) {
    ProcessBuilder shell = new ProcessBuilder("./ogive", "--format", "csv");
    if (!database.isEmpty()) {
      shell.command().add(database);
    }
    Stream.of(statements).forEach(sql -> shell.command().addAll(List.of("-c", sql)));
    String folder = cache.toAbsolutePath().toString();
    shell.environment().putAll(Map.of("JAVA_HOME", JAVA_HOME, "OGIVE_CACHE", folder));
    shell.environment().remove("JAVA_OPTS");
    return shell;
  }

  static ProcessBuilder withoutClassData(ProcessBuilder shell) {
    shell.environment().put("OGIVE_CACHE", "off");
    return shell;
  }

  static ProcessBuilder ogive(String database, String... statements) throws URISyntaxException {
    return jdbc(Path.of("engine-cli/target/ogive.jar"), "jdbc:ogive:" + database, statements);
  }

  static ProcessBuilder duckDb(String database, String... statements) throws URISyntaxException {
    return jdbc(origin(DuckDBDriver.class), "jdbc:duckdb:" + database, statements);
  }

  /** The median time of each program, all of which must answer as the first does. */
  static double[] race(int runs, List<ProcessBuilder> programs) throws Exception {
    List<String> printed = new ArrayList<>();
    double[] millis =
        Timing.medians(
            runs,
            programs.stream()
                .<Timing.Work>map(program -> () -> printed.add(run(program)))
                .toArray(Timing.Work[]::new));
    Answer expected = answer(printed.get(0));
    for (int at = 1; at < printed.size(); at++) {
      Optional<String> difference = answer(printed.get(at)).differenceFrom(expected);
      if (difference.isPresent()) {
        throw new IllegalStateException(
            "WRONG ANSWER from %s: %s"
                .formatted(programs.get(at % programs.size()).command(), difference.get()));
      }
    }
    return millis;
  }

  /** Only the one driver is on its class path, because DriverManager loads all that it finds. */
  private static ProcessBuilder jdbc(Path driver, String url, String... statements)
      throws URISyntaxException {
    ProcessBuilder program =
        new ProcessBuilder(
            Path.of(JAVA_HOME, "bin", "java").toString(),
            "-cp",
            driver + File.pathSeparator + origin(OneQuery.class),
            OneQuery.class.getName(),
            url);
    program.command().addAll(List.of(statements));
    return program;
  }

  private static Path origin(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private static String run(ProcessBuilder program) throws IOException, InterruptedException {
    Process process = program.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(program.command() + " failed: " + printed);
    }
    return printed;
  }

  /** Only the shell quotes, so a text is cut at its commas in every program's output alike. */
  private static Answer answer(String printed) {
    return new Answer(printed.replace("\"", "").lines().skip(1).map(Programs::row).toList())
        .sorted();
  }

  private static List<@Nullable Object> row(String line) {
    List<@Nullable Object> values = new ArrayList<>();
    for (String field : Splitter.on(',').split(line)) {
      Double number = Doubles.tryParse(field);
      values.add(number == null ? field : number);
    }
    return values;
  }

  private boolean holds(String name) throws IOException {
    try (Stream<Path> folders = Files.list(cache)) {
      return folders.anyMatch(folder -> Files.exists(folder.resolve(name)));
    }
  }
}
