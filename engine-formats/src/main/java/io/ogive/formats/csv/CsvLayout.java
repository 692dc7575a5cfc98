package io.ogive.formats.csv;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileSource;
import io.ogive.core.catalog.TableSource;
import io.ogive.formats.csv.detect.CsvOptions;
import io.ogive.formats.csv.read.ColumnFormat;
import io.ogive.formats.csv.read.CsvTable;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a scan needs to know of a file.
 *
 * @param fields the position in a record of each column
 * @param columnFormats one for each column
 * @param revised if the column formats rest on the first records alone, those that the whole file
 *     gives
 */
record CsvLayout(
    CsvTable table,
    List<Integer> fields,
    List<ColumnFormat> columnFormats,
    @Nullable Supplier<List<ColumnFormat>> revised)
    implements FileSource.Findings {
  /** More notices about single columns than this would bury the others. */
  private static final int MOST_COLUMN_NOTICES = 5;

  FileSource toSource(CsvOptions options, List<String> names, long rows, List<String> notices) {
    List<ColumnDefinition> columns =
        IntStream.range(0, names.size())
            .mapToObj(at -> new ColumnDefinition(names.get(at), columnFormats.get(at).type(), true))
            .toList();
    Stream<String> ofColumns =
        columnFormats.stream()
            .flatMap(columnFormat -> columnFormat.notice().stream())
            .limit(MOST_COLUMN_NOTICES)
            .map(Supplier::get);
    return new FileSource(
        table.file().path(),
        options.withFormat(),
        columns,
        rows,
        Stream.concat(notices.stream(), ofColumns).toList(),
        TableSource.Pushdown.NONE,
        List.of(),
        this);
  }
}
