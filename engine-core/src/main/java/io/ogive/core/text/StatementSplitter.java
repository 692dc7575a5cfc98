package io.ogive.core.text;

import io.ogive.core.error.OgiveException;
import io.ogive.core.error.SqlPosition;
import io.ogive.core.setting.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a script at the semicolons that lie outside quotes and comments. Text may arrive in pieces
 * that end at line ends, and each character is looked at once.
 */
public final class StatementSplitter {
  /**
   * One statement, without its semicolon or the comments before it.
   *
   * @param start where in the script its first character is
   */
  public record Piece(String sql, SqlPosition start) {
    /** Where in the script a place in this statement is. */
    public SqlPosition locate(SqlPosition place) {
      int column = place.line() == 1 ? start.column() + place.column() - 1 : place.column();
      return new SqlPosition(start.line() + place.line() - 1, column);
    }

    /**
     * This statement's failure, located in the script: at its start, if it has no place of its own.
     */
    public OgiveException locate(OgiveException failure) {
      Optional<SqlPosition> place = failure.position().map(this::locate);
      return place.isEmpty() && start.line() == 1 ? failure : failure.at(place.orElse(start));
    }
  }

  private enum State {
    CODE,
    STRING,
    /** {@code E'...'}, in which a backslash protects the next character. */
    ESCAPE_STRING,
    IDENTIFIER,
    LINE_COMMENT,
    BLOCK_COMMENT
  }

  private final StringBuilder statement = new StringBuilder();
  private State state = State.CODE;
  private @Nullable SqlPosition start;
  private int line = 1;
  private int column = 1;

  /** All the statements of a whole script. */
  public static List<Piece> split(String script) {
    StatementSplitter splitter = new StatementSplitter();
    List<Piece> pieces = new ArrayList<>(splitter.feed(script));
    splitter.finish().ifPresent(pieces::add);
    return pieces;
  }

  /**
   * The text with each character of a comment as a space, and each of a string or a quoted name as
   * an apostrophe. What is found in it is code, and has the same offset in the text.
   */
  public static String outline(String text) {
    StatementSplitter scanner = new StatementSplitter();
    char[] outline = text.toCharArray();
    int at = 0;
    while (at < text.length()) {
      State before = scanner.state;
      int length = scanner.step(text, at);
      State within = before == State.CODE ? scanner.state : before;
      for (int end = Math.min(text.length(), at + length); at < end; at++) {
        scanner.keep(text.charAt(at));
        outline[at] =
            switch (within) {
              case CODE -> text.charAt(at);
              case LINE_COMMENT, BLOCK_COMMENT -> ' ';
              case STRING, ESCAPE_STRING, IDENTIFIER -> '\'';
            };
      }
    }
    return new String(outline);
  }

  /** Takes more of the script, and returns the statements that it completes. */
  public List<Piece> feed(String text) {
    List<Piece> complete = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      char character = text.charAt(at);
      if (state == State.CODE && character == ';') {
        take().ifPresent(complete::add);
        at++;
        column++;
        continue;
      }
      int length = step(text, at);
      for (int end = Math.min(text.length(), at + length); at < end; at++) {
        keep(text.charAt(at));
      }
    }
    return complete;
  }

  /** Whether a statement or a comment has begun and not ended. */
  public boolean isPending() {
    return start != null || state == State.BLOCK_COMMENT;
  }

  /** Ends the script, and returns a last statement that had no semicolon. */
  public Optional<Piece> finish() {
    if (start == null && state == State.BLOCK_COMMENT) {
      // An open comment may have swallowed statements, so it goes to the parser to be refused.
      start = new SqlPosition(line, column);
      statement.append("/*");
    }
    state = State.CODE;
    return take();
  }

  /** Moves to the state that follows a character, and says how many characters that took. */
  private int step(String text, int at) {
    char character = text.charAt(at);
    char next = at + 1 < text.length() ? text.charAt(at + 1) : ' ';
    return switch (state) {
      case CODE -> stepInCode(character, next);
      case STRING -> leaveIf(character == '\'', 1);
      case ESCAPE_STRING ->
          character == '\\' || (character == '\'' && next == '\'')
              ? 2
              : leaveIf(character == '\'', 1);
      case IDENTIFIER -> leaveIf(character == '"', 1);
      case LINE_COMMENT -> leaveIf(character == '\n' || character == '\r', 1);
      case BLOCK_COMMENT -> leaveIf(character == '*' && next == '/', 2);
    };
  }

  private int leaveIf(boolean ends, int length) {
    if (!ends) {
      return 1;
    }
    state = State.CODE;
    return length;
  }

  private int stepInCode(char character, char next) {
    if ((character == '-' && next == '-') || (character == '/' && next == '*')) {
      state = character == '-' ? State.LINE_COMMENT : State.BLOCK_COMMENT;
      return 2;
    }
    if (start == null && !Character.isWhitespace(character) && character != '\uFEFF') {
      start = new SqlPosition(line, column);
    }
    if ((character == 'E' || character == 'e') && next == '\'' && !endsInWord()) {
      state = State.ESCAPE_STRING;
      return 2;
    }
    if (character == '\'' || character == '"') {
      state = character == '"' ? State.IDENTIFIER : State.STRING;
    }
    return 1;
  }

  private boolean endsInWord() {
    return !statement.isEmpty()
        && Character.isJavaIdentifierPart(statement.charAt(statement.length() - 1));
  }

  private void keep(char character) {
    // One character past the limit is enough for the statement to be refused.
    if (start != null && statement.length() <= Limits.SQL_LENGTH) {
      statement.append(character);
    }
    line += character == '\n' ? 1 : 0;
    column = character == '\n' ? 1 : column + 1;
  }

  private Optional<Piece> take() {
    boolean cut = statement.length() > Limits.SQL_LENGTH;
    String sql = cut ? statement.toString() : statement.toString().stripTrailing();
    Optional<Piece> piece = Optional.ofNullable(start).map(place -> new Piece(sql, place));
    statement.setLength(0);
    start = null;
    return piece;
  }
}
