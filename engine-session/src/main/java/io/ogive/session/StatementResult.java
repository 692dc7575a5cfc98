package io.ogive.session;

import java.util.List;

/** What a statement gives. */
public sealed interface StatementResult permits ResultRows, UpdateResult {
  /**
   * What the user should know although nothing failed, such as that the title of a file was
   * skipped. None is repeated. They may quote the user's data.
   */
  List<String> notices();

  /** This result, with other notices ahead of its own. */
  StatementResult after(List<String> earlier);
}
