package io.ogive.cli;

/** How a script or one of its steps ended. */
enum ScriptOutcome {
  /** It succeeded, and what follows it may run. */
  DONE(0),
  QUIT(0),
  FAILED(1),

  /** Nobody reads the results any more. The status is that of a program that SIGPIPE has ended. */
  PIPE_CLOSED(141);

  private final int status;

  ScriptOutcome(int status) {
    this.status = status;
  }

  int status() {
    return status;
  }
}
