package io.ogive.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.core.error.ErrorCode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, which compete for a file and are killed. */
final class ProcessTest {
  static final int KEPT_STEPS = 6;

  private final Path file;

  ProcessTest(@TempDir Path folder) {
    this.file = folder.resolve("db");
  }

  /** Most steps go through the log alone, and some write pages. */
  static long rowsOf(long step) {
    return step % 7 == 0 ? 40_000 : 1 + step % 50;
  }

  private Process start(String role) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-cp",
            System.getProperty("java.class.path"),
            ChildProcess.class.getName(),
            role,
            file.toString())
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }

  private String attempt(String role) throws IOException {
    try (BufferedReader output = start(role).inputReader()) {
      return String.join("\n", output.lines().toList());
    }
  }

  @Test
  void onlyReadersShareAFile() throws IOException {
    try (Client writer = Client.of(file)) {
      writer.run("CREATE TABLE t (i INTEGER); CHECK DATABASE; BACKUP TO '" + file + ".copy'");
      writer.fails(ErrorCode.IN_USE, "SELECT * FROM '" + file + "'");
      assertThat(attempt("write")).contains("in use");
      assertThat(attempt("read")).contains("in use");
    }
    try (Client reader = Client.readOnly(file)) {
      assertThat(attempt("read")).isEqualTo("opened");
      assertThat(attempt("write")).contains("in use");
      reader.run("CHECK DATABASE");
      reader.fails(ErrorCode.READ_ONLY, "INSERT INTO t VALUES (1)");
    }
  }

  @Test
  void aKilledProcessLosesNoCommit() throws Exception {
    killRepeatedly(3);
  }

  @Test
  @Tag("long")
  void manyKilledProcessesLoseNoCommit() throws Exception {
    killRepeatedly(Integer.getInteger("kills", 500));
  }

  private void killRepeatedly(int times) throws Exception {
    try (Client client = Client.of(file)) {
      client.run(
          "CREATE TABLE items (step BIGINT, i BIGINT); CREATE TABLE progress AS SELECT 0::BIGINT AS step");
    }
    Random random = new Random(5);
    for (int kill = 0; kill < times; kill++) {
      long acknowledged = runAndKill(random);
      // Reading only leaves the recovery, every other time, to the next child.
      try (Client client = kill % 2 == 0 ? Client.readOnly(file) : Client.of(file)) {
        long step = client.number("SELECT step FROM progress");
        assertThat(step).isBetween(acknowledged, acknowledged + 1);
        assertThat(
                client.rows(
                    "SELECT step, count(*), sum(i)::BIGINT FROM items GROUP BY 1 ORDER BY 1"))
            .isEqualTo(
                LongStream.rangeClosed(Math.max(1, step - KEPT_STEPS + 1), step)
                    .mapToObj(
                        kept -> List.of(kept, rowsOf(kept), rowsOf(kept) * (rowsOf(kept) + 1) / 2))
                    .toList());
        client.run("CHECK DATABASE");
      }
    }
  }

  /** Gives the last step that the child acknowledged. */
  private long runAndKill(Random random) throws Exception {
    Process child = start("churn");
    try (BufferedReader output = child.inputReader()) {
      String last = output.readLine();
      Thread.sleep(random.nextInt(200));
      assertThat(child.isAlive()).as(last).isTrue();
      // Through its handle, which leaves what it has printed readable.
      child.toHandle().destroyForcibly();
      child.waitFor();
      return Long.parseLong(output.lines().reduce(last, (earlier, later) -> later));
    } finally {
      child.destroyForcibly();
    }
  }
}
