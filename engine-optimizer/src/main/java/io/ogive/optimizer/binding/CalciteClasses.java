package io.ogive.optimizer.binding;

import io.ogive.optimizer.naming.NameValidator;
import java.lang.invoke.MethodHandles;
import java.util.List;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/**
 * Initialises Calcite, which is most of the cost of a JVM's first plan. Calcite's static
 * initialisers refer to each other, so two threads that entered them at different ends could
 * deadlock. Every planner therefore comes through this class's initialiser, which the JVM lets one
 * thread run while the others wait.
 */
public final class CalciteClasses {
  static {
    CalciteLogging.start();
    for (Class<?> slow :
        List.of(
            SqlStdOperatorTable.class,
            NameValidator.class,
            QueryConverter.class,
            EstimatedMetadata.class,
            DefaultRelMetadataProvider.class)) {
      try {
        MethodHandles.lookup().ensureInitialized(slow);
      } catch (IllegalAccessException failure) {
        throw new LinkageError("cannot initialise " + slow, failure);
      }
    }
  }

  private CalciteClasses() {}

  /** Returns once Calcite is ready, whichever thread made it so. */
  public static void initialize() {}
}
