package io.ogive.core.text;

import com.google.common.base.CharMatcher;
import io.ogive.core.catalog.ColumnDefinition;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Rows as CSV. A value is quoted wherever a reader could take it for anything else. */
public final class CsvFormatter implements RowFormatter {
  /** Besides the quote and line ends: whatever a reader might guess to be the delimiter. */
  private static final String SPECIAL = "\"\r\n,;\t|";

  /** What a reader may drop from the ends of an unquoted field: space, and a byte-order mark. */
  private static final CharMatcher PADDING = CharMatcher.whitespace().or(CharMatcher.is('\uFEFF'));

  private static final CharMatcher VISIBLE = PADDING.or(CharMatcher.javaIsoControl()).negate();

  /** What starts a formula in a spreadsheet, also in the full-width forms of East Asian text. */
  private static final CharMatcher FORMULA = CharMatcher.anyOf("=+-@\uFF1D\uFF0B\uFF0D\uFF20");

  /**
   * How the rows are written.
   *
   * @param nullText the unquoted spelling of NULL
   * @param escapeFormulas whether text that a spreadsheet would compute gets an apostrophe in front
   */
  public record Style(char delimiter, boolean header, String nullText, boolean escapeFormulas) {
    public static final Style USUAL = new Style(',', true, "", false);
  }

  private final List<ColumnDefinition> columns;
  private final Style style;
  private final CharMatcher special;

  public CsvFormatter(List<ColumnDefinition> columns, Style style) {
    this.columns = columns;
    this.style = style;
    special = CharMatcher.anyOf(SPECIAL + style.delimiter()).precomputed();
  }

  @Override
  public String start() {
    StringJoiner line = new StringJoiner(String.valueOf(style.delimiter()), "", "\n");
    columns.forEach(column -> line.add(field(column.name(), false)));
    return style.header() ? line.toString() : "";
  }

  @Override
  public String row(List<@Nullable String> cells) {
    StringJoiner line = new StringJoiner(String.valueOf(style.delimiter()), "", "\n");
    for (int at = 0; at < cells.size(); at++) {
      String cell = cells.get(at);
      line.add(cell == null ? style.nullText() : field(cell, columns.get(at).type().isNumeric()));
    }
    return line.toString();
  }

  @Override
  public String end() {
    return "";
  }

  /** Whether a value that holds the character is quoted. */
  public boolean isSpecial(char character) {
    return special.matches(character);
  }

  /** One value that is not NULL. */
  public String field(String text, boolean numeric) {
    // To a spreadsheet, -Infinity is no number but the negation of a name.
    if (style.escapeFormulas() && (numeric ? text.equals("-Infinity") : isFormula(text))) {
      return quoted("'" + text);
    }
    boolean plain =
        !text.isEmpty()
            && !text.equals(style.nullText())
            && special.matchesNoneOf(text)
            && !PADDING.matches(text.charAt(0))
            && !PADDING.matches(text.charAt(text.length() - 1));
    return plain ? text : quoted(text);
  }

  private static boolean isFormula(String text) {
    int first = VISIBLE.indexIn(text);
    return first >= 0 && FORMULA.matches(text.charAt(first));
  }

  private static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }
}
