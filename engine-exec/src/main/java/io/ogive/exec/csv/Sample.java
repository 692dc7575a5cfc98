package io.ogive.exec.csv;

import io.ogive.core.setting.Limits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first records of a file, as one dialect reads them.
 *
 * @param title the records above the table
 * @param rows the table's, with any header
 * @param bytes where those end
 * @param fault what stopped the reading early, if anything did
 */
record Sample(
    Dialect dialect, List<Row> title, List<Row> rows, long bytes, @Nullable CsvFault fault) {
  /** Holds {@link #MOST_RECORDS} of a usual length. */
  static final int BYTES = 16 << 10;

  /** Enough that a wrong delimiter does not split them all alike by chance. */
  private static final int MOST_RECORDS = 64;

  static Sample read(CsvFile file, Dialect dialect) {
    List<Row> found = new ArrayList<>();
    Records records = new Records(dialect.withTrailingDelimiter(true), Limits.COLUMNS);
    try (ChunkReader reader = new ChunkReader(file, dialect, BYTES)) {
      RecordCursor cursor = new RecordCursor(reader, records, bytes -> {});
      for (Row row = cursor.nextRow(); row != null; row = cursor.nextRow()) {
        found.add(row);
        if (found.size() == MOST_RECORDS
            || (found.size() > 1
                && records.bytesRead() - found.get(0).offset() > ChunkReader.USUAL_BYTES)) {
          break;
        }
      }
      return new Sample(dialect, List.of(), found, records.bytesRead(), null);
    } catch (CsvFault fault) {
      return new Sample(dialect, List.of(), found, records.bytesRead(), fault);
    }
  }

  /** This sample, with so many of its rows taken for a title. */
  Sample withTitle(int count) {
    return new Sample(
        dialect, rows.subList(0, count), rows.subList(count, rows.size()), bytes, fault);
  }

  List<String> first() {
    return rows.isEmpty() ? List.of() : rows.get(0).fields();
  }

  /** The rows that are surely no header, or else the only one. */
  List<Row> body() {
    return rows.size() > 1 ? rows.subList(1, rows.size()) : rows;
  }

  /** Whether all rows have the same number of fields, but for final delimiters. */
  boolean isRegular() {
    return fault == null
        && body().stream()
            .allMatch(row -> row.width() == body().get(0).width() && row.fitsUnder(rows.get(0)));
  }

  /** Whether so many fields and a final delimiter make every row but perhaps a header. */
  boolean endsRowsWithDelimiter(int columns) {
    return !rows.isEmpty() && body().stream().allMatch(row -> row.endsWithDelimiterAfter(columns));
  }

  /** Whether the delimiter splits most rows, and more than one, as it does the last. */
  boolean splitsMostAlike() {
    int width = rows.isEmpty() ? 0 : rows.get(rows.size() - 1).width();
    long alike = rows.stream().filter(row -> row.width() == width).count();
    return width > 1 && alike > 1 && 2 * alike > rows.size();
  }
}
