package io.ogive.tests.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.benchmarks.harness.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A process that spills and then dies, or runs out of disk. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class SpillFailureTest {
  @TempDir Path folder;

  @Test
  void theNextOpenRemovesWhatACrashLeft() throws Exception {
    assertThat(runChild("unlimited")).contains("spilled");
    assertThat(spillFiles()).hasSize(1);
    Engine.ogive(folder.resolve("db").toString(), 1).close();
    assertThat(spillFiles()).isEmpty();
  }

  @Test
  void aFullDiskIsAClearErrorAndTheNextQueryWorks() throws Exception {
    assertThat(runChild("1024")).contains("53100", "the disk is full", "then 42");
    assertThat(spillFiles()).isEmpty();
  }

  /** The system's cap on the size of a file, in blocks, stands in for a small disk. */
  private String runChild(String fileBlocks) throws Exception {
    Process child =
        new ProcessBuilder(
                "sh",
                "-c",
                "ulimit -f " + fileBlocks + " && exec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                folder.resolve("db").toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(child.getInputStream().readAllBytes(), UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
    return output;
  }

  private List<Path> spillFiles() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.getFileName().toString().contains("-spill-")).toList();
    }
  }

  /** Starts a sort that spills, and halts without closing anything. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) throws SQLException {
      Engine ogive = Engine.ogive(arguments[0], 2);
      ogive.execute("SET memory_limit = '1MB'");
      Statement statement = ogive.connection().createStatement();
      try {
        ResultSet rows =
            statement.executeQuery("SELECT i FROM generate_series(1, 500000) AS s(i) ORDER BY -i");
        System.out.println(rows.next() ? "spilled" : "empty");
      } catch (SQLException failure) {
        System.out.println(failure.getSQLState() + " " + failure.getMessage());
        System.out.println("then " + ogive.query("SELECT 42").single());
      }
      Runtime.getRuntime().halt(0);
    }
  }
}
