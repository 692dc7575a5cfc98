package io.ogive.cli.editor;

import com.google.common.base.Splitter;
import io.ogive.cli.script.ScriptSplitter;
import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Makes Enter start a new line until the last statement has its semicolon. */
final class EntryParser implements Parser {
  @Override
  public ParsedLine parse(String text, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE) {
      ScriptSplitter splitter = new ScriptSplitter();
      Splitter.on('\n').split(text).forEach(splitter::feed);
      if (splitter.isPending()) {
        throw new EOFError(-1, -1, "the statement has not ended");
      }
    }
    return new Entry(
        text,
        cursor,
        context == ParseContext.COMPLETE ? CursorContext.of(text, cursor).typed() : "");
  }

  @Override
  public boolean isEscapeChar(char character) {
    return false;
  }

  /** The word is what a completion replaces. Candidates bring their own quotes. */
  private record Entry(String line, int cursor, String word) implements CompletingParsedLine {
    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    // The editor counts in code points.
    @Override
    public int rawWordCursor() {
      return word.codePointCount(0, word.length());
    }

    @Override
    public int rawWordLength() {
      return rawWordCursor();
    }

    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }
  }
}
