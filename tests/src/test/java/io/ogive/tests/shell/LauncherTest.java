package io.ogive.tests.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * How the Unix launcher finds its jar and its Java, with a script for a Java that prints its
 * arguments. {@code .ci/distribution} runs it on real ones.
 */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;
  private Path install;
  private Path javaHome;

  private record Run(int status, String printed) {}

  @BeforeEach
  void unpack() throws IOException {
    install = folder.toRealPath().resolve("my programs");
    javaHome = folder.resolve("my java");
    Files.createFile(Files.createDirectories(install.resolve("lib")).resolve("ogive.jar"));
    Files.copy(Path.of("../ogive"), install.resolve("ogive"));
  }

  @Test
  void followsLinksAndKeepsArgumentsWhole() throws Exception {
    installJava("printf '%s\\n' \"$@\"");
    Files.writeString(
        javaHome.resolve("release"), "IMPLEMENTOR=\"A B\"\nJAVA_VERSION=\"17.0.2\"\n");
    Files.createSymbolicLink(folder.resolve("relative"), Path.of("my programs/ogive"));
    Path link = Files.createSymbolicLink(folder.resolve("absolute"), folder.resolve("relative"));
    assertThat(run(link, "-c", "SELECT * FROM  t", "").printed().lines())
        .endsWith("-jar", install + "/lib/ogive.jar", "-c", "SELECT * FROM  t", "");
  }

  @Test
  void namesAJavaHomeWithoutJava() throws Exception {
    assertThat(run(install.resolve("ogive")))
        .isEqualTo(new Run(1, "ogive: JAVA_HOME is '" + javaHome + "', which has no bin/java\n"));
  }

  @Test
  void namesAnOldJavaThatHasNoReleaseFile() throws Exception {
    installJava("echo 'openjdk version \"1.8.0_402\"' >&2");
    Run run = run(install.resolve("ogive"));
    assertThat(run.status()).isOne();
    assertThat(run.printed()).contains("Java 17 or later is needed", "is 1.8.0_402");
  }

  private void installJava(String script) throws IOException {
    Path java = Files.createDirectories(javaHome.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\n" + script + "\n");
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
  }

  private Run run(Path launcher, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of("sh", launcher.toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().putAll(Map.of("JAVA_HOME", javaHome.toString(), "OGIVE_CACHE", "off"));
    Process process = builder.start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), printed);
  }
}
