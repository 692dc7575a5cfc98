package io.ogive.tests;

import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs every {@link Script} under the default settings, and again under others that must not change
 * any row. {@code -Dscripts=REGEX} picks scripts by file name.
 */
class ScriptTest {
  private static final ImmutableList<String> SETTINGS =
      ImmutableList.of("", "threads=1", "threads=4");

  @TempDir Path scratch;

  @TestFactory
  List<DynamicTest> scripts() throws IOException {
    Predicate<String> wanted = Pattern.compile(System.getProperty("scripts", "")).asPredicate();
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("src/test/resources/scripts"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".sql")).sorted().toList()) {
        String name = file.getFileName().toString();
        Script script = Script.read(file);
        for (String settings : script.ownSettings() ? List.of("") : SETTINGS) {
          if (wanted.test(name)) {
            tests.add(
                DynamicTest.dynamicTest(
                    name + " " + settings,
                    () ->
                        new ScriptRun(script, settings, Files.createTempDirectory(scratch, "run"))
                            .run()));
          }
        }
      }
    }
    return tests;
  }
}
