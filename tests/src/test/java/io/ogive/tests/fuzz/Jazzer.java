package io.ogive.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs Jazzer in a JVM of its own, because it instruments classes and ends the process. */
final class Jazzer {
  private Jazzer() {}

  /** Fuzzes the target for as long as the property {@code seconds} says, and expects no finding. */
  static void assertFindsNothing(
      Class<?> target, String instrumented, List<String> seeds, Path folder)
      throws IOException, InterruptedException {
    Path corpus = Files.createDirectory(folder.resolve("corpus"));
    for (int seed = 0; seed < seeds.size(); seed++) {
      Files.writeString(corpus.resolve("seed" + seed), seeds.get(seed));
    }
    Path log = folder.resolve("log");
    Process jazzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + target.getName(),
                "--instrumentation_includes=" + instrumented,
                "-max_total_time=" + Integer.getInteger("seconds", 120),
                "-seed=1",
                corpus.toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    int status = jazzer.waitFor();
    String output = new String(Files.readAllBytes(log), UTF_8);
    assertThat(status).as(output).isZero();
    System.out.println(output.substring(output.lastIndexOf("Done")));
  }
}
