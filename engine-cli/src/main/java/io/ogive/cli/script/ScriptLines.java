package io.ogive.cli.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a script. Each is returned as soon as it has arrived, so a pipe can hold a dialogue.
 */
public final class ScriptLines {
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  /** A byte-order mark of UTF-16 begins with this byte or the next, which UTF-8 never has. */
  private static final int FIRST_OF_UTF_16 = 0xFE;

  private final Reader text;
  private final boolean saved;
  private boolean first = true;
  private boolean returnsEndLines;

  private ScriptLines(Reader text, boolean saved) {
    this.text = text;
    this.saved = saved;
  }

  /** Text that is taken character for character. */
  public static ScriptLines of(String text) {
    return new ScriptLines(new StringReader(text), false);
  }

  /**
   * UTF-8, or UTF-16 with a byte-order mark. If the first line ends in CR LF then every such end is
   * read as LF, also inside a string, so that a script does the same wherever it was saved.
   */
  public static ScriptLines of(InputStream stream) throws IOException {
    InputStream bytes = new BufferedInputStream(stream);
    bytes.mark(1);
    Charset encoding = bytes.read() >= FIRST_OF_UTF_16 ? StandardCharsets.UTF_16 : UTF_8;
    bytes.reset();
    return new ScriptLines(
        new BufferedReader(new InputStreamReader(bytes, encoding.newDecoder())), true);
  }

  /** The next line without its end, or null after the last. */
  public @Nullable String next() throws IOException {
    int character = text.read();
    if (first && character == BYTE_ORDER_MARK) {
      character = text.read();
    }
    if (character < 0) {
      return null;
    }
    StringBuilder line = new StringBuilder();
    for (; character >= 0 && character != '\n'; character = text.read()) {
      line.append((char) character);
    }
    boolean endsInReturn = !line.isEmpty() && line.charAt(line.length() - 1) == '\r';
    returnsEndLines |= first && saved && endsInReturn;
    first = false;
    return line.substring(0, line.length() - (returnsEndLines && endsInReturn ? 1 : 0));
  }
}
