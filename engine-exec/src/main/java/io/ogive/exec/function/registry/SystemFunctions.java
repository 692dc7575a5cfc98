package io.ogive.exec.function.registry;

import io.ogive.core.catalog.InformationSchema;
import io.ogive.core.catalog.Version;
import io.ogive.core.expression.Signature.Risk;
import io.ogive.core.type.Type;
import io.ogive.exec.function.BoxedKernel;
import io.ogive.exec.function.ScalarFunction;
import io.ogive.exec.function.TypeRule;
import java.util.List;

/** The functions by which tools find out where they are. */
final class SystemFunctions {
  private SystemFunctions() {}

  static List<ScalarFunction> entries() {
    return List.of(
        constant("current_database", "The name of the database in SQL.", InformationSchema.CATALOG),
        constant("current_schema", "The schema of unqualified names.", InformationSchema.PUBLIC),
        constant("version", "The product and its release.", "Ogive " + Version.TEXT));
  }

  private static ScalarFunction constant(String name, String description, String value) {
    return ScalarFunction.of(
            name,
            name + "()",
            description,
            TypeRule.returning(Type.VARCHAR),
            call -> new BoxedKernel(Type.VARCHAR, none -> value))
        .risking(Risk.NONE);
  }
}
