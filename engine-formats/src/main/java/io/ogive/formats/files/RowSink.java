package io.ogive.formats.files;

import io.ogive.core.vector.Batch;
import java.io.IOException;

/** Writes rows to a stream in some format. One that is not finished needs no closing. */
public interface RowSink {
  void write(Batch batch) throws IOException;

  /** Writes all that is still to be written. The stream stays open. */
  void finish() throws IOException;
}
