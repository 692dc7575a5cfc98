package io.ogive.session;

import io.ogive.optimizer.calcite.CalciteLogging;

/** The logging of the engine's libraries. Ogive itself logs nothing. */
public final class Logging {
  private Logging() {}

  /** Starts it without the warning that an application with no logger would get. */
  public static void startQuietly() {
    CalciteLogging.start();
  }
}
