package io.ogive.formats.csv.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.vector.Batch;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fields of one chunk after another, a batch of records at a time. Field {@code column}
 * of row {@code row} has the number {@code row * width() + column}. Escapes are removed in place.
 */
public final class CsvTokenizer {
  /** Keeps the positions of a batch's fields in the L2 cache, however many columns there are. */
  private static final int MOST_FIELDS = 1 << 16;

  private final CsvDialect dialect;
  private final int columns;
  private final int width;
  private final byte[] nullText;
  private int[] starts = {};
  private int[] ends = {};
  private byte[] bytes = {};
  private int length;
  private long offset;
  private int position;
  private Charset encoding = UTF_8;
  private boolean wellFormed;
  private boolean skippedEmptyRows;
  private boolean keptBlankLines;

  public CsvTokenizer(CsvDialect dialect, int columns) {
    this.dialect = dialect;
    this.columns = columns;
    this.width = dialect.trailingDelimiter() ? columns + 1 : columns;
    this.nullText = dialect.nullText().getBytes(UTF_8);
  }

  /** Turns to the first record of a chunk. */
  void load(CsvChunk chunk) {
    bytes = chunk.bytes();
    length = chunk.length();
    offset = chunk.offset();
    position = 0;
    encoding = chunk.encoding();
    int ascii =
        encoding.equals(StandardCharsets.US_ASCII)
            ? length
            : ByteSearch.findNonAscii(bytes, 0, length);
    wellFormed = Utf8.isWellFormed(bytes, ascii, length - ascii);
    int rows = Math.max(1, Math.min(Math.min(Batch.MAX_ROWS, MOST_FIELDS / width), length / width));
    if (starts.length < rows * width) {
      starts = new int[rows * width];
      ends = new int[rows * width];
    }
  }

  /** Reads the next record as row 0, whatever its length, and says whether the chunk had one. */
  boolean skipRecord() {
    boolean found = skipBlankLines();
    if (found) {
      readRecord(0);
    }
    return found;
  }

  /**
   * Reads a batch of records, which must have all the columns, and returns how many; 0 at the end.
   */
  int nextBatch() {
    int rows = 0;
    boolean blankIsNull = width == 1 && dialect.keepsEmptyRows();
    for (int first = 0;
        first < starts.length && (blankIsNull ? position < length : skipBlankLines());
        first += width) {
      int start = position;
      int fields = readRecord(first);
      if (fields != width || (width > columns && ends[first + columns] > starts[first + columns])) {
        throw ragged(start, fields);
      }
      keptBlankLines |=
          blankIsNull && ByteSearch.isLineEnd(bytes[ByteSearch.skipSpaces(bytes, start, length)]);
      rows++;
    }
    checkEncoding(rows * width);
    return rows;
  }

  /** The first fields of the next record, up to the number of columns, or null at the end. */
  @Nullable CsvRow nextRow() {
    int before = position;
    if (!skipBlankLines()) {
      return null;
    }
    int start = position;
    int fields = Math.min(readRecord(0), width);
    checkEncoding(fields);
    List<String> texts = new ArrayList<>(fields);
    BitSet quoted = new BitSet();
    for (int field = 0; field < fields; field++) {
      texts.add(text(field));
      quoted.set(field, isQuoted(field));
    }
    return new CsvRow(texts, quoted, offset + start, start > before);
  }

  public String text(int field) {
    return new String(bytes, starts[field], ends[field] - starts[field], UTF_8);
  }

  /** Where the field starts in the file's text. */
  public long offset(int field) {
    return offset + starts[field];
  }

  /** Whether any row of nothing but delimiters has been passed over. */
  boolean skippedEmptyRows() {
    return skippedEmptyRows;
  }

  /** Whether a blank line has been read as the NULL of a table's only column. */
  boolean keptBlankLines() {
    return keptBlankLines;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int width() {
    return width;
  }

  public int start(int field) {
    return starts[field];
  }

  public int end(int field) {
    return ends[field];
  }

  public boolean isQuoted(int field) {
    return starts[field] > 0 && bytes[starts[field] - 1] == dialect.quote();
  }

  /** Whether a field that is not empty can be NULL. */
  boolean hasNullText() {
    return nullText.length > 0;
  }

  public boolean isNull(int field) {
    return ends[field] - starts[field] == nullText.length
        && (dialect.quotesNulls() || !isQuoted(field))
        && Arrays.equals(bytes, starts[field], ends[field], nullText, 0, nullText.length);
  }

  /** How many bytes of the file lie before the next record. */
  public long bytesRead() {
    return offset + position;
  }

  CsvFault fault(int field, ErrorCode code, String problem) {
    return new CsvFault(code, problem, offset(field), field % width);
  }

  /**
   * Passes over lines of nothing but white space and delimiters, and says whether a record follows.
   */
  private boolean skipBlankLines() {
    while (position < length) {
      int at = position;
      boolean delimited = false;
      for (; bytes[at] == dialect.delimiter() || bytes[at] == ' ' || bytes[at] == '\t'; at++) {
        delimited |= bytes[at] == dialect.delimiter();
      }
      if (!ByteSearch.isLineEnd(bytes[at]) || (delimited && dialect.keepsEmptyRows())) {
        return true;
      }
      skippedEmptyRows |= delimited;
      position = at + 1;
    }
    return false;
  }

  /** Notes up to {@link #width} fields from number {@code first} on, and counts them all. */
  private int readRecord(int first) {
    byte[] text = bytes;
    byte delimiter = dialect.delimiter();
    int quote = dialect.quote();
    boolean padded = dialect.isPadded();
    int at = position;
    int fields = 0;
    byte terminator;
    do {
      int start = padded ? ByteSearch.skipSpaces(text, at, length) : at;
      int end;
      if (text[start] == quote) {
        int closing = dialect.closingQuote(text, start, length);
        at = afterQuotes(start, closing, fields);
        start++;
        end = unescape(start, closing);
      } else {
        at = ByteSearch.findFieldEnd(text, start, delimiter);
        end = padded ? ByteSearch.dropSpaces(text, start, at) : at;
      }
      if (fields < width) {
        starts[first + fields] = start;
        ends[first + fields] = end;
      }
      fields++;
      terminator = text[at++];
    } while (terminator == delimiter);
    position = terminator == '\r' && at < length && text[at] == '\n' ? at + 1 : at;
    return fields;
  }

  /** The position of the delimiter or line end that follows a quoted field. */
  private int afterQuotes(int opening, int closing, int column) {
    if (closing < 0) {
      throw new CsvFault(
          ErrorCode.BAD_FILE_FORMAT, "a quote is never closed", offset + opening, column);
    }
    int after =
        dialect.isPadded() ? ByteSearch.skipSpaces(bytes, closing + 1, length) : closing + 1;
    if (bytes[after] != dialect.delimiter() && !ByteSearch.isLineEnd(bytes[after])) {
      throw new CsvFault(
          ErrorCode.BAD_FILE_FORMAT,
          "a quoted value goes on after its closing quote: a quote is missing, or the options quote and escape are needed",
          offset + opening,
          column);
    }
    return after;
  }

  /** Returns the field's new end. */
  private int unescape(int start, int end) {
    byte escape = (byte) dialect.escape();
    int written = ByteSearch.find(bytes, start, end, escape, escape);
    int at = written;
    while (at < end) {
      at += dialect.isEscape(bytes, at, end) ? 1 : 0;
      bytes[written++] = bytes[at++];
    }
    return written;
  }

  private CsvFault ragged(int start, int fields) {
    String problem =
        width > columns
            ? "the row does not have %s fields and a final delimiter, as the first has"
                .formatted(columns)
            : "the row has %s %s instead of %s"
                .formatted(fields, fields == 1 ? "field" : "fields", columns);
    String advice =
        columns == 1
            ? ": the option skip passes over a title, and delimiter names another delimiter"
            : "";
    return new CsvFault(
        ErrorCode.BAD_FILE_FORMAT, problem + advice, offset + start, Math.min(fields, columns));
  }

  private void checkEncoding(int fields) {
    for (int field = 0; !wellFormed && field < fields; field++) {
      if (!Utf8.isWellFormed(bytes, starts[field], ends[field] - starts[field])) {
        throw fault(
            field,
            ErrorCode.INVALID_ENCODING,
            "the text is not valid "
                + encoding
                + ": the file has another encoding, which the option encoding names, or mixes two");
      }
    }
  }
}
