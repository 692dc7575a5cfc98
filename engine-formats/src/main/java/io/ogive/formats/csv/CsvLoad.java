package io.ogive.formats.csv;

import com.google.common.base.Suppliers;
import com.google.common.collect.Comparators;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileSource;
import io.ogive.core.catalog.Names;
import io.ogive.core.type.Type;
import io.ogive.formats.csv.detect.CsvOptions;
import io.ogive.formats.csv.detect.CsvProfile;
import io.ogive.formats.csv.detect.DateFormat;
import io.ogive.formats.csv.detect.DialectSniffer;
import io.ogive.formats.csv.detect.NumberStyle;
import io.ogive.formats.csv.detect.TypeDetector;
import io.ogive.formats.csv.read.ColumnFormat;
import io.ogive.formats.csv.read.CsvFile;
import io.ogive.formats.csv.read.CsvTable;
import io.ogive.formats.csv.read.ExampleValue;
import io.ogive.formats.csv.read.ValueNormalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Describes a file for {@code COPY}, whose table gives the types. If the first records are in the
 * plain spelling, the file is profiled only when a later value is not, so that a clean file is read
 * once.
 */
final class CsvLoad {
  private final CsvOptions options;
  private final List<ColumnDefinition> columns;
  private final CsvTable table;
  private final List<Integer> fields;
  private final List<Optional<Type>> fieldTypes;

  CsvLoad(CsvFile file, CsvOptions options, List<ColumnDefinition> columns) {
    if (options.has(CsvOptions.TYPES) || options.has(CsvOptions.ALL_TEXT)) {
      throw CsvOptions.invalid(
          "COPY takes the types of its table, so it has no use for types or all_text");
    }
    this.options = options;
    this.columns = columns;
    DialectSniffer finder = new DialectSniffer(file, options, columns);
    table = finder.table();
    fields =
        finder.fieldsByName().orElseGet(() -> IntStream.range(0, columns.size()).boxed().toList());
    // A field that no column takes counts as text, at which nothing looks.
    fieldTypes = new ArrayList<>(Collections.nCopies(table.width(), Optional.of(Type.VARCHAR)));
    for (int at = 0; at < columns.size(); at++) {
      fieldTypes.set(fields.get(at), Optional.of(columns.get(at).type()));
    }
  }

  FileSource describe() {
    CsvProfile start = CsvProfile.ofStart(table, options, fieldTypes);
    if (!start.isWhole() && isPlain(start)) {
      List<ColumnFormat> plain =
          columns.stream()
              .map(
                  column ->
                      ColumnFormat.plain(
                          options.zone().map(column.type()::inZone).orElse(column.type())))
              .toList();
      return source(
          new CsvLayout(table, fields, plain, Suppliers.memoize(this::revise)),
          table.estimatedRows(),
          start);
    }
    CsvProfile whole = start.isWhole() ? start : CsvProfile.ofAll(table, options, fieldTypes);
    return source(new CsvLayout(table, fields, columnFormats(whole), null), whole.rows(), whole);
  }

  private FileSource source(CsvLayout layout, long rows, CsvProfile fileProfile) {
    List<String> names = columns.stream().map(ColumnDefinition::name).toList();
    return layout.toSource(
        options,
        names,
        rows,
        Stream.concat(fileProfile.notices().stream(), headerNotice().stream()).toList());
  }

  /** Says so if the header and the table put the columns in different places. */
  private Optional<String> headerNotice() {
    List<String> header =
        table.hasHeader()
            ? table.top().stream().map(name -> Names.key(name.strip())).toList()
            : List.of();
    for (int at = 0; at < columns.size(); at++) {
      int named = header.indexOf(Names.key(columns.get(at).name()));
      if (named >= 0 && named != fields.get(at)) {
        return Optional.of(
            table
                .file()
                .notice(
                    "its columns are taken by position, although the header has "
                        + Names.quote(columns.get(at).name())
                        + " in another"));
      }
    }
    long headed = header.stream().filter(name -> !name.isEmpty()).count();
    boolean rearranged =
        !Comparators.isInOrder(fields, Comparator.naturalOrder())
            || (table.width() > columns.size() && headed > columns.size());
    return rearranged
        ? Optional.of(
            table
                .file()
                .notice(
                    "its columns are matched with the table's by name, and any others are left out"))
        : Optional.empty();
  }

  /**
   * Whether the first records are plain, and no later value that seems so can mean something else.
   */
  private boolean isPlain(CsvProfile start) {
    List<TypeDetector.Evidence> evidence = evidence(start);
    TypeDetector detector = new TypeDetector(options, table.dialect().delimiter(), evidence);
    boolean hasTemplate =
        Stream.of(Type.DATE, Type.TIMESTAMP)
            .anyMatch(type -> options.format(type).flatMap(DateFormat::template).isPresent());
    return !hasTemplate
        && options.numberStyles().get(0).hasPoint()
        && evidence.stream()
            .noneMatch(
                column ->
                    column.profile().numbers().isNormalized()
                        || column.profile().dates().isNormalized())
        && (detector.presumesPoint()
            || columns.stream().noneMatch(column -> hasFractions(column.type())));
  }

  private static boolean hasFractions(Type type) {
    return type.isNumeric() && !type.isInteger();
  }

  /**
   * The column formats by the whole file, which must not change the meaning of a value that was
   * loaded.
   */
  private List<ColumnFormat> revise() {
    CsvProfile whole = CsvProfile.ofAll(table, options, fieldTypes);
    List<ColumnFormat> columnFormats = columnFormats(whole);
    NumberStyle point = options.numberStyles().get(0);
    for (int at = 0; at < columns.size(); at++) {
      Supplier<ValueNormalizer> normalizer = columnFormats.get(at).normalizer();
      Optional<ExampleValue> loaded =
          whole.profiles().get(fields.get(at)).numbers().doubtfulFraction(point);
      if (hasFractions(columns.get(at).type())
          && loaded.isPresent()
          && normalizer != null
          && !normalizer.get().equals(point)) {
        throw TypeDetector.ambiguousNumber(columns.get(at).name(), loaded.get());
      }
    }
    return columnFormats;
  }

  private List<ColumnFormat> columnFormats(CsvProfile fileProfile) {
    List<TypeDetector.Evidence> evidence = evidence(fileProfile);
    return evidence.stream()
        .map(new TypeDetector(options, table.dialect().delimiter(), evidence)::read)
        .toList();
  }

  private List<TypeDetector.Evidence> evidence(CsvProfile fileProfile) {
    return fields.stream()
        .map(
            field ->
                new TypeDetector.Evidence(
                    table.names().get(field),
                    fileProfile.profiles().get(field),
                    fieldTypes.get(field)))
        .toList();
  }
}
