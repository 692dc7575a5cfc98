package io.ogive.cli;

import io.ogive.jdbc.session.Rows;
import java.io.IOException;

/** Shows a result to the user. */
interface Printer {
  void print(Rows rows) throws IOException;
}
