package io.ogive.jdbc.escape;

import io.ogive.core.command.ParameterUse;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.error.SqlPosition;
import io.ogive.core.expression.Literal;
import io.ogive.core.text.Lexer;
import io.ogive.core.text.Token;
import io.ogive.core.type.Type;
import io.ogive.core.type.Types;
import io.ogive.session.PreparedPlan;
import io.ogive.session.parameter.ClientSql;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A user's SQL with its escapes translated. It knows where each character came from, so that a
 * failure points into the user's text, and a {@code ?} that has moved still gets its own value.
 */
public final class NativeSql implements ClientSql {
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
    return Lexer.code(sql).stream()
        .filter(token -> token.text().equals("?"))
        .mapToInt(Token::start)
        .toArray();
  }

  @Override
  public String text() {
    return text;
  }

  private boolean isTranslated() {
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

  /** How many {@code ?} were written, given how many the text has. */
  public int writtenParameters(int inText) {
    return isTranslated() ? writtenParameters : inText;
  }

  /** The values of the text's parameters, from those of the written ones. */
  public @Nullable Literal[] inTextOrder(@Nullable Literal[] values) {
    if (!isTranslated()) {
      return values;
    }
    @Nullable Literal[] ordered = new Literal[parameters.length];
    Arrays.setAll(ordered, index -> values[parameters[index]]);
    return ordered;
  }

  /** The type of each {@code ?} that was written, by a plan of the text. */
  public List<Type> writtenTypes(PreparedPlan plan) {
    List<Type> types = plan.parameterTypes();
    Type[] written = new Type[writtenParameters(types.size())];
    Arrays.fill(written, Type.NULL);
    if (returnsValue && !plan.columns().isEmpty()) {
      written[0] = plan.columns().get(0).type();
    }
    for (int index = 0; index < types.size(); index++) {
      written[writtenIndex(index)] =
          plan.planned().uses().get(index) == ParameterUse.DIGITS
              ? Types.PLAIN_DECIMAL
              : types.get(index);
    }
    return List.of(written);
  }

  @Override
  public int writtenIndex(int index) {
    return isTranslated() ? parameters[index] : index;
  }

  @Override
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
