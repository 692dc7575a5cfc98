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
  private static final String ASKED = "the simple statements have run";

  @TempDir Path folder;

  /** Opens a database as the shell does before its prompt, and then asks more and more of it. */
  static final class Opener {
    private Opener() {}

    public static void main(String[] arguments) {
      try (Session session = Session.open(DatabaseLocation.file(arguments[0]), Settings.DEFAULTS)) {
        System.out.println(OPENED + " at " + session.readCatalog(catalog -> catalog.version()));
        Shell.run(
            arguments[0],
            "-c",
            "SELECT 1; VALUES (1); SELECT * FROM t WHERE k = 1; SELECT i, count(*) FROM t GROUP BY i;"
                + " SELECT * FROM u WHERE k = 1; SELECT * FROM v; DELETE FROM u WHERE i = 1");
        System.out.println(ASKED);
        Shell.run(arguments[0], "-c", "SELECT DISTINCT a.k FROM t a LEFT JOIN t b ON b.k = a.i");
      }
    }
  }

  /** Several threads race each other to the JVM's first plan, and to its first rule. */
  static final class Racers {
    private Racers() {}

    public static void main(String[] arguments) {
      for (String sql :
          List.of(
              "SELECT 1",
              "SELECT DISTINCT n FROM (VALUES (1)) v(n) GROUP BY n",
              "SELECT n FROM (VALUES (1)) v(n) LEFT JOIN (SELECT count(*) AS c) ON c < n")) {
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

  /** Closes the JVM's first session at once, or after its rehearsal, and lists Ogive's threads. */
  static final class Leaver {
    private Leaver() {}

    public static void main(String[] arguments) throws InterruptedException {
      Session session = Session.open(DatabaseLocation.privateMemory(), Settings.DEFAULTS);
      if (arguments.length > 0) {
        for (Thread thread : rehearsals()) {
          thread.join();
        }
      }
      session.close();
      System.out.println("still rehearsing: " + rehearsals());
    }

    private static List<Thread> rehearsals() {
      return Thread.getAllStackTraces().keySet().stream()
          .filter(thread -> thread.getName().equals("ogive-rehearsal"))
          .toList();
    }
  }

  @Test
  void theRehearsalEndsWithTheFirstSession() throws Exception {
    assertThat(java("-XX:ActiveProcessorCount=2", Leaver.class.getName()).lines())
        .containsExactly("still rehearsing: []");
  }

  @Test
  void theRehearsalLoadsTheUsualOperatorsButNotCalcite() throws Exception {
    assertThat(
            java("-XX:ActiveProcessorCount=2", "-Xlog:class+load", Leaver.class.getName(), "wait"))
        .contains("ProbeOperator", "LocalAggregator", "RunSorter")
        .doesNotContain("org.apache.calcite");
  }

  @Test
  void calciteLoadsOnlyForAPlanThatARuleCouldChange() throws Exception {
    String database = folder.resolve("shop.ogive").toString();
    assertThat(
            Shell.run(
                    database,
                    "-c",
                    "CREATE TABLE t (k INT PRIMARY KEY, i INT CHECK (i > 0)); CREATE TABLE u (k INT PRIMARY KEY, i INT);"
                        + " CREATE MATERIALIZED VIEW v AS SELECT * FROM u WHERE i > 0")
                .status())
        .isZero();
    String log = java("-Xlog:class+load", Opener.class.getName(), database);
    int opened = log.indexOf(OPENED);
    assertThat(log.substring(0, opened)).doesNotContain("org.apache.calcite");
    int asked = log.indexOf(ASKED);
    assertThat(log.substring(0, asked))
        .contains("HashAggregate")
        .doesNotContain("org.apache.calcite");
    assertThat(log.substring(asked)).contains("UnusedJoinRemoveRule", "AggregateRemoveRule");
    assertThat(log)
        .doesNotContain("org.codehaus.janino", "rules.CoreRules", "CalciteJdbc41Connection");
  }

  @Test
  void firstQueriesWithNoLoggerPrintOnlyTheirAnswers() throws Exception {
    assertThat(java(Racers.class.getName()).lines()).containsExactly("1", "1", "1");
  }

  @Test
  void theTrainingScriptRuns() throws IOException {
    String script =
        Files.readString(Path.of("../engine-cli/src/dist/training.sql"))
            .replace("'training.ogive'", Engine.literal(folder.resolve("training.ogive")))
            .replace("'sales.csv'", Engine.literal(folder.resolve("sales.csv")))
            .replace("'sales.parquet'", Engine.literal(folder.resolve("sales.parquet")));
    Shell shell = Shell.run("-c", script);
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
