package io.ogive.tests.function;

import static org.assertj.core.api.Assertions.assertThat;

import io.ogive.exec.function.SqlFunction;
import io.ogive.exec.function.registry.BuiltInFunctions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Keeps docs/functions.md equal to the registry. With -Dupdate=true it rewrites the page. */
class FunctionListTest {
  private static final Path PAGE = Path.of("..", "docs", "functions.md");

  private static final String INTRODUCTION =
      """
      # Functions

      Every function and operator, from the registry that types and runs them. [SQL](sql.md) explains patterns, templates,
      aggregates and windows. `FunctionListTest` writes this page when it is run with `-Dupdate=true`.
      """;

  @Test
  void theManualListsWhatTheRegistryHolds() throws IOException {
    if (Boolean.getBoolean("update")) {
      Files.writeString(PAGE, page());
    }
    assertThat(Files.readString(PAGE))
        .as("docs/functions.md; run this test with -Dupdate=true to rewrite it")
        .isEqualToNormalizingNewlines(page());
  }

  private static String page() {
    StringBuilder page = new StringBuilder(INTRODUCTION);
    BuiltInFunctions.bySubject()
        .asMap()
        .forEach(
            (subject, forms) -> {
              page.append(heading(subject));
              forms.forEach(
                  form -> page.append(row(form.usage(), form.description() + otherNames(form))));
            });
    return page.toString();
  }

  private static String otherNames(SqlFunction form) {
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
