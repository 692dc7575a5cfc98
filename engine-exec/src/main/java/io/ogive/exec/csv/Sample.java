package io.ogive.exec.csv;

import io.ogive.core.setting.Limits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first records of a file, as one dialect reads them.
 *
 * @param bytes the length of those records
 * @param fault what stopped the reading early, if anything did
 */
record Sample(Dialect dialect, List<List<String>> records, long bytes, @Nullable CsvFault fault) {
  /** Holds {@link #MOST_RECORDS} of a usual length. */
  static final int BYTES = 16 << 10;

  /** Enough that a wrong delimiter does not split them all alike by chance. */
  private static final int MOST_RECORDS = 64;

  static Sample read(CsvFile file, Dialect dialect) {
    List<List<String>> found = new ArrayList<>();
    Records records = new Records(dialect.withTrailingDelimiter(true), Limits.COLUMNS);
    try (ChunkReader reader = new ChunkReader(file, dialect, BYTES)) {
      RecordCursor cursor = new RecordCursor(reader, records, bytes -> {});
      for (List<String> texts = cursor.nextTexts(); texts != null; texts = cursor.nextTexts()) {
        found.add(texts);
        if (found.size() == MOST_RECORDS
            || (found.size() > 1 && records.bytesRead() > ChunkReader.USUAL_BYTES)) {
          break;
        }
      }
      return new Sample(dialect, found, records.bytesRead(), null);
    } catch (CsvFault fault) {
      return new Sample(dialect, found, records.bytesRead(), fault);
    }
  }

  List<String> first() {
    return records.isEmpty() ? List.of() : records.get(0);
  }

  /** Whether all records have the same number of fields, but for final delimiters. */
  boolean isRegular() {
    int columns = first().size();
    return fault == null
        && (records.stream().allMatch(record -> record.size() == columns)
            || endsRowsWithDelimiter(columns));
  }

  /** Whether so many fields and a final delimiter make every record but perhaps a header. */
  boolean endsRowsWithDelimiter(int columns) {
    return !records.isEmpty()
        && records.stream()
            .skip(records.size() > 1 ? 1 : 0)
            .allMatch(record -> record.size() == columns + 1 && record.get(columns).isEmpty());
  }
}
