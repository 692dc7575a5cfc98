package io.ogive.tests;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.benchmarks.chart.PageCharts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The pages, headings, classes and files that the manual names exist. */
class ManualReferencesTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern FENCED = Pattern.compile("(?ms)^ *```.*?^ *```");
  private static final Pattern RELATIVE_LINK =
      Pattern.compile("(?:\\]\\(|src=\")(?!\\w+:)([^)\"\\s]+)[)\"]");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");
  private static final Pattern CLASS_NAME = Pattern.compile("`([A-Z][a-z]\\w*)`");
  private static final Pattern FILE_PATH = Pattern.compile("`([\\w.-]+/[\\w./-]+)[` ]");

  @ParameterizedTest
  @MethodSource("io.ogive.tests.ManualTest#pages")
  void linksResolve(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (String link : find(RELATIVE_LINK, page)) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
      if (!Files.exists(target) || (parts.length == 2 && !anchors(target).contains(parts[1]))) {
        broken.add(link);
      }
    }
    assertThat(broken).as("broken links in %s", page).isEmpty();
  }

  @Test
  void theChartsShowTheFiguresOfTheirTables() throws IOException {
    assertThat(PageCharts.of(ROOT.resolve("docs/benchmarks.md")))
        .isNotEmpty()
        .allSatisfy(
            (file, chart) ->
                assertThat(file)
                    .as("run benchmarks/run charts")
                    .content(UTF_8)
                    .isEqualToNormalizingNewlines(chart));
  }

  @Test
  void theReadmeLinksToEveryPage() throws IOException {
    Path readme = ROOT.resolve("README.md");
    assertThat(find(RELATIVE_LINK, readme).stream().map(ROOT::resolve))
        .containsAll(ManualTest.pages().stream().filter(page -> !page.equals(readme)).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"CONTRIBUTING.md", "docs/architecture.md"})
  void classesAndFilesExist(String name) throws IOException {
    Path page = ROOT.resolve(name);
    Set<String> sources = sourceFileNames();
    assertThat(find(CLASS_NAME, page))
        .isNotEmpty()
        .filteredOn(className -> !sources.contains(className + ".java"))
        .as("unknown classes in %s", name)
        .isEmpty();
    assertThat(find(FILE_PATH, page)).allSatisfy(path -> assertThat(ROOT.resolve(path)).exists());
  }

  /** The first group of each match outside the page's code blocks. */
  private static List<String> find(Pattern pattern, Path page) throws IOException {
    String prose = FENCED.matcher(Files.readString(page)).replaceAll("");
    return pattern.matcher(prose).results().map(match -> match.group(1)).toList();
  }

  /** The headings, as GitHub spells their anchors. */
  private static Set<String> anchors(Path page) throws IOException {
    return find(HEADING, page).stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .collect(toImmutableSet());
  }

  private static Set<String> sourceFileNames() throws IOException {
    Set<String> names = new HashSet<>();
    try (Stream<Path> modules = Files.list(ROOT)) {
      for (Path sources :
          modules.map(module -> module.resolve("src")).filter(Files::isDirectory).toList()) {
        try (Stream<Path> files = Files.walk(sources)) {
          files.forEach(file -> names.add(file.getFileName().toString()));
        }
      }
    }
    return names;
  }
}
