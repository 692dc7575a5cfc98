package io.ogive.tests.shell;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.core.setting.Settings;
import io.ogive.session.DatabaseLocation;
import io.ogive.session.Session;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a new JVM loads and prints, and when. */
class StartupTest {
  private static final String OPENED = "the session is open";

  @TempDir Path folder;

  /** Opens a database as the shell does before its prompt, and then warms up. */
  static final class Opener {
    private Opener() {}

    public static void main(String[] arguments) throws InterruptedException {
      try (Session session = Session.open(DatabaseLocation.file(arguments[0]), Settings.DEFAULTS)) {
        System.out.println(OPENED + " at " + session.readCatalog(catalog -> catalog.version()));
        Session.warmUp();
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
          if (thread.getName().equals("ogive-warm-up")) {
            thread.join();
          }
        }
      }
    }
  }

  /** Several threads race the warm-up and each other to the JVM's first plan. */
  static final class Racers {
    private Racers() {}

    public static void main(String[] arguments) {
      for (String sql : List.of("SELECT 1", "VALUES (1)", "SELECT count(*) UNION SELECT 1")) {
        new Thread(() -> System.out.println(ask(sql))).start();
      }
    }

    private static int ask(String sql) {
      try (Connection connection = DriverManager.getConnection("jdbc:ogive:");
          Statement statement = connection.createStatement();
          ResultSet rows = statement.executeQuery(sql)) {
        rows.next();
        return rows.getInt(1);
      } catch (SQLException failure) {
        throw new IllegalStateException(failure);
      }
    }
  }

  @Test
  void calciteLoadsInTheWarmUpAndNotBefore() throws Exception {
    String database = folder.resolve("shop.ogive").toString();
    assertThat(Shell.run(database, "-c", "CREATE TABLE t (i INT CHECK (i > 0))").status()).isZero();
    String log = java("-Xlog:class+load", Opener.class.getName(), database);
    int opened = log.indexOf(OPENED);
    assertThat(log.substring(0, opened)).doesNotContain("org.apache.calcite", "ScalarFunctions");
    assertThat(log.substring(opened)).contains("SqlStdOperatorTable", "SqlToRelConverter");
  }

  @Test
  void firstQueriesWithNoLoggerPrintOnlyTheirAnswers() throws Exception {
    assertThat(java(Racers.class.getName()).lines()).containsExactly("1", "1", "1");
  }

  @Test
  void theTrainingScriptRuns() throws IOException {
    String script =
        Files.readString(Path.of("../engine-cli/src/dist/training.sql"))
            .replace("'sales.csv'", Engine.literal(folder.resolve("sales.csv")))
            .replace("'sales.parquet'", Engine.literal(folder.resolve("sales.parquet")));
    Shell shell = Shell.run(folder.resolve("training.ogive").toString(), "-c", script);
    assertThat(shell.status()).as(shell.error()).isZero();
  }

  /** Both outputs of a JVM that has no logger on its class path. */
  private String java(String... arguments) throws Exception {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> !entry.contains("slf4j-nop"))
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-cp", classPath));
    command.addAll(List.of(arguments));
    Path output = folder.resolve("output");
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("it ends without a deadlock").isTrue();
    } finally {
      process.destroyForcibly();
    }
    String printed = Files.readString(output);
    assertThat(process.exitValue()).as(printed).isZero();
    return printed;
  }
}
