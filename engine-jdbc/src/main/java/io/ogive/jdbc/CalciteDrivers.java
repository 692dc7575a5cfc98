package io.ogive.jdbc;

import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Objects;

/**
 * Calcite's jars declare two JDBC drivers, which {@link DriverManager} loads. Both need protobuf
 * and HttpCore, which Ogive leaves out, and without either throw NoClassDefFoundError. An
 * application that uses the drivers has both libraries, and keeps them.
 */
final class CalciteDrivers {
  private CalciteDrivers() {}

  /**
   * Deregisters the drivers that cannot work. It acts only when DriverManager is the caller: from
   * anywhere else, listing the drivers could deadlock with another thread that is loading them.
   */
  static void deregisterUnusable() {
    // Listing the drivers loads the rest of them, and so comes here a second time.
    if (frames(DriverManager.class) == 0
        || frames(CalciteDrivers.class) > 2
        || (has("com/google/protobuf/Message") && has("org/apache/hc/core5/util/Timeout"))) {
      return;
    }
    for (Driver driver : Collections.list(DriverManager.getDrivers())) {
      Class<?> type = driver.getClass();
      if (Objects.equals(type.getClassLoader(), CalciteDrivers.class.getClassLoader())
          && (type.getName().equals("org.apache.calcite.jdbc.Driver")
              || type.getName().equals("org.apache.calcite.avatica.remote.Driver"))) {
        try {
          DriverManager.deregisterDriver(driver);
        } catch (SQLException | SecurityException refused) {
          // Ogive's own driver must load all the same.
          return;
        }
      }
    }
  }

  private static boolean has(String type) {
    ClassLoader loader = CalciteDrivers.class.getClassLoader();
    return loader != null && loader.getResource(type + ".class") != null;
  }

  /** How many of this thread's calls in progress are in the class, this one among them. */
  private static int frames(Class<?> type) {
    int count = 0;
    for (StackTraceElement frame : Thread.currentThread().getStackTrace()) {
      count += frame.getClassName().equals(type.getName()) ? 1 : 0;
    }
    return count;
  }
}
