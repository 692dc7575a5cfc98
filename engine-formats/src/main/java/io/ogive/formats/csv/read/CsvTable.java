package io.ogive.formats.csv.read;

import io.ogive.core.error.OgiveException;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Where in a file the table is, and how it divides.
 *
 * @param top the fields of its first record
 * @param names one for each field of a record
 * @param estimatedRows as the first records suggest
 */
public record CsvTable(
    CsvFile file,
    CsvDialect dialect,
    boolean hasHeader,
    List<String> top,
    List<String> names,
    long estimatedRows,
    List<String> notices) {
  public int width() {
    return names.size();
  }

  /** A cursor that reads from the reader. The first that is made passes over the header. */
  public RecordCursor cursor(CsvChunkReader reader, boolean first, LongConsumer reserve) {
    RecordCursor cursor = new RecordCursor(reader, new CsvTokenizer(dialect, width()), reserve);
    if (first && hasHeader) {
      cursor.skipFirstRecord();
    }
    return cursor;
  }

  /** The same table for a later statement than the one that found it. */
  public CsvTable withCheckpoint(Runnable checkpoint) {
    CsvFile same = new CsvFile(file.version(), file.encoding(), checkpoint);
    return new CsvTable(same, dialect, hasHeader, top, names, estimatedRows, notices);
  }

  public OgiveException locate(CsvFault fault) {
    return file.locate(fault, names);
  }
}
