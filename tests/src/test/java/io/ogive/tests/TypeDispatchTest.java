package io.ogive.tests;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import io.ogive.core.type.Layout;
import io.ogive.core.type.TypeKind;
import io.ogive.core.vector.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Keeps a new kind or layout from falling into a branch that was written for another. */
final class TypeDispatchTest {
  /** Kinds are told apart by their descriptors, so that a new one leaves other files alone. */
  @Test
  void nothingSwitchesOnAKind() {
    assertThat(usersOfSwitchOn(TypeKind.class)).isEmpty();
    assertThat(usersOfSwitchOn(Layout.class))
        .as("the same search finds those on layouts")
        .isNotEmpty();
  }

  /** With no default, the compiler or Error Prone names each switch that lacks a layout. */
  @Test
  void noSwitchOnALayoutHasADefault() throws IOException {
    Set<String> layouts = Stream.of(Layout.values()).map(Layout::name).collect(toSet());
    List<String> defaults = new ArrayList<>();
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null)) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null,
                  files,
                  null,
                  null,
                  null,
                  files.getJavaFileObjectsFromPaths(
                      usersOfSwitchOn(Layout.class).stream()
                          .map(TypeDispatchTest::source)
                          .toList()));
      for (CompilationUnitTree unit : task.parse()) {
        new TreeScanner<Void, Void>() {
          @Override
          public Void visitSwitch(SwitchTree tree, Void unused) {
            check(tree.getCases());
            return super.visitSwitch(tree, null);
          }

          @Override
          public Void visitSwitchExpression(SwitchExpressionTree tree, Void unused) {
            check(tree.getCases());
            return super.visitSwitchExpression(tree, null);
          }

          private void check(List<? extends CaseTree> cases) {
            boolean onLayout =
                cases.stream()
                    .flatMap(branch -> branch.getExpressions().stream())
                    .allMatch(label -> layouts.contains(label.toString()));
            if (onLayout && cases.stream().anyMatch(branch -> branch.getExpressions().isEmpty())) {
              defaults.add(unit.getSourceFile().getName());
            }
          }
        }.scan(unit, null);
      }
    }
    assertThat(defaults).isEmpty();
  }

  /** One or two tests are a tuned path. More are a dispatch that the compiler cannot check. */
  @Test
  void noMethodTestsForThreeClassesOfVector() {
    assertThat(
            engineClasses()
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(
                    code ->
                        code.getInstanceofChecks().stream()
                                .map(check -> check.getRawType())
                                .filter(tested -> tested.isAssignableTo(Vector.class))
                                .distinct()
                                .count()
                            > 2)
                .map(JavaCodeUnit::getFullName))
        .isEmpty();
  }

  /** For a switch on an enum, javac gives the file a class with a table that is named for it. */
  private static List<JavaClass> usersOfSwitchOn(Class<?> subject) {
    String table = "$SwitchMap$" + subject.getName().replace('.', '$');
    return engineClasses().filter(type -> type.tryGetField(table).isPresent()).toList();
  }

  /** The third part of a class's name is its module's. */
  private static Path source(JavaClass type) {
    String name = type.getName().replaceFirst("\\$.*", "");
    return Path.of(
        "..",
        "engine-" + name.split("\\.", -1)[2],
        "src/main/java",
        name.replace('.', '/') + ".java");
  }

  private static Stream<JavaClass> engineClasses() {
    return ArchitectureTest.CLASSES.stream().filter(type -> Files.exists(source(type)));
  }
}
