package io.ogive.cli.terminal;

import io.ogive.core.text.StatementSplitter;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.impl.DefaultParser;

/** Makes Enter start a new line until the last statement has its semicolon. */
final class StatementParser implements Parser {
  private final Parser words = new DefaultParser().escapeChars(new char[0]);

  @Override
  public ParsedLine parse(String text, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE) {
      StatementSplitter splitter = new StatementSplitter();
      splitter.feed(text + "\n");
      if (splitter.isPending()) {
        throw new EOFError(-1, -1, "the statement has not ended");
      }
    }
    return words.parse(text, cursor, context);
  }

  @Override
  public boolean isEscapeChar(char character) {
    return false;
  }
}
