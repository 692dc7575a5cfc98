package io.ogive.optimizer.syntax;

import io.ogive.core.error.ErrorCode;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A statement's text, as the generated lexer reads it. JavaCC's own stream grows its buffer by a
 * constant, which takes quadratic time on a long string.
 */
final class SqlText implements CharStream {
  private final String sql;
  private final boolean stored;
  private final int[] lineStarts;
  private int tokenStart;
  private int next;

  SqlText(String sql, boolean stored) {
    this.sql = sql;
    this.stored = stored;
    IntStream.Builder starts = IntStream.builder().add(0);
    for (int at = sql.indexOf('\n'); at >= 0; at = sql.indexOf('\n', at + 1)) {
      starts.add(at + 1);
    }
    lineStarts = starts.build().toArray();
  }

  /** The text from the start of one token to the end of another. */
  String between(Token first, Token last) {
    return sql.substring(offset(first), offset(last) + last.image.length());
  }

  /**
   * Refuses an alias that touches a number, as in {@code 5k}, unless the catalog already has it.
   */
  void refuseTail(Token number, Token alias) {
    if (!stored
        && number.kind == GrammarConstants.NUMBER
        && alias.kind != GrammarConstants.QUOTED_IDENTIFIER
        && offset(number) + number.image.length() == offset(alias)) {
      throw Tokens.error(
          ErrorCode.SYNTAX_ERROR,
          "\"" + between(number, alias) + "\" is not a number; put a space before an alias",
          number);
    }
  }

  /** Whether the word stands anywhere before a dot. */
  boolean qualifiesWith(String word) {
    GrammarTokenManager lexer = new GrammarTokenManager(new SqlText(sql, stored));
    for (Token token = lexer.getNextToken();
        token.kind != GrammarConstants.EOF;
        token = token.next) {
      if (Tokens.after(token, lexer).kind == GrammarConstants.DOT
          && Tokens.isWord(token.kind)
          && Tokens.key(token).equals(word)) {
        return true;
      }
    }
    return false;
  }

  private int offset(Token token) {
    return offset(token.beginLine, token.beginColumn);
  }

  int offset(int line, int column) {
    return lineStarts[line - 1] + column - 1;
  }

  private int line(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  private int column(int offset) {
    return offset - lineStarts[line(offset) - 1] + 1;
  }

  @Override
  public char BeginToken() throws IOException {
    tokenStart = next;
    return readChar();
  }

  @Override
  public char readChar() throws IOException {
    if (next == sql.length()) {
      throw new EOFException();
    }
    return sql.charAt(next++);
  }

  @Override
  public void backup(int amount) {
    next -= amount;
  }

  @Override
  public String GetImage() {
    return sql.substring(tokenStart, next);
  }

  @Override
  public char[] GetSuffix(int length) {
    return sql.substring(next - length, next).toCharArray();
  }

  @Override
  public int getBeginLine() {
    return line(tokenStart);
  }

  @Override
  public int getBeginColumn() {
    return column(tokenStart);
  }

  // Errors point at where a token begins, so its end is not worth finding.

  @Override
  public int getEndLine() {
    return 0;
  }

  @Override
  public int getEndColumn() {
    return 0;
  }

  @Override
  @SuppressWarnings("deprecation") // The interface demands it; the lexer does not call it.
  public int getLine() {
    return getEndLine();
  }

  @Override
  @SuppressWarnings("deprecation") // Likewise.
  public int getColumn() {
    return getEndColumn();
  }

  @Override
  public int getTabSize() {
    return 1;
  }

  @Override
  public void setTabSize(int size) {}

  @Override
  public boolean getTrackLineColumn() {
    return true;
  }

  @Override
  public void setTrackLineColumn(boolean track) {}

  @Override
  public void Done() {}
}
