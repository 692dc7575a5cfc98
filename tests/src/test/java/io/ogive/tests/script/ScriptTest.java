package io.ogive.tests.script;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs every {@link Script} under the default settings, and again under {@link Variations}. {@code
 * -Dscripts=REGEX} picks scripts by file name, and {@code -Dreruns=false} runs each only once.
 */
class ScriptTest {
  @TempDir Path scratch;

  @TestFactory
  List<DynamicTest> scripts() throws IOException {
    boolean reruns = Boolean.parseBoolean(System.getProperty("reruns", "true"));
    return tests(
        name ->
            reruns
                ? Stream.concat(Stream.of(""), Variations.covering(name).stream()).toList()
                : List.of(""),
        List.of(""));
  }

  @TestFactory
  @Tag("long")
  List<DynamicTest> scriptsUnderEveryOtherCombination() throws IOException {
    return tests(Variations::remaining, List.of());
  }

  private List<DynamicTest> tests(
      Function<String, List<String>> combinations, List<String> ifOwnSettings) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path file : files()) {
      Script script = Script.read(file);
      PeerAnswers peer = new PeerAnswers(script, newFolder());
      for (String settings :
          script.ownSettings()
              ? ifOwnSettings
              : combinations.apply(file.getFileName().toString())) {
        tests.add(
            DynamicTest.dynamicTest(
                file.getFileName() + " " + settings,
                () -> new ScriptRun(script, settings, newFolder(), peer).run()));
      }
    }
    return tests;
  }

  private Path newFolder() throws IOException {
    return Files.createTempDirectory(scratch, "run");
  }

  private static List<Path> files() throws IOException {
    Predicate<String> wanted = Pattern.compile(System.getProperty("scripts", "")).asPredicate();
    try (Stream<Path> files = Files.walk(Path.of("src/test/resources/scripts"))) {
      return files
          .filter(file -> file.toString().endsWith(".sql"))
          .filter(file -> wanted.test(file.getFileName().toString()))
          .sorted()
          .toList();
    }
  }
}
