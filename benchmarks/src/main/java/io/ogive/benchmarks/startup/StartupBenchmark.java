package io.ogive.benchmarks.startup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.ogive.benchmarks.harness.Report;
import io.ogive.benchmarks.harness.Timing;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.duckdb.DuckDBDriver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times whole processes, from their start to their exit. */
@Command(name = "startup", description = "A new process and one query, beside DuckDB.")
public final class StartupBenchmark implements Callable<Integer> {
  private static final String JAVA_HOME = System.getProperty("java.home");

  /** Training takes seconds, but yields to all other work. */
  private static final Duration TRAINING_LIMIT = Duration.ofMinutes(5);

  @Option(names = "--runs", description = "How often each program starts.")
  private int runs = 11;

  @Option(names = "--cache", description = "The launcher's folder for class data.")
  private Path cache = Path.of("benchmarks/target/startup");

  @Override
  public Integer call() throws Exception {
    ProcessBuilder shell = shell(cache.toAbsolutePath().toString());
    run(shell);
    awaitTraining();
    Map<String, ProcessBuilder> programs = new LinkedHashMap<>();
    programs.put("DuckDB, JDBC", program(origin(DuckDBDriver.class), "jdbc:duckdb:"));
    programs.put("./ogive", shell);
    programs.put("./ogive, no class data", shell("off"));
    programs.put("Ogive, JDBC", program(Path.of("engine-cli/target/ogive.jar"), "jdbc:ogive:"));
    double[] millis =
        Timing.medians(
            runs,
            programs.values().stream()
                .map(program -> (Timing.Work) () -> run(program))
                .toArray(Timing.Work[]::new));
    Report report = new Report("Program", "ms", "Ratio");
    int row = 0;
    for (String name : programs.keySet()) {
      report.row(name, millis[row], millis[row] / millis[0]);
      row++;
    }
    return 0;
  }

  private static ProcessBuilder shell(String cache) {
    ProcessBuilder shell = new ProcessBuilder("./ogive", "-c", OneQuery.SQL);
    shell
        .environment()
        .putAll(Map.of("JAVA_HOME", JAVA_HOME, "OGIVE_CACHE", cache, "JAVA_OPTS", ""));
    return shell;
  }

  /** Only the one driver is on its class path, because DriverManager loads all that it finds. */
  private static ProcessBuilder program(Path driver, String url) throws URISyntaxException {
    return new ProcessBuilder(
        Path.of(JAVA_HOME, "bin", "java").toString(),
        "-cp",
        driver + File.pathSeparator + origin(OneQuery.class),
        OneQuery.class.getName(),
        url);
  }

  private static Path origin(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private static void run(ProcessBuilder program) throws IOException, InterruptedException {
    Process process = program.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0 || !printed.contains("1")) {
      throw new IllegalStateException(program.command() + " failed: " + printed);
    }
  }

  /** The launcher trains in the background, and holds a folder as its lock meanwhile. */
  private void awaitTraining() throws IOException, InterruptedException {
    Instant limit = Instant.now().plus(TRAINING_LIMIT);
    while (holds("training") && Instant.now().isBefore(limit)) {
      Thread.sleep(200);
    }
    if (!holds("classes.jsa")) {
      throw new IllegalStateException("the launcher made no class data in " + cache);
    }
  }

  private boolean holds(String name) throws IOException {
    try (Stream<Path> folders = Files.list(cache)) {
      return folders.anyMatch(folder -> Files.exists(folder.resolve(name)));
    }
  }
}
