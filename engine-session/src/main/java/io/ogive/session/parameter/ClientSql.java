package io.ogive.session.parameter;

import java.util.function.Supplier;

/** SQL that a client may have rewritten. Errors speak of the text that the user wrote. */
public interface ClientSql {
  /** The text to plan. */
  String text();

  /** Which of the written parameters one of the text's is. Both count from 0. */
  int writtenIndex(int index);

  /** Does some work on the text, and moves the position of a failure into what was written. */
  <T> T locating(Supplier<T> work);
}
