package io.ogive.formats.csv.detect;

import io.ogive.core.setting.Limits;
import io.ogive.formats.csv.read.CsvChunkReader;
import io.ogive.formats.csv.read.CsvDialect;
import io.ogive.formats.csv.read.CsvFault;
import io.ogive.formats.csv.read.CsvFile;
import io.ogive.formats.csv.read.CsvRow;
import io.ogive.formats.csv.read.CsvTokenizer;
import io.ogive.formats.csv.read.RecordCursor;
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
record CsvSample(
    CsvDialect dialect,
    List<CsvRow> title,
    List<CsvRow> rows,
    long bytes,
    @Nullable CsvFault fault) {
  /** Holds {@link #MOST_RECORDS} of a usual length. */
  static final int BYTES = 16 << 10;

  /** Enough that a wrong delimiter does not split them all alike by chance. */
  private static final int MOST_RECORDS = 64;

  static CsvSample read(CsvFile file, CsvDialect dialect) {
    List<CsvRow> found = new ArrayList<>();
    CsvTokenizer records = new CsvTokenizer(dialect.withTrailingDelimiter(true), Limits.COLUMNS);
    try (CsvChunkReader reader = new CsvChunkReader(file, dialect, BYTES)) {
      RecordCursor cursor = new RecordCursor(reader, records, bytes -> {});
      for (CsvRow row = cursor.nextRow(); row != null; row = cursor.nextRow()) {
        found.add(row);
        if (found.size() == MOST_RECORDS
            || (found.size() > 1
                && records.bytesRead() - found.get(0).offset() > CsvChunkReader.USUAL_BYTES)) {
          break;
        }
      }
      return new CsvSample(dialect, List.of(), found, records.bytesRead(), null);
    } catch (CsvFault fault) {
      return new CsvSample(dialect, List.of(), found, records.bytesRead(), fault);
    }
  }

  /** This sample, with so many of its rows taken for a title. */
  CsvSample withTitle(int count) {
    return new CsvSample(
        dialect, rows.subList(0, count), rows.subList(count, rows.size()), bytes, fault);
  }

  List<String> first() {
    return rows.isEmpty() ? List.of() : rows.get(0).fields();
  }

  /** The rows that are surely no header, or else the only one. */
  List<CsvRow> body() {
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
