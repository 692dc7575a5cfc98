package io.ogive.cli;

import io.ogive.core.error.Cancellation;
import io.ogive.core.error.OgiveException;

/** Carries Ctrl-C to the statement that is running, or else to the next one of its script. */
final class InterruptHandler {
  private Cancellation latest = new Cancellation();
  private boolean raised;

  synchronized Cancellation forNextStatement() {
    if (raised) {
      throw reason();
    }
    latest = new Cancellation();
    return latest;
  }

  synchronized void raise() {
    raised = true;
    latest.cancel(reason());
  }

  /** Forgets a Ctrl-C that has had its effect. */
  synchronized void clear() {
    raised = false;
  }

  private static OgiveException reason() {
    return OgiveException.cancelled("the statement was cancelled");
  }
}
