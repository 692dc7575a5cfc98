package io.ogive.exec.csv;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileSource;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.plan.FileScan;
import io.ogive.core.type.TypeKind;
import io.ogive.exec.file.DataFile;
import io.ogive.exec.file.FileReader;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Describes and scans delimited text. */
public final class CsvReader implements FileReader {
  @Override
  public FileSource describe(DataFile file, Map<String, String> options, Runnable checkpoint) {
    return describeAll(List.of(file), options, checkpoint).get(0);
  }

  /**
   * Files with the same delimiter are taken to come from one program, and are typed as one file.
   */
  @Override
  public List<FileSource> describeAll(
      List<DataFile> files, Map<String, String> given, Runnable checkpoint) {
    CsvOptions options = new CsvOptions(given);
    List<Survey> surveys =
        files.stream()
            .map(file -> survey(new CsvFile(file, options.encoding(), checkpoint), options))
            .toList();
    Map<Byte, Map<String, Reading>> readings = new HashMap<>();
    Multimaps.index(surveys, survey -> survey.table().dialect().delimiter())
        .asMap()
        .forEach((delimiter, alike) -> readings.put(delimiter, read(alike, delimiter, options)));
    return surveys.stream()
        .map(
            survey ->
                source(
                    survey,
                    Objects.requireNonNull(readings.get(survey.table().dialect().delimiter())),
                    options))
        .toList();
  }

  private static Survey survey(CsvFile file, CsvOptions options) {
    Table table = new TableFinder(file, options, List.of()).table();
    for (String typed : options.typedColumns()) {
      if (table.names().stream().noneMatch(name -> Names.match(name, typed))) {
        throw new OgiveException(
            ErrorCode.UNKNOWN_COLUMN,
            "the option types names "
                + Names.quote(typed)
                + ", which is no column of file '"
                + file.path()
                + "'");
      }
    }
    return Survey.ofAll(table, options, table.names().stream().map(options::typeOf).toList());
  }

  /** How to read each column of the files, by the key of its name. */
  private static Map<String, Reading> read(
      Collection<Survey> surveys, byte delimiter, CsvOptions options) {
    Map<String, Conventions.Evidence> columns = new LinkedHashMap<>();
    for (Survey survey : surveys) {
      for (int field = 0; field < survey.table().width(); field++) {
        String name = survey.table().names().get(field);
        Conventions.Evidence own =
            new Conventions.Evidence(name, survey.profiles().get(field), options.typeOf(name));
        Conventions.Evidence earlier = columns.putIfAbsent(Names.key(name), own);
        if (earlier != null) {
          checkAlike(earlier, own, survey.table().file());
          earlier.profile().merge(own.profile());
        }
      }
    }
    Conventions conventions = new Conventions(options, delimiter, columns.values());
    return ImmutableMap.copyOf(Maps.transformValues(columns, conventions::read));
  }

  /** Text widens a column as it would within one file, but numbers against dates are a mix-up. */
  private static void checkAlike(
      Conventions.Evidence earlier, Conventions.Evidence own, CsvFile file) {
    if (earlier.family() != own.family()
        && earlier.family() != TypeKind.VARCHAR
        && own.family() != TypeKind.VARCHAR) {
      throw new OgiveException(
          ErrorCode.TYPE_MISMATCH,
          "column %s has %s in file '%s', but %s in the files before it; the option types can make it VARCHAR"
              .formatted(
                  Names.quote(own.name()),
                  plural(own.family()),
                  file.path(),
                  plural(earlier.family())));
    }
  }

  private static String plural(TypeKind family) {
    return switch (family) {
      case DOUBLE -> "numbers";
      case TIMESTAMP -> "dates";
      case TIME -> "times";
      default -> "truth values";
    };
  }

  private static FileSource source(
      Survey survey, Map<String, Reading> readings, CsvOptions options) {
    List<String> names = survey.table().names().subList(0, usedWidth(survey, options));
    CsvLayout layout =
        new CsvLayout(
            survey.table(),
            IntStream.range(0, names.size()).boxed().toList(),
            names.stream()
                .map(name -> Objects.requireNonNull(readings.get(Names.key(name))))
                .toList(),
            null);
    return layout.toSource(options, names, survey.rows(), survey.notices());
  }

  /** Last columns with neither name nor values are final delimiters; so is one in dbgen's files. */
  private static int usedWidth(Survey survey, CsvOptions options) {
    Table table = survey.table();
    int width = table.width();
    boolean open =
        !options.has(CsvOptions.TRAILING_DELIMITER) && !table.dialect().trailingDelimiter();
    int least =
        !open
            ? width
            : table.hasHeader() ? 1 : table.dialect().delimiter() == '|' ? width - 1 : width;
    while (width > Math.max(1, least)
        && table.top().get(width - 1).isBlank()
        && !survey.profiles().get(width - 1).hasValues()) {
      width--;
    }
    return width;
  }

  @Override
  public FileSource describe(
      DataFile file,
      Map<String, String> given,
      List<ColumnDefinition> columns,
      Runnable checkpoint) {
    CsvOptions options = new CsvOptions(given);
    return new CsvLoad(new CsvFile(file, options.encoding(), checkpoint), options, columns)
        .describe();
  }

  @Override
  public Stage scan(FileScan scan, OperatorContext context) {
    return new CsvScanStage(
        (CsvLayout) Objects.requireNonNull(scan.source().findings()), scan.ordinals(), context);
  }
}
