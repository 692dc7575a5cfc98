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
 * that end at line ends.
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

  private final Lexer lexer = new Lexer("");
  private final StringBuilder statement = new StringBuilder();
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

  /** Takes more of the script, and returns the statements that it completes. */
  public List<Piece> feed(String text) {
    List<Piece> complete = new ArrayList<>();
    lexer.resume(text);
    int passed = 0;
    for (Token token = lexer.next(); token.kind() != Token.Kind.END; token = lexer.next()) {
      if (token.kind() == Token.Kind.SYMBOL && token.text().equals(";")) {
        passed = pass(text, passed, token.start());
        take().ifPresent(complete::add);
      } else if (start == null && token.kind() != Token.Kind.COMMENT) {
        passed = pass(text, passed, token.start());
        start = new SqlPosition(line, column);
      }
    }
    pass(text, passed, text.length());
    return complete;
  }

  /** Whether a statement or a comment has begun and not ended. */
  public boolean isPending() {
    return start != null || lexer.inComment();
  }

  /** Ends the script, and returns a last statement that had no semicolon. */
  public Optional<Piece> finish() {
    if (start == null && lexer.inComment()) {
      // An open comment may have swallowed statements, so it goes to the parser to be refused.
      start = new SqlPosition(line, column);
      statement.append("/*");
    }
    return take();
  }

  /** Moves over a stretch of the text, which belongs to the statement if one has begun. */
  private int pass(String text, int from, int to) {
    if (start != null) {
      // One character past the limit is enough for the statement to be refused.
      statement.append(text, from, Math.min(to, from + Limits.SQL_LENGTH + 1 - statement.length()));
    }
    for (int at = from; at < to; at++) {
      boolean newLine = text.charAt(at) == '\n';
      line += newLine ? 1 : 0;
      column = newLine ? 1 : column + 1;
    }
    return to;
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
