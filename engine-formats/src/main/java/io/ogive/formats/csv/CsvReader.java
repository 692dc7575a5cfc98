package io.ogive.formats.csv;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.FileSource;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.plan.FileScan;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.formats.csv.detect.CsvOptions;
import io.ogive.formats.csv.detect.CsvProfile;
import io.ogive.formats.csv.detect.DialectSniffer;
import io.ogive.formats.csv.detect.TypeDetector;
import io.ogive.formats.csv.detect.ValueFamily;
import io.ogive.formats.csv.read.ColumnFormat;
import io.ogive.formats.csv.read.CsvFile;
import io.ogive.formats.csv.read.CsvTable;
import io.ogive.formats.files.DataFile;
import io.ogive.formats.files.FileReader;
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
    List<CsvProfile> fileProfiles =
        files.stream()
            .map(file -> fileProfile(new CsvFile(file, options.encoding(), checkpoint), options))
            .toList();
    Map<Byte, Map<String, ColumnFormat>> columnFormats = new HashMap<>();
    Multimaps.index(fileProfiles, fileProfile -> fileProfile.table().dialect().delimiter())
        .asMap()
        .forEach(
            (delimiter, alike) -> columnFormats.put(delimiter, read(alike, delimiter, options)));
    return fileProfiles.stream()
        .map(
            fileProfile ->
                source(
                    fileProfile,
                    Objects.requireNonNull(
                        columnFormats.get(fileProfile.table().dialect().delimiter())),
                    options))
        .toList();
  }

  private static CsvProfile fileProfile(CsvFile file, CsvOptions options) {
    CsvTable table = new DialectSniffer(file, options, List.of()).table();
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
    return CsvProfile.ofAll(table, options, table.names().stream().map(options::typeOf).toList());
  }

  /** How to read each column of the files, by the key of its name. */
  private static Map<String, ColumnFormat> read(
      Collection<CsvProfile> fileProfiles, byte delimiter, CsvOptions options) {
    Map<String, TypeDetector.Evidence> columns = new LinkedHashMap<>();
    for (CsvProfile fileProfile : fileProfiles) {
      for (int field = 0; field < fileProfile.table().width(); field++) {
        String name = fileProfile.table().names().get(field);
        TypeDetector.Evidence own =
            new TypeDetector.Evidence(
                name, fileProfile.profiles().get(field), options.typeOf(name));
        TypeDetector.Evidence earlier = columns.putIfAbsent(Names.key(name), own);
        if (earlier != null) {
          checkAlike(earlier, own, fileProfile.table().file());
          earlier.profile().merge(own.profile());
        }
      }
    }
    TypeDetector detector = new TypeDetector(options, delimiter, columns.values());
    return ImmutableMap.copyOf(Maps.transformValues(columns, detector::read));
  }

  /** Text widens a column as it would within one file, but numbers against dates are a mix-up. */
  private static void checkAlike(
      TypeDetector.Evidence earlier, TypeDetector.Evidence own, CsvFile file) {
    if (earlier.family() != own.family()
        && earlier.family() != ValueFamily.TEXT
        && own.family() != ValueFamily.TEXT) {
      throw new OgiveException(
          ErrorCode.TYPE_MISMATCH,
          "column %s has %s in file '%s', but %s in the files before it; the option types can make it VARCHAR"
              .formatted(
                  Names.quote(own.name()),
                  own.family().plural(),
                  file.path(),
                  earlier.family().plural()));
    }
  }

  private static FileSource source(
      CsvProfile fileProfile, Map<String, ColumnFormat> columnFormats, CsvOptions options) {
    List<String> names = fileProfile.table().names().subList(0, usedWidth(fileProfile, options));
    CsvLayout layout =
        new CsvLayout(
            fileProfile.table(),
            IntStream.range(0, names.size()).boxed().toList(),
            names.stream()
                .map(name -> Objects.requireNonNull(columnFormats.get(Names.key(name))))
                .toList(),
            null);
    return layout.toSource(options, names, fileProfile.rows(), fileProfile.notices());
  }

  /** Last columns with neither name nor values are final delimiters; so is one in dbgen's files. */
  private static int usedWidth(CsvProfile fileProfile, CsvOptions options) {
    CsvTable table = fileProfile.table();
    int width = table.width();
    boolean open =
        !options.has(CsvOptions.TRAILING_DELIMITER) && !table.dialect().trailingDelimiter();
    int least =
        !open
            ? width
            : table.hasHeader() ? 1 : table.dialect().delimiter() == '|' ? width - 1 : width;
    while (width > Math.max(1, least)
        && table.top().get(width - 1).isBlank()
        && !fileProfile.profiles().get(width - 1).hasValues()) {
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
