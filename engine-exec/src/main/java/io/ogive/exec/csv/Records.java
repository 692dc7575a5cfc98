package io.ogive.exec.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.vector.Batch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fields of one chunk after another, a batch of records at a time. Field {@code column}
 * of row {@code row} has the number {@code row * width() + column}. Escapes are removed in place.
 */
final class Records {
  /** Keeps the positions of a batch's fields in the L2 cache, however many columns there are. */
  private static final int MOST_FIELDS = 1 << 16;

  private final Dialect dialect;
  private final int columns;
  private final int width;
  private final byte[] nullText;
  private int[] starts = {};
  private int[] ends = {};
  private byte[] bytes = {};
  private int length;
  private long offset;
  private int position;
  private boolean wellFormed;

  Records(Dialect dialect, int columns) {
    this.dialect = dialect;
    this.columns = columns;
    this.width = dialect.trailingDelimiter() ? columns + 1 : columns;
    this.nullText = dialect.nullText().getBytes(UTF_8);
  }

  /** Turns to the first record of a chunk. */
  void load(Chunk chunk) {
    bytes = chunk.bytes();
    length = chunk.length();
    offset = chunk.offset();
    position = 0;
    int ascii = ByteSearch.asciiPrefix(bytes, length);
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
    // With one column, a blank line is a NULL.
    for (int first = 0;
        first < starts.length && (width == 1 ? position < length : skipBlankLines());
        first += width) {
      int start = position;
      int fields = readRecord(first);
      if (fields != width || (width > columns && ends[first + columns] > starts[first + columns])) {
        throw ragged(start, fields);
      }
      rows++;
    }
    checkEncoding(rows * width);
    return rows;
  }

  /** The first fields of the next record, up to the number of columns, or null at the end. */
  @Nullable List<String> nextTexts() {
    if (!skipBlankLines()) {
      return null;
    }
    int fields = Math.min(readRecord(0), width);
    checkEncoding(fields);
    List<String> texts = new ArrayList<>(fields);
    for (int field = 0; field < fields; field++) {
      texts.add(new String(bytes, starts[field], ends[field] - starts[field], UTF_8));
    }
    return texts;
  }

  byte[] bytes() {
    return bytes;
  }

  int width() {
    return width;
  }

  int start(int field) {
    return starts[field];
  }

  int end(int field) {
    return ends[field];
  }

  boolean isQuoted(int field) {
    return starts[field] > 0 && bytes[starts[field] - 1] == dialect.quote();
  }

  boolean isNull(int field) {
    return ends[field] - starts[field] == nullText.length
        && !isQuoted(field)
        && Arrays.equals(bytes, starts[field], ends[field], nullText, 0, nullText.length);
  }

  /** How many bytes of the file lie before the next record. */
  long bytesRead() {
    return offset + position;
  }

  CsvFault fault(int field, ErrorCode code, String problem) {
    return new CsvFault(code, problem, offset + starts[field], field % width);
  }

  private boolean skipBlankLines() {
    while (position < length && ByteSearch.isLineEnd(bytes[position])) {
      position++;
    }
    return position < length;
  }

  /** Notes up to {@link #width} fields from number {@code first} on, and counts them all. */
  private int readRecord(int first) {
    byte[] text = bytes;
    byte delimiter = dialect.delimiter();
    int quote = dialect.quote();
    int at = position;
    int fields = 0;
    byte terminator;
    do {
      int start = at;
      int end;
      if (text[at] == quote) {
        int closing = closingQuote(at, fields);
        start++;
        end = unescape(start, closing);
        at = closing + 1;
      } else {
        end = ByteSearch.findFieldEnd(text, at, delimiter);
        at = end;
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

  private int closingQuote(int opening, int column) {
    int closing = dialect.closingQuote(bytes, opening, length);
    if (closing < 0) {
      throw new CsvFault(
          ErrorCode.BAD_FILE_FORMAT, "a quote is never closed", offset + opening, column);
    }
    if (bytes[closing + 1] != dialect.delimiter() && !ByteSearch.isLineEnd(bytes[closing + 1])) {
      throw new CsvFault(
          ErrorCode.BAD_FILE_FORMAT,
          "a quoted value goes on after its closing quote: a quote is missing, or the options quote and escape are needed",
          offset + opening,
          column);
    }
    return closing;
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
    return new CsvFault(
        ErrorCode.BAD_FILE_FORMAT, problem, offset + start, Math.min(fields, columns));
  }

  private void checkEncoding(int fields) {
    for (int field = 0; !wellFormed && field < fields; field++) {
      if (!Utf8.isWellFormed(bytes, starts[field], ends[field] - starts[field])) {
        throw fault(field, ErrorCode.INVALID_ENCODING, "the text is not valid UTF-8");
      }
    }
  }
}
