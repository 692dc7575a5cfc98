package io.ogive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.cli.text.Device;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The shell among links, logs and its own standard output. */
@DisabledOnOs(OS.WINDOWS)
final class FilesTest {
  private final Path folder;

  FilesTest(@TempDir Path folder) {
    this.folder = folder;
  }

  @Test
  void aNoticeAboutTheLogGoesToStandardError() throws IOException {
    Files.writeString(folder.resolve("db-redo"), "left by another");
    Run run = Run.on(Device.PIPE, "", folder.resolve("db").toString());
    assertThat(run.error()).startsWith("Notice:").contains("db-redo-saved-1");
    assertThat(run.status()).isZero();
  }

  @Test
  void outputDoesNotTakeTheLogsName() {
    Path file = folder.resolve("db");
    Run run = Run.on(Device.PIPE, ".output " + file + "-redo\nSELECT 1;", file.toString());
    assertThat(run.error()).contains("belongs to a database");
  }

  @Test
  void outputGoesThroughADanglingLink() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("real"));
    Run.piped(".output " + link + "\nSELECT 41 + 1;");
    assertThat(folder.resolve("real")).content().contains("42");
  }

  @Test
  void theFileBehindStandardOutputIsAddedTo() throws Exception {
    Path out = Files.writeString(folder.resolve("out.txt"), "earlier\n");
    Path link = Files.createSymbolicLink(folder.resolve("stdout"), Path.of("/dev/fd/1"));
    String script =
        """
        COPY (SELECT 'one' AS a) TO '%1$s' (HEADER false);
        SELECT 'two' AS a;
        .output %1$s
        SELECT 'three' AS a;
        .output
        SELECT 'four' AS a;
        """
            .formatted(link);
    Process shell =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName())
            .redirectInput(Files.writeString(folder.resolve("script"), script).toFile())
            .redirectOutput(ProcessBuilder.Redirect.appendTo(out.toFile()))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    assertThat(shell.waitFor()).isZero();
    assertThat(out).content().containsSubsequence("earlier", "one", "two", "three", "four");
  }
}
