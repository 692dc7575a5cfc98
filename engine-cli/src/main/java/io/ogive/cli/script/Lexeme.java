package io.ogive.cli.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A piece of SQL, as far as an editor needs to tell them apart. Unlike the parser's tokens, these
 * are found in any text: a quote or comment that is still open runs to the end.
 */
public record Lexeme(Kind kind, String text, int start) {
  /** In the order of the pattern's groups. */
  public enum Kind {
    COMMENT,
    STRING,
    QUOTED_NAME,
    NUMBER,
    WORD,
    SYMBOL
  }

  /** Possessive throughout, so that a long string takes no stack. */
  private static final Pattern ANY =
      Pattern.compile(
          """
          (--[^\\n]*+ | /\\*.*?(?:\\*/|\\z))
          | ([eE]'(?:[^'\\\\]++|\\\\.?|'')*+'? | '(?:[^']++|'')*+'?)
          | ("(?:[^"]++|"")*+"?)
          | ((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)
          | ([\\w[^\\p{ASCII}]][\\w$[^\\p{ASCII}]]*+)
          | (\\S)
          """,
          Pattern.COMMENTS | Pattern.DOTALL);

  public static List<Lexeme> split(String sql) {
    List<Lexeme> lexemes = new ArrayList<>();
    Kind[] kinds = Kind.values();
    for (Matcher found = ANY.matcher(sql); found.find(); ) {
      int group = 1;
      while (found.start(group) < 0) {
        group++;
      }
      lexemes.add(new Lexeme(kinds[group - 1], found.group(), found.start()));
    }
    return lexemes;
  }

  /** The same without comments. */
  public static List<Lexeme> code(String sql) {
    return split(sql).stream().filter(lexeme -> lexeme.kind != Kind.COMMENT).toList();
  }

  public int end() {
    return start + text.length();
  }

  /** The text in upper case, to be compared with a keyword or a symbol. */
  public String key() {
    return text.toUpperCase(Locale.ROOT);
  }

  public boolean isName() {
    return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
  }

  /** The name without its quotes. */
  public String name() {
    return kind == Kind.QUOTED_NAME ? text.replaceAll("^\"|\"$", "").replace("\"\"", "\"") : text;
  }
}
