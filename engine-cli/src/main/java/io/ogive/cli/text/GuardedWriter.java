package io.ogive.cli.text;

import java.io.IOException;
import java.io.Writer;

/** Passes text on as {@link DisplayText#ofLines} shows it. */
final class GuardedWriter extends Writer {
  private final Writer out;

  GuardedWriter(Writer out) {
    this.out = out;
  }

  @Override
  public void write(char[] characters, int offset, int length) throws IOException {
    out.write(DisplayText.ofLines(new String(characters, offset, length)));
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
