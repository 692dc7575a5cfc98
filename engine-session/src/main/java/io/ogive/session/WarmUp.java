package io.ogive.session;

import io.ogive.optimizer.Optimizer;

/** Loads the optimizer on a thread of its own, once in a JVM. */
final class WarmUp {
  static {
    Thread thread = new Thread(null, Optimizer::load, "ogive-warm-up", 0, false);
    thread.setDaemon(true);
    thread.start();
  }

  private WarmUp() {}

  /** The first call starts the thread, by initialising this class. */
  static void start() {}
}
