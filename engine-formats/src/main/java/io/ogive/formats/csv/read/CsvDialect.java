package io.ogive.formats.csv.read;

/**
 * How a file's text divides into records and fields. Its three special characters are ASCII.
 *
 * @param quote {@link #NONE} if no field is quoted
 * @param escape what precedes a quote within quotes; usually another quote
 * @param nullText the unquoted spelling of NULL
 * @param quotesNulls whether that spelling is NULL within quotes too
 * @param keepsEmptyRows whether a row of nothing but delimiters is a record, or a blank line if
 *     there is one column
 * @param trims whether the spaces around a field, outside any quotes, are padding
 * @param skip the lines above the table
 * @param trailingDelimiter whether the last field of every row is followed by a delimiter too
 */
public record CsvDialect(
    byte delimiter,
    int quote,
    int escape,
    String nullText,
    boolean quotesNulls,
    boolean keepsEmptyRows,
    boolean trims,
    long skip,
    boolean trailingDelimiter) {
  /** Equal to no byte. */
  public static final int NONE = 256;

  public CsvDialect withDelimiter(byte other) {
    return new CsvDialect(
        other,
        quote,
        escape,
        nullText,
        quotesNulls,
        keepsEmptyRows,
        trims,
        skip,
        trailingDelimiter);
  }

  public CsvDialect trimming() {
    return new CsvDialect(
        delimiter,
        quote,
        escape,
        nullText,
        quotesNulls,
        keepsEmptyRows,
        true,
        skip,
        trailingDelimiter);
  }

  public CsvDialect skipping(long lines) {
    return new CsvDialect(
        delimiter,
        quote,
        escape,
        nullText,
        quotesNulls,
        keepsEmptyRows,
        trims,
        lines,
        trailingDelimiter);
  }

  public CsvDialect withGaps(boolean quoted, boolean rows) {
    return new CsvDialect(
        delimiter, quote, escape, nullText, quoted, rows, trims, skip, trailingDelimiter);
  }

  public CsvDialect withTrailingDelimiter(boolean present) {
    return new CsvDialect(
        delimiter, quote, escape, nullText, quotesNulls, keepsEmptyRows, trims, skip, present);
  }

  /** Whether spaces pad the fields; they cannot if they also part them. */
  boolean isPadded() {
    return trims && delimiter != ' ';
  }

  /** Whether a quote starts a field. Any other, as in 5'10", is an ordinary character. */
  boolean opensField(byte[] bytes, int position) {
    int at = position;
    while (isPadded() && at > 0 && bytes[at - 1] == ' ') {
      at--;
    }
    return at == 0 || bytes[at - 1] == delimiter || ByteSearch.isLineEnd(bytes[at - 1]);
  }

  /** The quote that ends the field opened at a position, or -1 if none does before {@code end}. */
  int closingQuote(byte[] bytes, int opening, int end) {
    int at = opening + 1;
    while (true) {
      at = ByteSearch.find(bytes, at, end, (byte) quote, (byte) escape);
      if (at == end) {
        return -1;
      }
      if (isEscape(bytes, at, end)) {
        at += 2;
      } else if (bytes[at] == quote) {
        return at;
      } else {
        at++;
      }
    }
  }

  /** Whether the byte, which is within quotes, makes the next one an ordinary character. */
  boolean isEscape(byte[] bytes, int at, int end) {
    return bytes[at] == escape
        && at + 1 < end
        && (bytes[at + 1] == quote || bytes[at + 1] == escape);
  }
}
