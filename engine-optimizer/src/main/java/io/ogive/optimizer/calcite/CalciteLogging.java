package io.ogive.optimizer.calcite;

import org.slf4j.LoggerFactory;

/**
 * Calcite logs through SLF4J, which prints a warning if the application has no logger. A library
 * must not choose a logger for it, so that warning is switched off instead, while SLF4J starts.
 */
public final class CalciteLogging {
  private static final String VERBOSITY = "slf4j.internal.verbosity";

  private CalciteLogging() {}

  /**
   * Does nothing if the application has a logger, even an outdated one, or has set the verbosity.
   */
  public static synchronized void start() {
    if (System.getProperty(VERBOSITY) != null
        || hasResource(LoggerFactory.class, "META-INF/services/org.slf4j.spi.SLF4JServiceProvider")
        || hasResource(LoggerFactory.class, "org/slf4j/impl/StaticLoggerBinder.class")) {
      return;
    }
    System.setProperty(VERBOSITY, "ERROR");
    try {
      LoggerFactory.getILoggerFactory();
    } finally {
      System.clearProperty(VERBOSITY);
    }
  }

  static boolean hasResource(Class<?> user, String name) {
    ClassLoader loader = user.getClassLoader();
    return loader != null && loader.getResource(name) != null;
  }
}
