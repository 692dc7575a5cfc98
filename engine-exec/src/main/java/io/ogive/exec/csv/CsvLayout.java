package io.ogive.exec.csv;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileSource;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a scan needs to know of a file.
 *
 * @param fields the position in a record of each column
 * @param readings one for each column
 * @param revised if the readings rest on the first records alone, those that the whole file gives
 */
record CsvLayout(
    Table table,
    List<Integer> fields,
    List<Reading> readings,
    @Nullable Supplier<List<Reading>> revised)
    implements FileSource.Findings {
  /** More notices about single columns than this would bury the others. */
  private static final int MOST_COLUMN_NOTICES = 5;

  FileSource toSource(CsvOptions options, List<String> names, long rows, List<String> notices) {
    List<ColumnDefinition> columns =
        IntStream.range(0, names.size())
            .mapToObj(at -> new ColumnDefinition(names.get(at), readings.get(at).type(), true))
            .toList();
    Stream<String> ofColumns =
        readings.stream()
            .flatMap(reading -> reading.notice().stream())
            .limit(MOST_COLUMN_NOTICES)
            .map(Supplier::get);
    return new FileSource(
        table.file().path(),
        options.withFormat(),
        columns,
        rows,
        Stream.concat(notices.stream(), ofColumns).toList(),
        this);
  }
}
