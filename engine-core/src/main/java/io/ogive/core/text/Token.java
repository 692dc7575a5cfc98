package io.ogive.core.text;

import com.google.common.base.Ascii;

/**
 * A piece of SQL text.
 *
 * @param start its offset in the text
 * @param closed false for a quote or comment that the text ends in
 */
public record Token(Kind kind, String text, int start, boolean closed) {
  /** What a token is. Keywords are words. */
  public enum Kind {
    WORD,
    QUOTED_NAME,
    /** {@code 'plain'}, {@code E'escaped'} or {@code $tag$dollar-quoted$tag$}. */
    STRING,
    NUMBER,
    /** An operator, a punctuation mark, or any character that begins nothing else. */
    SYMBOL,
    COMMENT,
    /** The empty token after the last. */
    END
  }

  public int end() {
    return start + text.length();
  }

  /** The text in upper case, to be compared with a keyword or a symbol. */
  public String key() {
    return Ascii.toUpperCase(text);
  }

  public boolean isName() {
    return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
  }

  /** The name without its quotes. */
  public String name() {
    return kind == Kind.QUOTED_NAME
        ? text.substring(1, text.length() - (closed ? 1 : 0)).replace("\"\"", "\"")
        : text;
  }
}
