package io.ogive.cli;

import io.ogive.core.error.Cancellation;
import io.ogive.core.error.OgiveException;

/** Carries Ctrl-C to the statement that is running. Between statements it does nothing. */
final class Interrupt {
  private volatile Cancellation latest = new Cancellation();

  Cancellation forNextStatement() {
    Cancellation next = new Cancellation();
    latest = next;
    return next;
  }

  void raise() {
    latest.cancel(OgiveException.cancelled("the statement was cancelled"));
  }
}
