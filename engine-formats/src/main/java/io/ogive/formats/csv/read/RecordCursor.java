package io.ogive.formats.csv.read;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One thread's way through the chunks that it takes from a shared reader. */
public final class RecordCursor {
  private static final Pattern TOTAL =
      Pattern.compile("(?i) *((grand )?totals?|sum|summe|gesamt):? *");

  private final CsvChunkReader reader;
  private final CsvTokenizer records;
  private final LongConsumer reserve;
  private @Nullable CsvChunk chunk;
  private volatile long chunkNumber;

  /** The first field of the last row that has been read, if it reads like "Total". */
  private @Nullable ExampleValue total;

  /** {@code reserve} is told the size of each larger array for chunks, before it is allocated. */
  public RecordCursor(CsvChunkReader reader, CsvTokenizer records, LongConsumer reserve) {
    this.reader = reader;
    this.records = records;
    this.reserve = reserve;
  }

  public CsvTokenizer records() {
    return records;
  }

  /** The number of the current chunk. Any thread may ask. */
  public long chunkNumber() {
    return chunkNumber;
  }

  /** Reads the next batch into {@link #records}, and returns its rows; 0 at the end of the file. */
  public int nextBatch() {
    int rows = records.nextBatch();
    while (rows == 0 && nextChunk()) {
      rows = records.nextBatch();
    }
    if (rows > 0) {
      int field = (rows - 1) * records.width();
      String label = records.text(field);
      total =
          TOTAL.matcher(label).matches()
              ? new ExampleValue(label, reader.file(), records.offset(field), 0)
              : null;
    }
    return rows;
  }

  /**
   * Reads the file's first record as row 0, apart from any batch. No other cursor may have started.
   */
  void skipFirstRecord() {
    boolean skipped = false;
    while (!skipped && nextChunk()) {
      skipped = records.skipRecord();
    }
  }

  /** The next record, however many fields it has, or null at the end of the file. */
  public @Nullable CsvRow nextRow() {
    CsvRow row = records.nextRow();
    while (row == null && nextChunk()) {
      row = records.nextRow();
    }
    return row;
  }

  /** What the user should know about the records that have been read. */
  public List<String> notices() {
    List<String> notices = new ArrayList<>();
    if (reader.guessedEncoding()) {
      notices.add(
          "it is not UTF-8, and is read as Windows-1252; the option encoding names another");
    }
    if (records.skippedEmptyRows()) {
      notices.add("rows of nothing but delimiters are skipped; keep_empty_rows = true keeps them");
    }
    if (records.keptBlankLines()) {
      notices.add(
          "it has one column, so its blank lines are NULLs; keep_empty_rows = false skips them");
    }
    notices.replaceAll(reader.file()::notice);
    if (total != null && chunk == null && reader.isLatest(chunkNumber)) {
      notices.add(
          total.notice(
              "the last row, which starts with", ", looks like a total but is read as data"));
    }
    return notices;
  }

  private boolean nextChunk() {
    chunk = reader.next(chunk, reserve);
    if (chunk == null) {
      return false;
    }
    chunkNumber = chunk.number();
    records.load(chunk);
    return true;
  }
}
