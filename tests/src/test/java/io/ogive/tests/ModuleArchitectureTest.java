package io.ogive.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.SortedSetMultimap;
import com.google.common.collect.TreeMultimap;
import com.google.common.io.Resources;
import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each module requires the modules that it uses, and exports each package to just those that use
 * it. The descriptors are added to the finished jars, so no compiler checks this. With
 * -Dupdate=true the test rewrites those lines.
 */
class ModuleArchitectureTest {
  private static final Pattern CLASS_NAME = Pattern.compile("(io/ogive(?:/[a-z]\\w*)+)/[A-Z]");
  private static final Pattern DERIVED_LINES =
      Pattern.compile("\n(  (requires io\\.ogive\\.|exports \\S+ to ).*\n)+");
  private static final SortedSetMultimap<String, String> USED_MODULES = TreeMultimap.create();
  private static final SortedSetMultimap<String, String> PACKAGE_USERS = TreeMultimap.create();

  /** The JVM checks access to every class in a constant pool, such as a lambda's parameter type. */
  @BeforeAll
  static void readClassFiles() throws IOException {
    for (JavaClass type : ArchitectureTest.CLASSES) {
      String user = moduleOf(type.getPackageName());
      if (!modules().contains(user)) {
        continue;
      }
      Matcher name =
          CLASS_NAME.matcher(
              Resources.toString(type.getSource().orElseThrow().getUri().toURL(), ISO_8859_1));
      while (name.find()) {
        String used = name.group(1).replace('/', '.');
        if (!moduleOf(used).equals(user)) {
          USED_MODULES.put(user, moduleOf(used));
          PACKAGE_USERS.put(used, "io.ogive." + user);
        }
      }
    }
  }

  static List<String> modules() {
    return List.of("core", "storage", "optimizer", "exec", "formats", "session", "jdbc", "cli");
  }

  private static String moduleOf(String packageName) {
    return packageName.split("\\.", -1)[2];
  }

  @ParameterizedTest
  @MethodSource("modules")
  void theDescriptorMatchesTheCode(String module) throws IOException {
    Path file = Path.of("../engine-" + module, "src/main/module/module-info.java");
    String rest = DERIVED_LINES.matcher(Files.readString(file)).replaceFirst("");
    String expected = rest.substring(0, rest.lastIndexOf('}')) + derivedLines(module) + "}\n";
    if (Boolean.getBoolean("update")) {
      Files.writeString(file, expected);
    }
    assertThat(file).as("run this test with -Dupdate=true to rewrite it").hasContent(expected);
    if (!module.equals("jdbc")) {
      assertThat(rest).as("only the driver exports to applications").doesNotContain("  exports ");
    }
  }

  private static String derivedLines(String module) {
    StringBuilder lines = new StringBuilder("\n");
    for (String used : USED_MODULES.get(module)) {
      lines.append("  requires io.ogive.%s;\n".formatted(used));
    }
    for (String name : PACKAGE_USERS.keySet()) {
      if (moduleOf(name).equals(module)) {
        lines.append(
            "  exports %s to %s;\n".formatted(name, String.join(", ", PACKAGE_USERS.get(name))));
      }
    }
    return lines.toString();
  }
}
