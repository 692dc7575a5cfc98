package io.ogive.cli.editor;

import io.ogive.cli.script.DotCommand;
import io.ogive.cli.script.ScriptSplitter;
import io.ogive.cli.text.DisplayText;
import io.ogive.core.text.Lexer;
import io.ogive.core.text.Token;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colours what is being typed, with the terminal's own palette. */
final class SqlHighlighter implements Highlighter {
  private static final AttributedStyle KEYWORD =
      AttributedStyle.BOLD.foreground(AttributedStyle.BLUE);
  private static final AttributedStyle FUNCTION =
      AttributedStyle.DEFAULT.foreground(AttributedStyle.CYAN);
  private static final AttributedStyle STRING =
      AttributedStyle.DEFAULT.foreground(AttributedStyle.GREEN);
  private static final AttributedStyle NUMBER =
      AttributedStyle.DEFAULT.foreground(AttributedStyle.MAGENTA);

  private final CompletionWords words;
  private final boolean colour;

  SqlHighlighter(CompletionWords words, boolean colour) {
    this.words = words;
    this.colour = colour;
  }

  @Override
  public AttributedString highlight(LineReader reader, String buffer) {
    return highlight(buffer);
  }

  AttributedString highlight(String buffer) {
    AttributedStringBuilder shown = new AttributedStringBuilder();
    if (colour && ScriptSplitter.isCommand(buffer)) {
      String word = buffer.replaceFirst("(?s)(\\s*\\S+).*", "$1");
      append(
          shown,
          word,
          DotCommand.named(word.strip()).isPresent() ? KEYWORD : AttributedStyle.DEFAULT);
    } else if (colour) {
      for (Token token : Lexer.tokens(buffer)) {
        append(shown, buffer.substring(shown.length(), token.start()), AttributedStyle.DEFAULT);
        append(shown, token.text(), style(token, buffer));
      }
    }
    append(shown, buffer.substring(shown.length()), AttributedStyle.DEFAULT);
    return shown.toAttributedString();
  }

  private AttributedStyle style(Token token, String buffer) {
    return switch (token.kind()) {
      case COMMENT -> AttributedStyle.DEFAULT.faint();
      case STRING -> STRING;
      case NUMBER -> NUMBER;
      case QUOTED_NAME, SYMBOL, END -> AttributedStyle.DEFAULT;
      case WORD -> {
        if (token.start() > 0 && buffer.charAt(token.start() - 1) == '.') {
          yield AttributedStyle.DEFAULT;
        }
        if (words.isKeyword(token)) {
          yield KEYWORD;
        }
        yield buffer.startsWith("(", token.end()) ? FUNCTION : AttributedStyle.DEFAULT;
      }
    };
  }

  /**
   * Pasted text is not to be trusted either. Each char stays one, so the cursor keeps its place.
   */
  private static void append(AttributedStringBuilder shown, String text, AttributedStyle style) {
    shown.style(style);
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      boolean active = DisplayText.isActive(character) && character != '\n' && character != '\t';
      shown.append(active ? '�' : character);
    }
  }
}
