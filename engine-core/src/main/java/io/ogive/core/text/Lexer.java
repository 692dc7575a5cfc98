package io.ogive.core.text;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts SQL text into tokens, for the parser, the statement splitter, the JDBC escapes and the
 * shell. It accepts any text: a quote or a comment that is still open runs to the end.
 *
 * <p>A script may arrive a line at a time. A quote or comment that one line leaves open goes on as
 * the first token of the next, so each character is read once however long a string is.
 */
public final class Lexer {
  private static final String END_OF_COMMENT = "*/";

  /** The symbols of several characters, each before any that it begins with. */
  private static final ImmutableList<String> LONG_SYMBOLS =
      ImmutableList.of(
          "@>", "&&", "<@", "->>", "->", "#>>", "#>", "#-", "??|", "??&", "??", "?|", "?&", "||",
          "::", ":=", "=>", "<>", "<=", ">=", "!=", "!~*", "!~", "~*");

  private final boolean groupsDigits;
  private String text;
  private int at;
  private boolean inStatement;

  /** What would close the quote or comment that is open, or else empty. */
  private String closer = "";

  private boolean backslashEscapes;
  private int commentDepth;

  public Lexer(String text) {
    this(text, true);
  }

  /** Takes whether an underscore between two digits is part of a number, as in {@code 1_000}. */
  public Lexer(String text, boolean groupsDigits) {
    this.text = text;
    this.groupsDigits = groupsDigits;
  }

  /** All tokens of a text, with its comments. */
  public static List<Token> tokens(String text) {
    Lexer lexer = new Lexer(text);
    List<Token> tokens = new ArrayList<>();
    for (Token token = lexer.next(); token.kind() != Token.Kind.END; token = lexer.next()) {
      tokens.add(token);
    }
    return tokens;
  }

  /** The same without comments. */
  public static List<Token> code(String text) {
    List<Token> tokens = tokens(text);
    tokens.removeIf(token -> token.kind() == Token.Kind.COMMENT);
    return tokens;
  }

  /**
   * The text with each character of a comment as a space, and each of a string or a quoted name as
   * an apostrophe. What is found in it is code, and has the same offset in the text.
   */
  public static String outline(String text) {
    char[] outline = text.toCharArray();
    for (Token token : tokens(text)) {
      switch (token.kind()) {
        case COMMENT -> Arrays.fill(outline, token.start(), token.end(), ' ');
        case STRING, QUOTED_NAME -> Arrays.fill(outline, token.start(), token.end(), '\'');
        case WORD, NUMBER, SYMBOL, END -> {}
      }
    }
    return new String(outline);
  }

  /** Goes on with the next lines of a script. Offsets count from their start. */
  public void resume(String lines) {
    text = lines;
    at = 0;
  }

  /** Whether the text so far ends within a block comment. */
  public boolean inComment() {
    return closer.equals(END_OF_COMMENT);
  }

  public Token next() {
    while (closer.isEmpty() && (Character.isWhitespace(peek(0)) || peek(0) == '\uFEFF')) {
      at++;
    }
    int start = at;
    Token.Kind kind = at == text.length() ? Token.Kind.END : closer.isEmpty() ? scan() : close();
    if (kind != Token.Kind.COMMENT && kind != Token.Kind.END) {
      inStatement = kind != Token.Kind.SYMBOL || text.charAt(start) != ';';
    }
    return new Token(kind, text.substring(start, at), start, closer.isEmpty());
  }

  private Token.Kind scan() {
    char first = peek(0);
    if (first == '-' && peek(1) == '-') {
      while (at < text.length() && peek(0) != '\n' && peek(0) != '\r') {
        at++;
      }
      return Token.Kind.COMMENT;
    }
    if (first == '/' && peek(1) == '*') {
      commentDepth = 1;
      return open(2, END_OF_COMMENT);
    }
    backslashEscapes = (first == 'E' || first == 'e') && peek(1) == '\'';
    if (backslashEscapes || first == '\'') {
      return open(backslashEscapes ? 2 : 1, "'");
    }
    if (first == '"') {
      return open(1, "\"");
    }
    if (isLetter(first)) {
      while (isLetter(peek(0)) || isDigit(peek(0)) || peek(0) == '$') {
        at++;
      }
      return Token.Kind.WORD;
    }
    if (isDigit(first) || (first == '.' && isDigit(peek(1)))) {
      return number();
    }
    int tag = first == '$' ? dollarTagLength() : 0;
    return tag > 0 ? open(tag, text.substring(at, at + tag)) : symbol();
  }

  /** The length of the {@code $$} or {@code $tag$} that is next, or 0. */
  private int dollarTagLength() {
    int length = 1;
    while (isLetter(peek(length)) || (length > 1 && isDigit(peek(length)))) {
      length++;
    }
    return peek(length) == '$' ? length + 1 : 0;
  }

  private Token.Kind number() {
    skipDigits();
    if (peek(0) == '.') {
      at++;
      skipDigits();
    }
    int sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
    if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(1 + sign))) {
      at += 1 + sign;
      skipDigits();
    }
    return Token.Kind.NUMBER;
  }

  private void skipDigits() {
    while (isDigit(peek(0))
        || (groupsDigits && peek(0) == '_' && isDigit(peek(-1)) && isDigit(peek(1)))) {
      at++;
    }
  }

  private Token.Kind symbol() {
    for (String symbol : LONG_SYMBOLS) {
      // A parameter may be joined to text with no space between.
      if (text.startsWith(symbol, at) && !text.startsWith("?||", at)) {
        at += symbol.length();
        return Token.Kind.SYMBOL;
      }
    }
    at++;
    return Token.Kind.SYMBOL;
  }

  private Token.Kind open(int length, String closedBy) {
    at += length;
    closer = closedBy;
    return close();
  }

  /** Reads to the end of the open quote or comment, or else of the text. */
  private Token.Kind close() {
    boolean comment = inComment();
    Token.Kind kind =
        comment
            ? Token.Kind.COMMENT
            : closer.equals("\"") ? Token.Kind.QUOTED_NAME : Token.Kind.STRING;
    while (!closer.isEmpty() && at < text.length()) {
      at = Math.min(text.length(), at + (comment ? stepInComment() : stepInQuote()));
    }
    return kind;
  }

  private int stepInQuote() {
    if (!text.startsWith(closer, at)) {
      return backslashEscapes && peek(0) == '\\' ? 2 : 1;
    }
    int length = closer.length();
    if (length == 1 && peek(1) == peek(0)) {
      return 2;
    }
    closer = "";
    return length;
  }

  private int stepInComment() {
    if (text.startsWith(END_OF_COMMENT, at)) {
      closer = --commentDepth == 0 ? "" : closer;
      return 2;
    }
    // Comments nest. But one between statements may name files, as in "loads data/*.csv".
    if (text.startsWith("/*", at)
        && (inStatement || at == 0 || Character.isWhitespace(text.charAt(at - 1)))) {
      commentDepth++;
      return 2;
    }
    return 1;
  }

  /** The character so far ahead, or NUL past the end. */
  private char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : '\0';
  }

  private static boolean isLetter(char character) {
    return Ascii.isLowerCase(character)
        || Ascii.isUpperCase(character)
        || character == '_'
        || (character > Ascii.MAX && character != '\uFEFF');
  }

  private static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }
}
