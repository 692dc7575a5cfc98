package io.ogive.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.ogive");

  @Test
  void modulesUseOnlyThoseBeneathThem() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("core")
        .definedBy("io.ogive.core..")
        .layer("storage")
        .definedBy("io.ogive.storage..")
        .layer("optimizer")
        .definedBy("io.ogive.optimizer..")
        .layer("exec")
        .definedBy("io.ogive.exec..")
        .layer("formats")
        .definedBy("io.ogive.formats..")
        .layer("session")
        .definedBy("io.ogive.session..")
        .layer("jdbc")
        .definedBy("io.ogive.jdbc..")
        .layer("cli")
        .definedBy("io.ogive.cli..")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("storage")
        .mayOnlyAccessLayers("core")
        .whereLayer("optimizer")
        .mayOnlyAccessLayers("core")
        .whereLayer("exec")
        .mayOnlyAccessLayers("core", "storage")
        .whereLayer("formats")
        .mayOnlyAccessLayers("core", "exec")
        .whereLayer("session")
        .mayOnlyAccessLayers("core", "storage", "optimizer", "exec", "formats")
        .whereLayer("jdbc")
        .mayOnlyAccessLayers("core", "session")
        .whereLayer("cli")
        .mayOnlyAccessLayers("core", "session")
        .check(CLASSES);
  }

  @Test
  void onlyTheCalcitePackagesImportCalcite() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.ogive.optimizer.calcite..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.calcite..")
        .check(CLASSES);
  }

  @Test
  void theSessionKnowsNothingOfJdbc() {
    noClasses()
        .that()
        .resideInAnyPackage("io.ogive.session..", "io.ogive.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.sql..", "javax.sql..")
        .check(CLASSES);
  }

  @Test
  void classNamesAreUnique() {
    assertThat(
            CLASSES.stream()
                .filter(JavaClass::isTopLevelClass)
                .filter(type -> !type.getModifiers().contains(JavaModifier.SYNTHETIC))
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.ogive.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void packagesAreNamedForASubject() {
    noClasses().should().resideInAnyPackage("..util..", "..impl..", "..common..").check(CLASSES);
  }

  @Test
  void staticFieldsAreFinal() {
    fields()
        .that()
        .areStatic()
        .and()
        .doNotHaveModifier(JavaModifier.SYNTHETIC)
        .should()
        .beFinal()
        .check(CLASSES);
  }
}
