package io.ogive.optimizer.calcite;

import java.lang.invoke.MethodHandles;
import java.util.List;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.sql.SqlCollation;
import org.apache.calcite.sql.dialect.AnsiSqlDialect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.Sarg;

/**
 * Initialises those of Calcite's classes whose static initialisers refer to each other, since two
 * threads that entered them at different ends could deadlock. Every use of Calcite comes first
 * through this class's initialiser, which the JVM lets one thread run while the others wait.
 */
public final class CalciteClasses {
  static {
    CalciteLogging.start();
    for (Class<?> type :
        List.of(
            SqlStdOperatorTable.class,
            DefaultRelMetadataProvider.class,
            RelDataTypeSystem.class,
            SqlCollation.class,
            AnsiSqlDialect.class,
            Convention.class,
            RelCollations.class,
            RelFactories.class,
            Sarg.class)) {
      try {
        MethodHandles.lookup().ensureInitialized(type);
      } catch (IllegalAccessException failure) {
        throw new LinkageError("cannot initialise " + type, failure);
      }
    }
  }

  private CalciteClasses() {}

  /** Returns once Calcite is ready, whichever thread made it so. */
  public static void initialize() {}
}
