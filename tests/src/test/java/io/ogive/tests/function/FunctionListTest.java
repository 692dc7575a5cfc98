package io.ogive.tests.function;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.exec.aggregate.AggregateFunctions;
import io.ogive.exec.function.FunctionTable;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.registry.ScalarFunctions;
import io.ogive.exec.window.WindowFunctions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Keeps docs/functions.md equal to the registries. With -Dupdate=true it rewrites the page. */
class FunctionListTest {
  private static final Path PAGE = Path.of("..", "docs", "functions.md");

  private static final String INTRODUCTION =
      """
      # Functions

      Every function and operator, from the registries that type and run them. [SQL](sql.md) explains patterns, templates,
      aggregates and windows. `FunctionListTest` writes this page when it is run with `-Dupdate=true`.
      """;

  @Test
  void theManualListsWhatTheRegistriesHold() throws IOException {
    if (Boolean.getBoolean("update")) {
      Files.writeString(PAGE, page());
    }
    assertThat(Files.readString(PAGE))
        .as("docs/functions.md; run this test with -Dupdate=true to rewrite it")
        .isEqualToNormalizingNewlines(page());
  }

  private static String page() {
    StringBuilder page = new StringBuilder(INTRODUCTION);
    new ScalarFunctions()
        .subjects()
        .asMap()
        .forEach(
            (subject, forms) -> {
              page.append(heading(subject));
              forms.forEach(
                  form -> page.append(row(form.usage(), form.description() + otherNames(form))));
            });
    return page
        + section("Aggregates", new AggregateFunctions())
        + section("Window functions", new WindowFunctions());
  }

  private static String section(String subject, FunctionTable<?> functions) {
    return functions.entries().stream()
        .map(entry -> row(entry.usage(), entry.description()))
        .collect(Collectors.joining("", heading(subject), ""));
  }

  private static String otherNames(ScalarFunction form) {
    List<String> others = form.names().subList(1, form.names().size());
    return others.isEmpty() ? "" : " Also named `" + String.join("`, `", others) + "`.";
  }

  private static String heading(String subject) {
    return "\n## " + subject + "\n\n| Call | Result |\n|---|---|\n";
  }

  private static String row(String usage, String description) {
    return "| `"
        + usage.replace("|", "\\|")
        + "` | "
        + description.replace("\\", "\\\\")
        + (description.endsWith(".") ? "" : ".")
        + " |\n";
  }
}
