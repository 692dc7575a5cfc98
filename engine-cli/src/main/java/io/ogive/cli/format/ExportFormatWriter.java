package io.ogive.cli.format;

import io.ogive.core.text.RowFormatter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints a result in one of the formats that COPY TO writes. */
record ExportFormatWriter(RowFormatter text, Writer out) implements RowWriter {
  @Override
  public void start() throws IOException {
    out.write(text.start());
  }

  @Override
  public void write(List<@Nullable String> cells) throws IOException {
    out.write(text.row(cells));
  }

  @Override
  public void finish() throws IOException {
    out.write(text.end());
  }
}
