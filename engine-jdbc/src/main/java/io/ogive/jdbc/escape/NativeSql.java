package io.ogive.jdbc.escape;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.error.SqlPosition;
import io.ogive.core.text.StatementSplitter;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A user's SQL with its escapes translated. It knows where each character came from, so that a
 * failure points into the user's text, and a {@code ?} that has moved still gets its own value.
 */
public final class NativeSql {
  private static final int[] NONE = {};

  private final String written;
  private final String text;

  /** For each character of the text, its offset in what was written. Empty if they are equal. */
  private final int[] origins;

  /** For each {@code ?} of the text, its index among those written. */
  private final int[] parameters;

  private final int writtenParameters;
  private final boolean returnsValue;

  NativeSql(String written, String text, int[] origins, boolean returnsValue) {
    this.written = written;
    this.text = text;
    this.origins = origins;
    this.returnsValue = returnsValue;
    int[] marks = isTranslated() ? marks(written) : NONE;
    this.writtenParameters = marks.length;
    this.parameters =
        marks.length == 0
            ? NONE
            : Arrays.stream(marks(text))
                .map(offset -> Arrays.binarySearch(marks, origins[offset]))
                .toArray();
  }

  /** The text as it is, with no escape processing. */
  public static NativeSql verbatim(String sql) {
    return new NativeSql(sql, sql, NONE, false);
  }

  /**
   * The text to run. The escapes of dates and times stay, since the dialect has them, and {@code
   * DATE '...'} would give its column another name.
   */
  public static NativeSql of(String sql) {
    return sql.indexOf('{') < 0 ? verbatim(sql) : new EscapeTranslator(sql, false).translate();
  }

  /** The text with no escape left, for {@link java.sql.Connection#nativeSQL}. */
  public static String spell(String sql) {
    return new EscapeTranslator(sql, true).translate().text();
  }

  private static int[] marks(String sql) {
    String outline = StatementSplitter.outline(sql);
    return IntStream.range(0, outline.length()).filter(at -> outline.charAt(at) == '?').toArray();
  }

  public String text() {
    return text;
  }

  public boolean isTranslated() {
    return origins.length > 0;
  }

  /** Whether it is <code>{? = call ...}</code>, whose first parameter is the query's value. */
  public boolean returnsValue() {
    return returnsValue;
  }

  /** This text, for a statement that has no OUT parameter. */
  public NativeSql withoutValue() {
    if (returnsValue) {
      throw new OgiveException(ErrorCode.SYNTAX_ERROR, "{? = call ...} needs prepareCall");
    }
    return this;
  }

  /** How many {@code ?} were written, if {@link #isTranslated}. */
  public int writtenParameters() {
    return writtenParameters;
  }

  /** How many {@code ?} the text has, if {@link #isTranslated}. */
  public int nativeParameters() {
    return parameters.length;
  }

  /** Which of the written parameters one of the text's is. Both count from 0. */
  public int writtenIndex(int index) {
    return isTranslated() ? parameters[index] : index;
  }

  /** Does some work on the text, and moves the position of a failure into what was written. */
  public <T> T locating(Supplier<T> work) {
    try {
      return work.get();
    } catch (OgiveException failure) {
      if (!isTranslated() || failure.position().isEmpty()) {
        throw failure;
      }
      int offset = Math.min(offset(failure.position().get()), origins.length - 1);
      throw failure.at(position(written, origins[offset]));
    }
  }

  private int offset(SqlPosition place) {
    int lineStart = 0;
    for (int line = 1; line < place.line(); line++) {
      lineStart = Math.max(lineStart, text.indexOf('\n', lineStart) + 1);
    }
    return Math.max(0, lineStart + place.column() - 1);
  }

  static SqlPosition position(String sql, int offset) {
    int line = 1 + (int) sql.chars().limit(offset).filter(character -> character == '\n').count();
    return new SqlPosition(line, offset - sql.lastIndexOf('\n', offset - 1));
  }
}
